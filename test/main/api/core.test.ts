import { expect, onTestFinished, test } from 'vitest';
import { Core } from '../../../src/main/api/core.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import type { Job } from '../../../src/main/scheduler/job.ts';
import { Cancelled } from '../../../src/shared/errors.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

function start(): Core {
  const core = new Core({ installation: findInstallation(), threads: 1, home: scratchFolder() });
  onTestFinished(() => core.close());
  return core;
}

function endless(job: Job) {
  const input = { chunks: [], columns: [] };
  const after = [new Promise(() => undefined)];
  return job.add({ task: 'loadColumns', input, after, label: '', family: 'data', work: 0 });
}

test('a job that only fills a view gives way to what the user asks for, which does not', async () => {
  const core = start();
  const viewing = expect(core.viewJob('Looking', endless)).rejects.toBeInstanceOf(Cancelled);
  const asked = core.exclusively(() => core.scheduler.runJob('train', 'Training', endless));
  const training = expect(asked).rejects.toBeInstanceOf(Cancelled);
  await viewing;
  await expect.poll(() => core.scheduler.progress?.title).toBe('Training');
  await expect(core.exclusively(() => null)).rejects.toThrow(/still working/);
  await core.cancel();
  await training;
  expect(core.isBusy).toBe(false);
});

test('a cancel stops a request that is still waiting for a view to give way', async () => {
  const core = start();
  const viewing = expect(core.viewJob('Looking', endless)).rejects.toBeInstanceOf(Cancelled);
  const asked = expect(core.exclusively(() => 'done')).rejects.toBeInstanceOf(Cancelled);
  await Promise.all([core.cancel(), viewing, asked]);
});
