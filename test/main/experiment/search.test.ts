import { afterAll, describe, expect, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { decodeModel } from '../../../src/workers/model/model.ts';
import { runOn, tableOf } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';

const installation = findInstallation();
const [one, two, seven] = [1, 2, 7].map((threads) => new Scheduler({ installation, threads }));
afterAll(() => Promise.all([one, two, seven].map((scheduler) => scheduler.close())));

/** Synthetic: a line, a step and a category, with noise of standard deviation 1/√12. */
function synthetic(rows: number, seed = 1) {
  const random = randomStream(seed);
  const line = times(rows, random);
  const step = times(rows, () => (random() < 0.05 ? NaN : random()));
  const kind = times(rows, () => ['a', 'b', 'c', null][Math.floor(random() * 4)]);
  const y = line.map(
    (x, row) => 9 * x + (step[row] > 0.6 ? 2 : 0) + (kind[row] === 'b' ? 3 : 0) + random(),
  );
  return { line, step, kind, y };
}

const SMALL = [
  { learner: 'linear', grid: { regParam: [0, 1] } },
  { learner: 'tree', grid: { maxDepth: [2, 7], maxBins: [8, 300] } },
  { learner: 'forest', grid: { numTrees: [3, 6], maxDepth: [8] } },
  { learner: 'gbt', grid: { maxIter: [5, 25], maxDepth: [4], subsamplingRate: [0.8] } },
];

const learned = ({ models }) =>
  Object.fromEntries(models.map(({ learner, blob }) => [learner, decodeModel(blob)]));
const scored = ({ trials }) =>
  trials.map(({ params, train, validation }) => JSON.stringify([params, train, validation])).sort();

test('every setting is scored, each learner’s best is fitted, and the stack beats them', async () => {
  const run = await runOn(two, tableOf(synthetic(4000)), { target: 'y', learners: SMALL });
  expect(run.rows).toEqual({ imported: 4000, prepared: 4000, train: 3200, test: 800 });
  expect(run.trials).toHaveLength(10);
  for (const { learner } of SMALL) {
    const scores = run.trials
      .filter((trial) => trial.learner === learner)
      .map((trial) => trial.validation.rmse);
    expect(run.model(learner).validation.rmse).toBe(Math.min(...scores));
    expect(run.model('stack').validation.rmse).toBeLessThan(Math.min(...scores));
  }
  const { test, members } = run.model('stack');
  expect(test.rmse).toBeGreaterThan(0.27);
  expect(test.rmse).toBeLessThan(0.36);
  expect(members.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 1);
});

test.each([
  ['folds side by side', { split: { folds: 3 }, learners: SMALL }],
  [
    'one fit shared by all threads',
    { split: { folds: 0 }, learners: [{ learner: 'gbt', grid: { maxDepth: 7 } }] },
  ],
  [
    'one forest shared by all threads',
    { split: { folds: 0 }, learners: [{ learner: 'forest', grid: { maxDepth: 9 } }] },
  ],
])('the models are the same on 1, 2 and 7 threads: %s', async (_, experiment) => {
  const table = tableOf(synthetic(60_000), 25_000);
  const runs = [];
  for (const scheduler of [one, two, seven]) {
    runs.push(await runOn(scheduler, table, { target: 'y', ...experiment }));
  }
  const bytes = ({ models }) =>
    models.map(({ blob }) => Buffer.from(blob).toString('base64')).sort();
  for (const run of runs.slice(1)) {
    expect(bytes(run)).toEqual(bytes(runs[0]));
    expect(scored(run)).toEqual(scored(runs[0]));
  }
});

test.each([[[]], [[{ step: 'impute' }, { step: 'oneHot' }, { step: 'standardise' }]]])(
  'test rows take no part in any fit or choice, with the recipe %j',
  async (recipe) => {
    const data = synthetic(1500);
    const experiment = { target: 'y', learners: SMALL, recipe };
    const before = await runOn(two, tableOf(data), experiment);
    for (const [row, part] of before.frame.parts.entries()) {
      if (part !== 255) continue;
      data.y[row] = -1000 * row;
      data.line[row] = 1e6;
      data.step[row] = NaN;
      data.kind[row] = row % 2 ? 'c' : 'new';
    }
    const after = await runOn(two, tableOf(data, 77), experiment);
    expect(learned(after)).toEqual(learned(before));
    expect(scored(after)).toEqual(scored(before));
    expect(after.model('gbt').test.rmse).toBeGreaterThan(1000);
  },
);

test('on a random target, models that memorise validate at chance, and so does their stack', async () => {
  const data = { ...synthetic(2000), y: times(2000, randomStream(99)) };
  const learners = ['tree', 'gbt'].map((learner) => ({
    learner,
    grid: { maxDepth: 25, maxBins: 255 },
  }));
  const run = await runOn(two, tableOf(data), { target: 'y', learners });
  expect(run.model('gbt').train.r2).toBeGreaterThan(0.9);
  for (const { validation } of run.models) expect(validation.r2).toBeLessThan(0.01);
});

test('a failed trial has its reason, and the others go on', async () => {
  const data = { ...synthetic(200), huge: times(200, (row) => (row + 1) * 1e200) };
  const run = await runOn(two, tableOf(data), { target: 'y', learners: SMALL });
  const failed = run.trials.filter(({ error }) => error !== null);
  expect(failed.map(({ learner }) => learner)).toEqual(['linear', 'linear']);
  expect(failed[0].error).toContain('"huge" are too large');
  expect(run.models.map(({ learner }) => learner).sort()).toEqual([
    'forest',
    'gbt',
    'stack',
    'tree',
  ]);
  await expect(runOn(two, tableOf(data), { target: 'y', learners: [SMALL[0]] })).rejects.toThrow(
    /No model could be fitted.*"huge"/,
  );
});

test('a budget that has run out starts nothing more, and keeps a model', async () => {
  const run = await runOn(two, tableOf(synthetic(300)), {
    target: 'y',
    learners: SMALL,
    budget: 1e-9,
  });
  expect(run.models.map(({ learner }) => learner)).toEqual(['linear']);
  expect(run.warnings).toEqual([expect.stringContaining('8 settings not tried')]);
});

test('rows without a target and infinite values are counted in warnings', async () => {
  const data = synthetic(100);
  data.y.fill(NaN, 0, 10);
  data.line[50] = -Infinity;
  const run = await runOn(two, tableOf(data), { target: 'y', learners: SMALL });
  expect(run.rows).toEqual({ imported: 100, prepared: 90, train: 72, test: 18 });
  expect(run.warnings).toEqual([
    'Left out 10 rows with no "y".',
    'Took 1 infinite value of "line" as missing.',
  ]);
  expect(run.models).toHaveLength(5);
});

describe('a run that cannot work is refused, with the cause', () => {
  const x = [1, 2, 3, 4, 5];
  test.each([
    [{ x, y: x }, { target: 'Y' }, /no column "Y" to predict. Did you mean "y"/],
    [{ x, y: x }, { ignore: ['z'] }, /no column "z" to leave out/],
    [{ x, y: x }, { ignore: ['x'] }, /No column of table is left/],
    [{ x, y: x }, { ignore: ['y'] }, /cannot also be left out/],
    [{ x, y: x }, {}, /4 to train on once 1 is kept for the test, and 5 folds need at least 5/],
    [{ x, y: x.map(() => 3) }, {}, /"y" of table is always 3/],
    [{ x, y: x.map(() => NaN) }, {}, /has no values/],
    [{ x, y: x.map(String) }, { task: 'regression' }, /is a text column/],
    [{ x, y: [0, 1, 0, 1, 1] }, { learners: [SMALL[0]] }, /2 classes.*set the task to regression/],
    [{ x, y: x.map((value) => value * 1e200) }, { split: { test: 0 } }, /too large/],
    [
      { x, y: x },
      { split: { test: 0 }, recipe: [{ step: 'impute', columns: ['q'] }] },
      /"q" is not an input/,
    ],
  ])('%j with %j', async (data, experiment, message) => {
    const error = await runOn(one, tableOf(data), { target: 'y', ...experiment }).catch(
      (cause) => cause,
    );
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
