import type { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { runOn, tableOf } from '../../fixtures/memory-run.ts';
import { fixed, numeric } from '../experiment/synthetic-runs.ts';

const table = tableOf(numeric(40_000), 40_000);
const experimentOf = (maxIter: number) => ({
  target: 'y',
  split: { folds: 0 },
  learners: [fixed('gbt', { maxIter })],
});

function start() {
  const threads = new Set<Worker>();
  const watch = (thread: Worker) => threads.add(thread.once('exit', () => threads.delete(thread)));
  process.on('worker', watch);
  const scheduler = new Scheduler({ installation: findInstallation(), threads: 2 });
  onTestFinished(() => {
    process.off('worker', watch);
    return scheduler.close();
  });
  const fitting = () => {
    const latest = () => (scheduler.progress?.lanes ?? []).map(({ spans }) => spans.at(-1));
    const isFitting = () =>
      latest().length === 2 &&
      latest().every((span) => span?.end === null && span.label.includes('final fit'));
    return expect.poll(isFitting, { interval: 2, timeout: 60_000 }).toBe(true);
  };
  return { scheduler, threads, fitting };
}

test.each([0, 1])(
  'when thread %i dies in a shared fit, it is replaced and the model is the same',
  async (victim) => {
    const { scheduler, threads, fitting } = start();
    const run = runOn(scheduler, table, experimentOf(400));
    await fitting();
    await [...threads][victim].terminate();
    const survived = await run;
    const unbroken = await runOn(scheduler, table, experimentOf(400));
    expect(survived.trials.map(({ error }) => error)).toEqual([null]);
    expect(Buffer.compare(survived.models[0].blob, unbroken.models[0].blob)).toBe(0);
  },
);

test('a task whose threads die twice fails, and the next job runs', async () => {
  const { scheduler, threads, fitting } = start();
  const ending = expect(runOn(scheduler, table, experimentOf(10_000))).rejects.toThrow(/thread/);
  for (let deaths = 0; deaths < 2; deaths++) {
    await fitting();
    await Promise.all([...threads].map((thread) => thread.terminate()));
    if (deaths === 0) await expect.poll(() => threads.size).toBe(2);
  }
  await ending;
  expect((await runOn(scheduler, table, experimentOf(2))).models).toHaveLength(1);
});
