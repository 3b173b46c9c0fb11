import { expect, test } from 'vitest';
import { experimentSchema } from '../../src/shared/experiment.ts';
import { redirect } from '../../src/shared/redirect.ts';

const data = { main: { dataset: 'adult' }, extra: { dataset: 'more' } };

test.each([
  ['later', 'later', 'newer', 'newer'],
  ['later', 'later', 'extra', 'extra'],
  ['extra', 'more', 'most', 'most'],
  ['later', 'other', 'newer', 'later'],
  ['later', 'later', undefined, 'later'],
])('test rows in %s, once %s is renamed %s, are the dataset %s', (testData, from, to, dataset) => {
  const before = experimentSchema.parse({ data, target: 'y', split: { testData, folds: 3 } });
  const { split, data: inputs } = { ...before, ...redirect(before, from, to) };
  expect(inputs[split.testData]?.dataset ?? split.testData).toBe(dataset);
  expect(split.folds).toBe(3);
});
