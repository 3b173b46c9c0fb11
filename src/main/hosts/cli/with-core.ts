import { existsSync } from 'node:fs';
import { stopCopying } from '../../api/copies.ts';
import { Core } from '../../api/core.ts';
import { findInstallation } from '../../installation.ts';
import { ProjectFile } from '../../project/project-file.ts';
import type { CommonOptions } from './option-values.ts';
import { showCopying, showProgress } from './progress-line.ts';
import { untilStopped } from './stop-signals.ts';

/** Gives a command the core, shows its progress, and on Ctrl+C cancels its job, or has Autopilot finish. */
export function withCore<Result>(
  { threads }: CommonOptions,
  work: (core: Core) => Promise<Result>,
): Promise<Result> {
  return untilStopped(async (signal) => {
    const core = new Core({ installation: findInstallation(), threads, isOneOff: true });
    core.listen((event) => {
      if (event.type === 'job') showProgress(event.job);
      if (event.type === 'copy') showCopying(event.fraction);
    });
    signal.addEventListener('abort', () => {
      stopCopying(core);
      if (core.finishing) core.finishing.abort();
      else void core.cancel();
    });
    try {
      return await work(core);
    } finally {
      await core.close();
    }
  });
}

export function openOrCreate(core: Core, path: string): ProjectFile {
  const project = existsSync(path) ? ProjectFile.open(path) : ProjectFile.create(path);
  core.switchTo(project);
  return project;
}
