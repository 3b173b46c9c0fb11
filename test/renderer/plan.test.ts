import { expect, test } from 'vitest';
import { valueProblem } from '../../src/renderer/state/checks.ts';
import { estimateRun, formatRoughly, measurePaces } from '../../src/renderer/train/estimate.ts';
import { planExperiment } from '../../src/renderer/train/plan.ts';
import { findDataProblems } from '../../src/renderer/train/problems.ts';
import {
  isInForce,
  readValues,
  withMethod,
  withTried,
} from '../../src/renderer/train/space-edits.ts';
import { CLUSTERS, sketchSplit } from '../../src/renderer/train/split-sketch.ts';
import { experimentSchema, type Experiment } from '../../src/shared/experiment.ts';
import { learners } from '../../src/shared/learners/registry.ts';
import type { Run } from '../../src/shared/results.ts';
import { resolveSearch, spaceOf } from '../../src/shared/search.ts';

const { maxDepth } = learners.tree.parameters;
const experiment = experimentSchema.parse({
  target: 'y',
  split: { folds: 3 },
  learners: [
    { learner: 'tree', grid: { maxDepth: [2, 4, 6], maxBins: [8, 16] } },
    { learner: 'linear', grid: {} },
  ],
});
const { split } = experiment;

test('a plan counts each setting on each fold, and the depths of one tree as one run', () => {
  expect(planExperiment(experiment)).toMatchObject({
    settings: 7,
    fits: 23,
    runs: 11,
    problem: null,
  });
  const repeated = { ...experiment, split: { ...split, validation: 0.2, repeats: 2 } };
  expect(planExperiment(repeated).fits).toBe(16);
});

test('a refused number is blamed on its field', () => {
  const plan = planExperiment({
    ...experiment,
    seed: NaN,
    split: { ...split, folds: 1 },
    learners: [{ learner: 'tree', method: 'random', trials: 0.5 }],
    stack: [{ ...experiment.stack[0], share: NaN }],
  });
  expect([...plan.fieldProblems.keys()]).toEqual([
    'split.folds',
    'learners.0.trials',
    'stack.0.share',
    'seed',
  ]);
  expect(plan.problem).toMatch(/^Folds must be 0/);
});

test('several settings cannot run without folds', () => {
  const plan = planExperiment({ ...experiment, split: { ...split, folds: 0 } });
  expect(plan.problem).toMatch(/6 settings, and without folds/);
});

test('what the table would make a run refuse is blamed on its field', () => {
  const problems = findDataProblems(
    {
      ...experiment,
      targetTransform: 'sqrt',
      metric: 'rmsle',
      split: { ...split, by: 'time', column: 'town', testData: 'gone' },
    },
    {
      columns: [{ name: 'town', type: 'text' }],
      testTables: [],
      survey: { rows: 9, classes: null, least: -2 },
    },
  );
  expect([...problems.keys()]).toEqual([
    'targetTransform',
    'metric',
    'split.column',
    'split.testData',
  ]);
});

test('a typed list may be untidy, and keeps what is no number so that it is refused', () => {
  expect(readValues(maxDepth, ' 2,4 ; 1e1  deep, ')).toEqual([2, 4, 10, 'deep']);
  expect(valueProblem(maxDepth, 10)).toBeNull();
  expect(valueProblem(maxDepth, 'deep')).toBe('Use a whole number from 0 to 30, not "deep".');
});

test('a parameter that depends on another is checked on its own', () => {
  expect(valueProblem(learners.gbt.parameters.stepSize, 0.1)).toBeNull();
});

test('emptying a list leaves the rest of the default grid in place', () => {
  const { grid } = withTried({ learner: 'linear' }, 5, 'regParam', []);
  expect(grid).toEqual({ elasticNetParam: learners.linear.defaultGrid.elasticNetParam });
});

test('a choice brings out the parameters that depend on it, and drops those of the last', () => {
  const search = { learner: 'gbt', grid: { learningRate: [0.1], maxDepth: [3] } };
  const edited = withTried(search, 5, 'compat', ['mllib']);
  expect(edited.grid).toEqual({ maxDepth: [3], compat: ['mllib'] });
  const shown = ['learningRate', 'stepSize'].map((name) =>
    isInForce('gbt', spaceOf(edited, 5), name),
  );
  expect(shown).toEqual([false, true]);
});

test('another method keeps the user’s values, but not the usual ones of the last', () => {
  const usual = resolveSearch({ learner: 'tree' }, 5);
  expect(spaceOf(withMethod(usual, 5, 'bayes'), 5)).toEqual(learners.tree.defaultSpace);
  const [own] = experiment.learners;
  expect(withMethod(own, 5, 'random').grid).toEqual(own.grid);
});

const table = { rows: 5_000_000, features: 20, classes: 0 };

function estimate(planned: Experiment, threads = 1, paces = new Map<string, number>()) {
  return estimateRun(planned, planExperiment(planned), { table, threads, paces });
}

test('an estimate falls with the threads, and stops near the time limit', () => {
  const many = { ...experiment, split: { ...split, folds: 100 } };
  expect(estimate(many, 8).seconds).toBeLessThan(estimate(many).seconds / 4);
  const budget = estimate(many).seconds / 2;
  const limited = estimate({ ...many, budget });
  expect(limited.isCutShort).toBe(true);
  expect(limited.seconds / budget).toBeGreaterThan(1);
  expect(limited.seconds / budget).toBeLessThan(1.2);
});

test('earlier trials correct the estimate, and settings that shared a run count once', () => {
  const trees = { ...experiment, learners: experiment.learners.slice(0, 1) };
  const trials = planExperiment(trees)
    .searches[0].groups.flat()
    .map((params) => ({ search: 0, params, error: null, seconds: 3000 }));
  const run = { experiment: trees, trials, rows: { train: table.rows }, classes: null } as Run;
  const { seconds } = estimate(trees, 1, new Map(measurePaces([run], () => table.features)));
  // Two runs of 3,000 s, and then a final fit.
  expect(seconds).toBeGreaterThan(5500);
  expect(seconds).toBeLessThan(8000);
});

test('a time is worded roughly', () => {
  expect([2, 7.4, 43, 58, 1390, 20_000].map(formatRoughly)).toEqual([
    'a few seconds',
    'about 7 s',
    'about 45 s',
    'about 1 min',
    'about 25 min',
    'about 6 h',
  ]);
});

test('a sketch validates each row once, keeps groups whole, and never trains on the future', () => {
  const lines = sketchSplit(split, 'group');
  const columns = lines[0].map((_, row) => lines.map((line) => line[row]).join());
  expect(new Set(columns.map((uses) => uses.split(',').sort().join()))).toEqual(
    new Set(['test,test,test', 'train,train,validation']),
  );
  for (const size of CLUSTERS.group) expect(new Set(columns.splice(0, size)).size).toBe(1);
  for (const line of sketchSplit(split, 'time')) {
    expect(line.join(' ')).toMatch(/^(train )+(validation )+(unused )*(test ?)+$/);
  }
});
