import { readFileSync } from 'node:fs';
import { availableParallelism, release, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { HostFacts } from '../../shared/desktop/checkup.ts';
import type { Core } from '../api/core.ts';
import { machineMemory } from '../experiment/room.ts';
import { projectsFolder } from '../user-folders.ts';

export function describeThisHost({
  installation,
  scheduler,
  home,
  settings,
  log,
}: Core): HostFacts {
  const manifest = readFileSync(join(installation.root, 'package.json'), 'utf8');
  const { node, electron = null } = process.versions as { node: string; electron?: string };
  return {
    versions: { cairn: (JSON.parse(manifest) as { version: string }).version, node, electron },
    system: {
      platform: process.platform,
      release: release(),
      arch: process.arch,
      cores: availableParallelism(),
      memoryBytes: machineMemory(),
    },
    limits: { threads: scheduler.threads, memoryBytes: Math.round(scheduler.memoryBudget) },
    paths: {
      installation: installation.root,
      projects: projectsFolder(home),
      settings: settings.path,
      log: log.path,
      temporary: tmpdir(),
    },
  };
}
