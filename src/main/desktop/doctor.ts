import { dirname } from 'node:path';
import type { Check, CheckName, Checkup } from '../../shared/desktop/checkup.ts';
import { attempt } from '../../shared/errors.ts';
import type { Core } from '../api/core.ts';
import {
  checkFiles,
  checkFolders,
  checkSharedMemory,
  checkSimd,
  checkSqlite,
  checkThreads,
  checkZstd,
} from './checks.ts';
import { describeThisHost } from './host-facts.ts';

const ADVICE: Record<CheckName, string> = {
  threads:
    'Mend any other failure first. Then try fewer threads, in the settings or with --threads.',
  sqlite:
    'Install Cairn again on this computer, and see that the temporary folder can be written. ' +
    'Security software may be blocking its native module.',
  zstd: 'Cairn needs the Node that comes with it. Start it with the cairn command, or install it again.',
  simd: 'Cairn needs SSE4.1 or NEON, which a virtual machine may hide. If it has them, install Cairn again.',
  sharedMemory:
    'Lift any limit on virtual memory (ulimit -v): Cairn reserves far more than it uses.',
  files: 'Install Cairn again. In a checkout, delete the folder out and start it again.',
  folders: 'Change their permissions, or set CAIRN_HOME to a folder of your own.',
};

/** Tries all that Cairn needs, in this very process. It leaves a running job alone. */
export async function checkHost(core: Core): Promise<Checkup> {
  const { installation, settings } = core;
  const facts = describeThisHost(core);
  const { projects, log, temporary } = facts.paths;
  const work: Record<CheckName, () => string | Promise<string>> = {
    threads: () => checkThreads(installation, facts.limits.threads),
    sqlite: () => checkSqlite(temporary),
    zstd: () => checkZstd(),
    simd: () => checkSimd(installation.kernelsFile),
    sharedMemory: () => checkSharedMemory(),
    files: () => checkFiles(installation),
    folders: () => checkFolders([projects, dirname(settings.path), dirname(log), temporary]),
  };

  const checks: Check[] = [];
  for (const name of Object.keys(work) as CheckName[]) {
    const outcome = await attempt(work[name]);
    checks.push(
      outcome.ok
        ? { name, ok: true, detail: outcome.value, advice: null }
        : { name, ok: false, detail: outcome.failure.message.split('\n')[0], advice: ADVICE[name] },
    );
  }
  const { problem } = settings.read();
  return { ok: checks.every(({ ok }) => ok), checks, ...facts, warnings: problem ? [problem] : [] };
}
