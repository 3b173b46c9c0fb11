import { expect, test } from 'vitest';
import {
  experimentOf,
  hasOwnFolds,
  withoutIdleFolds,
  withoutIdleParts,
} from '../../src/renderer/autopilot/order.ts';
import { entriesOf, formatBudget } from '../../src/renderer/autopilot/wording.ts';
import { estimateRun, isTight } from '../../src/renderer/train/estimate.ts';
import { planExperiment } from '../../src/renderer/train/plan.ts';
import { experimentSchema, type ExperimentInput } from '../../src/shared/experiment.ts';
import type { Run } from '../../src/shared/results.ts';
import type { Dataset } from '../../src/shared/table.ts';

const draft = (more: Partial<ExperimentInput>) => experimentSchema.parse({ target: 'y', ...more });
const blamed = (more: Partial<ExperimentInput>) => [
  ...planExperiment(draft(more)).fieldProblems.keys(),
];

test('slips in the forms that Autopilot hides do not hold it back', () => {
  const manual = draft({
    learners: [{ learner: 'tree', grid: { maxDepth: [31] } }],
    stack: { members: ['nobody', 'tree'] },
    selection: {},
    split: { folds: 0, test: 0.3 },
  });
  const order = (validation: 'auto' | 'given') =>
    withoutIdleFolds(withoutIdleParts({ ...manual, autopilot: { validation } }));
  expect(withoutIdleFolds(withoutIdleParts(manual))).toBe(manual);
  expect(planExperiment(order('auto')).problem).toBeNull();
  expect(order('auto').split.test).toBe(0.3);
  expect(planExperiment(order('given')).problem).toMatch(/^Autopilot needs validation/);
});

test.each([
  [{ test: 0.1, by: 'stratified' }, false],
  [{ folds: 0 }, false],
  [{ folds: 3 }, true],
  [{ validation: 0.2 }, true],
  [{ repeats: 2 }, true],
] as const)('whether the user has set the folds of %j is %s', (split, isOwn) => {
  expect(hasOwnFolds(draft({ split }).split)).toBe(isOwn);
});

test('a bag has no final fit, in the count or in the time', () => {
  const table = { rows: 1e6, features: 30, classes: 0 };
  const foresee = (folds: number, bag: boolean) => {
    const experiment = draft({ split: { folds }, learners: [{ learner: 'gbt', grid: {}, bag }] });
    const plan = planExperiment(experiment);
    return { ...plan, ...estimateRun(experiment, plan, { table, threads: 1, paces: new Map() }) };
  };
  expect([foresee(2, false).fits, foresee(2, true).fits]).toEqual([3, 2]);
  // What it saves is one fit on all the rows, however many folds there are.
  const saved = (folds: number) => foresee(folds, false).seconds - foresee(folds, true).seconds;
  expect(saved(2)).toBeGreaterThan(1);
  expect(saved(9)).toBeCloseTo(saved(2), 6);
});

test('a bag or an own step that cannot be is blamed on its field', () => {
  const tree = { learner: 'tree', grid: {} };
  expect(blamed({ learners: [{ ...tree, bag: true, steps: [{ step: 'oneHot' }] }] })).toEqual([]);
  expect(blamed({ learners: [{ ...tree, bag: true }], split: { folds: 0 } })).toEqual([
    'learners.0.bag',
  ]);
  expect(blamed({ learners: [{ ...tree, steps: [{ step: 'outliers' }] }] })).toEqual([
    'learners.0.steps',
  ]);
  expect(blamed({ learners: [tree, { ...tree, bag: true }] })).toEqual(['learners.1.name']);
});

test('a run is edited on its table, renamed or refreshed, and on no other', () => {
  const run = { dataset: 1, experiment: draft({ data: { main: { dataset: 'old' } } }) } as Run;
  const tableOf = (...datasets: Partial<Dataset>[]) =>
    experimentOf(run, datasets as Dataset[])?.data.main.dataset;
  expect(tableOf({ id: 2, name: 'old' }, { id: 1, name: 'new' })).toBe('new');
  expect(tableOf({ id: 2, name: 'old' })).toBe('old');
  expect(tableOf({ id: 2, name: 'other' })).toBeUndefined();
});

test('only a decision that opens with a model’s name is marked as that model’s', () => {
  const run = {
    experiment: draft({ learners: [{ learner: 'gbt' }, { learner: 'gbt', name: 'gbt-quick' }] }),
    autopilot: { budget: 5, decisions: ['Left out "gbt: x".', 'gbt-quick: a first look.'] },
  } as Run;
  expect(entriesOf(run).map(({ model, text }) => [model?.name, text])).toEqual([
    [undefined, 'Left out "gbt: x".'],
    ['gbt-quick', 'a first look.'],
  ]);
});

test('a budget is written as briefly as can be, and is tight only for a large table', () => {
  expect([0.5, 3, 15, 60, 90, 1800, 7200].map(formatBudget)).toEqual([
    '0.5 s',
    '3 s',
    '15 s',
    '1 min',
    '1 min 30 s',
    '30 min',
    '2 h',
  ]);
  const isTightFor = (rows: number) => isTight(15, { rows, features: 40, classes: 0 }, 2);
  expect([1e5, 2e7].map(isTightFor)).toEqual([false, true]);
});
