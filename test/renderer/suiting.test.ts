import { expect, test } from 'vitest';
import { retarget, suitToTask, taskOf } from '../../src/renderer/state/suiting.ts';
import { experimentSchema } from '../../src/shared/experiment.ts';
import type { TargetSurvey } from '../../src/shared/target-survey.ts';

function surveyOf(...labels: string[]): TargetSurvey {
  return { rows: 9, least: 0, classes: labels.map((label) => ({ label, share: 0.1 })) };
}

const ofPrices = experimentSchema.parse({
  target: 'price',
  task: 'regression',
  metric: 'mae',
  targetTransform: 'log',
  round: true,
  split: { by: 'random' },
  selection: { learner: 'linear', threshold: 30 },
  learners: [{ learner: 'linear' }, { learner: 'tree' }, { learner: 'tree', bands: {} }],
  stack: { learner: 'linear', params: { regParam: 1 }, members: ['tree', 'tree-bands'] },
});

test('a number is regression unless it has two values, and text is always classes', () => {
  const open = { task: undefined, categorical: [] };
  const number = { name: 'y', type: 'number' } as const;
  expect(taskOf(open, number, surveyOf('0', '1'))).toBe('classification');
  expect(taskOf(open, number, surveyOf('0', '1', '2'))).toBe('regression');
  expect(taskOf(open, number, null)).toBeUndefined();
  expect(taskOf(ofPrices, number, surveyOf('0', '1'))).toBe('regression');
  expect(taskOf(ofPrices, { name: 'y', type: 'text' }, null)).toBe('classification');
});

test('a draft from a run on numbers keeps nothing that a run on classes would refuse', () => {
  const draft = { ...ofPrices, ...retarget(ofPrices, 'sold') };
  expect(draft).toMatchObject({ task: undefined, split: { by: undefined } });
  expect(suitToTask(draft, 'classification', surveyOf('no', 'yes'))).toMatchObject({
    metric: undefined,
    targetTransform: 'none',
    round: false,
    selection: { learner: undefined, threshold: undefined },
    learners: [{ learner: 'logistic' }, { learner: 'tree' }],
    stack: [{ learner: 'blend', params: {}, members: undefined }],
  });
});

test('classes that a recipe has removed are neither positive nor weighed', () => {
  const weights = ['a', 'b'].map((label) => ({ label, weight: 2 }));
  const draft = experimentSchema.parse({ target: 'y', positive: 'a', classWeights: weights });
  expect(suitToTask(draft, 'classification', surveyOf('b', 'c'))).toMatchObject({
    positive: undefined,
    classWeights: [weights[1]],
  });
  expect(suitToTask(draft, 'regression', null)).toMatchObject({
    positive: undefined,
    classWeights: 'none',
  });
});

test('a loss for numbers goes with its own parameter when the target is classes', () => {
  const grid = { lossType: ['huber'], huberDelta: [2], maxDepth: [3] };
  const draft = experimentSchema.parse({ target: 'y', learners: [{ learner: 'gbt', grid }] });
  expect(suitToTask(draft, 'classification', null).learners[0].grid).toEqual({ maxDepth: [3] });
  expect(suitToTask(draft, 'regression', null).learners[0].grid).toEqual(grid);
});

test('a split by group outlives a change of target', () => {
  const split = { ...ofPrices.split, by: 'group', column: 'town' } as const;
  expect(retarget({ ...ofPrices, split }, 'rent').split).toEqual(split);
});
