import { afterEach, expect, test } from 'vitest';
import { approachOf, Fits } from '../../../src/main/experiment/fits.ts';
import { prepareRun } from '../../../src/main/experiment/prepare.ts';
import { Validation } from '../../../src/main/experiment/validation.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { Forecast } from '../../../src/main/scheduler/forecast.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { Timeline } from '../../../src/main/scheduler/timeline.ts';
import { Cancelled } from '../../../src/shared/errors.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import type { JobProgress } from '../../../src/shared/progress.ts';
import { settingsOf } from '../../../src/shared/search.ts';
import { runOn, tableOf } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';

const random = randomStream(1);
const table = tableOf({ x: times(20_000, random), y: times(20_000, random) }, 20_000);
const ENDLESS = [{ learner: 'gbt', grid: { maxIter: 100_000, maxDepth: 8 } }];
const QUICK = { target: 'y', learners: [{ learner: 'tree', grid: {} }] };

let scheduler: Scheduler;
let reports: (JobProgress | null)[];

function start(options) {
  reports = [];
  const onProgress = (job) => reports.push(job);
  scheduler = new Scheduler({ installation: findInstallation(), onProgress, ...options });
}
afterEach(() => scheduler?.close());

const currentLabels = () =>
  scheduler.progress!.lanes.map(({ spans }) => spans.find(({ end }) => end === null)?.label);

const load = (job, more = {}) =>
  job.add({
    task: 'loadColumns',
    input: { chunks: [table.read(0, [0])], columns: [{ name: 'x', isCategorical: false }] },
    label: 'Loading',
    family: 'data',
    work: 1,
    ...more,
  });

test('every lane helps with a lone fit, a cancel ends it, and the next job runs', async () => {
  start({ threads: 3 });
  const run = runOn(scheduler, table, { target: 'y', split: { folds: 0 }, learners: ENDLESS });
  const ending = expect(run).rejects.toBeInstanceOf(Cancelled);
  await expect
    .poll(currentLabels, { timeout: 60_000 })
    .toEqual(times(3, () => 'Boosted trees, final fit'));
  await expect.poll(() => scheduler.progress!.secondsLeft, { timeout: 60_000 }).toBeGreaterThan(1);
  await expect(runOn(scheduler, table, QUICK)).rejects.toThrow('Cairn is busy');
  await scheduler.cancel();
  await ending;
  const fractions = reports.slice(0, -1).map((report) => report!.fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toBeNull();
  expect((await runOn(scheduler, table, QUICK)).models).toHaveLength(1);
});

test.each([
  [2 ** 34, 2],
  [1, 1],
])('with a budget of %i bytes, two lanes work on %i folds at once', async (memoryBudget, folds) => {
  start({ threads: 2, memoryBudget });
  runOn(scheduler, table, { target: 'y', learners: ENDLESS }).catch(() => undefined);
  await expect
    .poll(() => currentLabels().filter((label) => label?.includes('fold')), { timeout: 60_000 })
    .toHaveLength(2);
  expect(new Set(currentLabels()).size).toBe(folds);
});

test('tasks start oldest first, after what they wait for, and urgent ones ahead', async () => {
  start({ threads: 1 });
  const order: string[] = [];
  await scheduler.runJob('import', 'Loading', (job) => {
    const gate = Promise.withResolvers();
    const named = (name, more = {}) => load(job, more).then(() => order.push(name));
    return Promise.all([
      named('waiting', { after: [gate.promise] }),
      named('first'),
      named('second').then(gate.resolve),
      named('urgent', { isUrgent: true }),
    ]);
  });
  expect(order).toEqual(['urgent', 'first', 'second', 'waiting']);
});

test('a task’s failure fails what waits for it, and nothing else', async () => {
  start({ threads: 2 });
  const outcomes = await scheduler.runJob('import', 'Loading', (job) => {
    const chunks = [{ rows: 5, columns: [Uint8Array.of(1, 2, 3)] }];
    const failing = load(job, { input: { chunks, columns: [{ name: 'x' }] } });
    return Promise.allSettled([failing, load(job, { after: [failing] }), load(job)]);
  });
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled']);
  expect(outcomes[1].reason).toBe(outcomes[0].reason);
  expect(outcomes[0].reason.name).toBe('InputError');
});

test('the time left follows each family’s real pace', () => {
  const forecast = new Forecast();
  const [slow, fast] = ['slow', 'fast'].map((family) => ({ family, label: '', work: 10e9 }));
  for (const task of [slow, slow, fast, fast, fast]) forecast.add(task);
  forecast.remove(slow);
  forecast.finish(slow, 40);
  forecast.remove(fast);
  const { spent, left } = forecast.outlook([{ traits: fast, fraction: 0.5, seconds: 2.5 }]);
  expect(spent).toBe(42.5);
  expect(Math.abs(left - (40 + 12.5))).toBeLessThan(1);
});

test('a long timeline stays short, and still covers the whole job', () => {
  const timeline = new Timeline(1);
  for (let second = 0; second < 5000; second++) {
    timeline.begin(0, { family: 'gbt', label: '', work: 0 }, second);
    timeline.end(0, second + 1);
  }
  const [{ spans }] = timeline.snapshot();
  expect(spans.length).toBeLessThan(300);
  expect(spans.reduce((sum, { start, end }) => sum + end! - start, 0)).toBe(5000);
});

test('a signal cancels its own tasks, running or waiting, and the job goes on', async () => {
  start({ threads: 2 });
  const rows = await scheduler.runJob('train', 'Training', async (job) => {
    const experiment = resolveExperiment({ target: 'y', learners: ENDLESS });
    const enough = new AbortController();
    const fits = new Fits(job, await prepareRun(job, table, experiment)).until(enough.signal);
    const [search] = experiment.learners;
    const group = { ...approachOf(search), search: 0, settings: settingsOf(search, 5) };
    const ending = expect(new Validation(fits, group).run()).rejects.toBeInstanceOf(Cancelled);
    await expect.poll(currentLabels, { timeout: 60_000 }).toContain('Boosted trees, fold 1 of 5');
    enough.abort();
    await ending;
    await expect(load(fits.job)).rejects.toBeInstanceOf(Cancelled);
    const loaded = await Promise.all([load(job), load(job)]);
    return loaded.map(([{ column }]) => column.values.length);
  });
  expect(rows).toEqual([20_000, 20_000]);
});
