import { afterAll } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import type { Job } from '../../../src/main/scheduler/job.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { runOn, tableOf, type Columns } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';

/** Runs experiments on the column `y`, without a stack unless they ask for one. */
export function runner(threads = 2, alter = (job: Job) => job) {
  const scheduler = new Scheduler({ installation: findInstallation(), threads });
  afterAll(() => scheduler.close());
  const runJob = scheduler.runJob.bind(scheduler);
  scheduler.runJob = (kind, title, work) => runJob(kind, title, (job) => work(alter(job)));
  return (data: Columns, experiment: object, test?: Columns) =>
    runOn(
      scheduler,
      tableOf(data),
      { target: 'y', stack: null, ...experiment },
      test && tableOf(test),
    );
}

/** One setting of a learner. */
export function fixed(learner: string, grid: object = {}, rest: object = {}) {
  return { learner, grid, ...rest };
}

/** Synthetic: `y` is a line in `a` and a step in `b`, with noise. `c` and `k` say nothing. */
export function numeric(rows: number, seed = 1) {
  const random = randomStream(seed);
  const [a, b, c] = times(3, () => times(rows, random));
  const k = times(rows, () => 'pqr'[Math.floor(random() * 3)]);
  const y = a.map((x, row) => 1 + 6 * x + (b[row] > 0.5 ? 2 : 0) + random());
  return { c, b, k, a, y };
}

/** The same, with `y` cut into about equal classes. */
export function labelled(rows: number, labels: string[], seed = 1) {
  const data = numeric(rows, seed);
  return { ...data, y: data.y.map((y) => labels[Math.floor(((y - 1) / 9) * labels.length)]) };
}
