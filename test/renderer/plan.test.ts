import { expect, test } from 'vitest';
import { valueProblem } from '../../src/renderer/state/checks.ts';
import { planExperiment, readValues, withValues } from '../../src/renderer/train/plan.ts';
import { experimentSchema } from '../../src/shared/experiment.ts';
import { learners } from '../../src/shared/learners/registry.ts';

const { maxDepth } = learners.tree.parameters;
const experiment = experimentSchema.parse({
  target: 'y',
  split: { folds: 3 },
  learners: [
    { learner: 'tree', grid: { maxDepth: [2, 4, 6], maxBins: [8, 16] } },
    { learner: 'linear', grid: {} },
  ],
});

test('a plan counts each setting on each fold, and a last fit for each search', () => {
  expect(planExperiment(experiment)).toMatchObject({ settings: 7, fits: 23, problem: null });
});

test('a refused number is blamed on its field', () => {
  const plan = planExperiment({ ...experiment, seed: NaN, split: { folds: 1, test: 0.2 } });
  expect([...plan.fieldProblems.keys()]).toEqual(['split.folds', 'seed']);
  expect(plan.problem).toMatch(/^Folds must be 0/);
});

test('several settings cannot run without folds', () => {
  const plan = planExperiment({ ...experiment, split: { folds: 0, test: 0 } });
  expect(plan.problem).toMatch(/6 settings, and without folds/);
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
  const { grid } = withValues({ learner: 'linear' }, 5, 'regParam', []);
  expect(grid).toEqual({ elasticNetParam: learners.linear.defaultGrid.elasticNetParam });
});
