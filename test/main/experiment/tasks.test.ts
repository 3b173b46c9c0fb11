import { describe, expect, test } from 'vitest';
import { outcomesOf, rank } from '../../../src/shared/results.ts';
import { factorAt, scaleAt } from '../../../src/workers/model/interval.ts';
import { decodeModel } from '../../../src/workers/model/model.ts';
import { pointsOf } from '../../fixtures/points.ts';
import { times } from '../../fixtures/random.ts';
import { fixed, labelled, numeric, runner } from './synthetic-runs.ts';

const run = runner();
const ALL_ROWS = { test: 0, folds: 0 };
const linear = [fixed('linear')];
const tree = [fixed('tree', { maxDepth: 4 })];
const x = times(100, (row) => row / 20);

describe('a numeric target', () => {
  test.each([
    ['log', Math.exp],
    ['log1p', Math.expm1],
    ['sqrt', (value: number) => value ** 2],
  ])('is learned as its %s, and scored on its own scale', async (targetTransform, back) => {
    const data = { x, y: x.map((value) => back(2 * value + 0.1)) };
    const [{ heldOut, validation }] = (await run(data, { targetTransform, learners: linear }))
      .models;
    expect(Math.max(...pointsOf({ heldOut }).predicted)).toBeGreaterThan(50);
    expect(validation.rmse).toBeLessThan(1e-6);
  });

  test.each([
    ['log', 0, /as low as 0\. A logarithm needs values above 0, which 1 row lacks\. Use log1p/],
    ['log1p', -1, /as low as -1\..*above −1/],
    ['sqrt', -0.5, /as low as -0\.5\..*0 or more/],
  ])('has no %s if it reaches %d', async (targetTransform, least, message) => {
    await expect(run({ x, y: x.with(0, least) }, { targetTransform })).rejects.toThrow(message);
  });

  test('is scored as it is rounded', async () => {
    const data = { x: times(100, Number), y: times(100, (row) => row + 0.25) };
    const [model] = (await run(data, { round: true, learners: linear })).models;
    expect([model.train.mae, model.validation.mae, model.test.mae]).toEqual([0.25, 0.25, 0.25]);
  });

  test('has an interval that allows for outliers which the scores leave out', async () => {
    const data = numeric(600);
    data.y = data.y.map((y, row) => y + (row % 6 === 0 ? 500 : 0));
    const recipe = [{ step: 'outliers', columns: ['y'], rows: 'all' }];
    const [model] = (await run(data, { recipe, learners: linear })).models;
    expect(model.validation.rmse).toBeLessThan(1);
    const interval = decodeModel(model.blob).interval!;
    expect(factorAt(interval, 0.9)! * scaleAt(interval, 0)).toBeCloseTo(500, -1);
  });
});

describe('classes', () => {
  /** Where `x` is 1, three rows in ten are "yes"; elsewhere none is. */
  const rare = {
    x: times(200, (row) => row % 2),
    y: times(200, (row) => ([1, 3, 5].includes(row % 20) ? 'yes' : 'no')),
  };
  const fit = async (experiment: object) =>
    (await run(rare, { split: ALL_ROWS, learners: tree, ...experiment })).models[0];

  test('are weighted in the fit, and not in the scores', async () => {
    expect((await fit({})).train).toMatchObject({ recall: 0, accuracy: 0.85 });
    for (const classWeights of ['balanced', [{ label: 'yes', weight: 3 }]]) {
      const { train, confusion } = await fit({ classWeights });
      expect(train).toMatchObject({ recall: 1, precision: 0.3, accuracy: 0.65 });
      expect(outcomesOf(confusion, 1)).toEqual({ tp: 30, fp: 70, tn: 100, fn: 0 });
    }
    expect((await fit({ classWeights: [{ label: 'yes', weight: 2 }] })).train.recall).toBe(0);
  });

  test('have precision and recall for the one that is called positive', async () => {
    const { train, confusion } = await fit({ positive: 'no' });
    expect(train).toMatchObject({ recall: 1, precision: 0.85 });
    expect(confusion.labels).toEqual(['yes', 'no']);
  });

  test('may be rarer than the folds, with a warning', async () => {
    const data = labelled(150, ['a', 'b']);
    data.y[7] = 'once';
    const learners = ['logistic', 'bayes', 'tree', 'forest', 'gbt'].map((name) => fixed(name));
    const { models, trials, warnings } = await run(data, { learners, stack: {} });
    expect(trials.map(({ error }) => error)).toEqual(times(5, () => null));
    expect(warnings).toContainEqual(expect.stringContaining('rows of "once" than folds'));
    expect(models).toHaveLength(6);
    for (const { validation } of models) expect(validation.accuracy).toBeGreaterThan(0.75);
  });

  test('that tie in accuracy are ranked by log loss', () => {
    const tied = [0.5, 0.3].map((logloss) => ({
      train: { accuracy: 1, logloss },
      validation: null,
    }));
    expect(rank(tied, 'accuracy')).toEqual(tied.toReversed());
  });

  test.each([
    [{ positive: 'Yes' }, /no class "Yes"\. Did you mean "yes"/],
    [{ classWeights: [{ label: 'maybe', weight: 2 }] }, /no class "maybe" to weigh/],
    [{ metric: 'rmse' }, /RMSE does not apply/],
    [{ round: true }, /Only a number can be rounded/],
    [{ stack: { learner: 'linear' } }, /linear does not predict that/],
    [{ learners: [{ learner: 'tree', bands: {} }] }, /Only a numeric target can be cut/],
  ])('refuse %j', async (experiment, message) => {
    await expect(fit(experiment)).rejects.toThrow(message);
  });
});

describe.each(['multiclass', 'binary'])('bands, learned as %s,', (method) => {
  const banded = async (data, experiment: object = {}, tested?) => {
    const learners = [fixed('tree', { maxDepth: 4, maxBins: 200 }, { bands: { method } })];
    return (await run(data, { split: ALL_ROWS, learners, ...experiment }, tested)).model(
      'tree-bands',
    );
  };
  const y = times(101, Number);

  test('predict their means, and count their outcomes', async () => {
    // Five rows of the lowest band look like some that are in the middle.
    const data = { x: y.map((v) => (v < 5 || (v > 24 && v < 76) ? 50 : v)), y };
    const split = { testData: 'same', folds: 0 };
    const { heldOut, confusion } = await banded(data, { split }, data);
    expect([...new Set(pointsOf({ heldOut }).predicted)]).toEqual([50, 12, 88]);
    expect(confusion.labels).toEqual(['below 25', '25 to 75', 'above 75']);
    expect(times(3, (band) => outcomesOf(confusion, band))).toEqual([
      { tp: 20, fp: 0, tn: 76, fn: 5 },
      { tp: 51, fp: 5, tn: 45, fn: 0 },
      { tp: 25, fp: 0, tn: 76, fn: 0 },
    ]);
  });

  test('stay themselves when rounding takes a mean over an edge', async () => {
    const data = {
      x: y,
      y: y.map((value) => (value < 25 ? 0 : value > 75 ? 2 : 0.6 + value / 1e3)),
    };
    const { confusion } = await banded(data, { round: true });
    expect(times(3, (band) => confusion.counts[band][band])).toEqual([25, 51, 25]);
  });

  test('may have one that is empty', async () => {
    const { train, confusion } = await banded(
      { x: y, y: y.map((value) => (value < 80 ? 0.1 : 9)) },
      { task: 'regression' },
    );
    expect(train.rmse).toBeLessThan(1e-12);
    expect(times(3, (band) => confusion.counts[band][band])).toEqual([0, 80, 21]);
  });
});

describe('a separate test table', () => {
  const separately = { split: { testData: 'other' }, learners: tree };
  const data = labelled(200, ['<=50K', '>50K']);
  const other = labelled(60, ['<=50K', '>50K'], 2);

  test('is the whole test, and may spell the classes a little otherwise', async () => {
    const plain = await run(data, separately, other);
    expect(plain.rows).toMatchObject({ train: 200, test: 60 });
    const dotted = await run(data, separately, { ...other, y: other.y.map((y) => `${y}.`) });
    expect(dotted.models[0].test).toEqual(plain.models[0].test);
    expect(dotted.models[0].blob).toEqual(plain.models[0].blob);
    expect(dotted.warnings).toContain('Took ">50K." in the test rows as ">50K".');
  });

  test('cannot add a class, lack a column or change a type', async () => {
    const { a, ...lacking } = other;
    const refusal = (table) => expect(run(data, separately, table)).rejects;
    await refusal({ ...other, y: other.y.with(3, 'rich') }).toThrow(/also have "rich"\. Recode/);
    await refusal(lacking).toThrow(/no column "a"/);
    await refusal({ ...other, a: a.map(String) }).toThrow(/"a" is a number column .* but text/);
  });

  test('changes no model, even with values that have no logarithm or overflow', async () => {
    const experiment = { ...separately, targetTransform: 'log', learners: linear };
    const calm = numeric(20, 2);
    const before = await run(numeric(100), experiment, calm);
    const wild = { ...calm, y: calm.y.with(0, -1), a: calm.a.with(1, 1e9) };
    const after = await run(numeric(100), experiment, wild);
    expect(after.models[0]).toMatchObject({ blob: before.models[0].blob, test: null });
    expect(after.warnings).toEqual([expect.stringMatching(/^linear: It has no test score/)]);
  });
});

test('repeats average their scores, over as many fits', async () => {
  const scored = (repeats: number) => run(numeric(200), { split: { repeats }, learners: tree });
  const [once, thrice] = [await scored(1), await scored(3)];
  expect(thrice.fittings.folds).toHaveLength(15);
  expect(thrice.models[0].test).toEqual(once.models[0].test);
  expect(thrice.models[0].validation.rmse).not.toBe(once.models[0].validation.rmse);
  expect(thrice.models[0].validation.rmse).toBeCloseTo(once.models[0].validation.rmse, 1);
});

test('what only memorising a group can predict scores at chance when split by it', async () => {
  const { y: means } = numeric(40);
  const data = { id: times(400, (row) => `g${row % 40}`), y: times(400, (row) => means[row % 40]) };
  const r2 = async (split: object) =>
    (await run(data, { split, learners: tree })).models[0].validation.r2;
  expect(await r2({})).toBeGreaterThan(0.9);
  expect(await r2({ by: 'group', column: 'id' })).toBeLessThan(0);
});

test('50,000 categories and infinities that say nothing cost next to no accuracy', async () => {
  const data = { ...labelled(60_000, ['a', 'b', 'c']), k: times(60_000, (row) => `k${row % 5e4}`) };
  data.c.fill(Infinity, 0, 10);
  const learners = [fixed('bayes'), fixed('tree', { maxDepth: 6 })];
  const split = { validation: 0.2 };
  const without = await run(data, { learners, split, ignore: ['k'] });
  for (const recipe of [[], [{ step: 'targetEncode' }]]) {
    const { model, warnings } = await run(data, { learners, split, recipe });
    expect(warnings).toEqual(['Took 10 infinite values of "c" as missing.']);
    for (const { name, test: scores } of without.models) {
      expect(model(name).test.accuracy).toBeGreaterThan(scores.accuracy - 0.02);
    }
  }
});
