import { expect, test } from 'vitest';
import { fittedSteps } from '../../../src/shared/steps/fitted/steps.ts';
import { fitRecipe } from '../../../src/workers/recipe/fitter.ts';
import { applyRecipe, withoutViews } from '../../../src/workers/recipe/recipe.ts';
import { labels, numbers, valuesOf } from '../../fixtures/worker.ts';

const training = {
  rows: Uint32Array.of(0, 1, 2, 4),
  target: numbers('y', [1, 2, 4, 0, 9]),
  seed: 1,
};

const table = (heldOut: number, label: string) => [
  numbers('x', [1, NaN, 3, heldOut, 8]),
  labels('c', ['b', 'a', 'b', label, null]),
];

function prepared(recipe, features = table(100, 'z')) {
  const result = applyRecipe(fitRecipe(recipe, features, training), features);
  return Object.fromEntries(result.map((feature) => [feature.name, valuesOf(feature, 5)]));
}

test('impute fills with the mean of the training rows', () => {
  expect(prepared([{ step: 'impute' }]).x).toEqual([1, 4, 3, 100, 8]);
});

test('standardise divides by the sample deviation, and leaves a gap a gap', () => {
  const scaled = (centre: number) =>
    [1, NaN, 3, 100, 8].map((x) => (x ? expect.closeTo((x - centre) / Math.sqrt(13), 12) : NaN));
  expect(prepared([{ step: 'standardise' }]).x).toEqual(scaled(4));
  expect(prepared([{ step: 'standardise', centre: false }]).x).toEqual(scaled(0));
});

test('one-hot gives unseen, rare and missing values all zeros', () => {
  const { x, ...encoded } = prepared([{ step: 'oneHot' }]);
  expect(encoded).toEqual({ 'c=b': [1, 0, 1, 0, 0], 'c=a': [0, 1, 0, 0, 0] });
  expect(Object.keys(prepared([{ step: 'oneHot', maxCategories: 1 }]))).toEqual(['x', 'c=b']);
});

test.each(Object.keys(fittedSteps))('%s learns nothing from a held-out row', (step) => {
  const learned = (features) => withoutViews(fitRecipe([{ step }], features, training));
  expect(learned(table(-5e9, 'a'))).toEqual(learned(table(NaN, 'other')));
  expect(learned(table(0, 'a'))).toHaveLength(1);
});

test('a step says which column it cannot use', () => {
  expect(() => prepared([{ step: 'impute', columns: ['X'] }])).toThrow(
    'Fill missing values: "X" is not an input. Did you mean "x"?',
  );
  expect(() => prepared([{ step: 'oneHot', columns: ['x'] }])).toThrow('"x" is not categorical');
});
