import type { Step } from '../../../src/shared/steps/description.ts';
import type { Feature } from '../../../src/workers/frame/feature.ts';
import { RecipeFitter } from '../../../src/workers/recipe/fitter.ts';
import { labels, numbers, valuesOf } from '../../fixtures/worker.ts';
import type { Columns } from '../../fixtures/memory-run.ts';

/** The first ten rows are for training. */
export const small = {
  a: [3, NaN, 7.5, -2, 3, 40, 5, 6.25, NaN, 1, 100, NaN, -50],
  b: [1, 2, 3, 4, NaN, 6, 7, 9, 8, 1000, 5, 5, 5],
  c: [-0.5, -0.25, -3, -3, -8, -4, -9, -20, -10, -11, 0, 0, 0],
  k: ['r', 'g', 'r', null, 'b', 'g', 'r', 'w', 'b', null, 'new', null, 'g'],
  y: [2, 1, 5, 4, 9, 6, 12, 20, 15, 14, 0, 0, 0],
};

/** Every step, with each of its ways of working, on the columns of `small`. */
export const everyUse: Step[] = [
  ...['mean', 'median', 'commonest'].map((method) => ({ step: 'impute', method })),
  { step: 'outliers', action: 'clip' },
  { step: 'outliers', columns: ['a', 'y'] },
  { step: 'outliers', rows: 'all' },
  { step: 'poolRare', keep: 2 },
  { step: 'index' },
  { step: 'oneHot' },
  { step: 'oneHot', dropOne: true },
  { step: 'targetEncode' },
  { step: 'standardise' },
  { step: 'minMax' },
  { step: 'minMax', ranges: [{ column: 'a', min: -10, max: null }] },
  { step: 'ramps', pieces: 3 },
  { step: 'dropUseless', maxMissing: 0.15 },
  ...['pearson', 'spearman'].map((method) => ({ step: 'selectBest', k: 1, method })),
];

export function featuresOf(columns: Columns): Feature[] {
  return Object.entries(columns).map(([name, values]) =>
    values.some((value) => typeof value !== 'number')
      ? labels(name, values as string[])
      : numbers(name, values as number[]),
  );
}

/** By name, with a category's cells as text. */
export function cellsOf(features: readonly Feature[], count: number) {
  return Object.fromEntries(
    features.map((feature) => {
      const known = feature.categories?.();
      const values = valuesOf(feature, count);
      return [feature.name, known ? values.map((code) => known[code] ?? null) : values];
    }),
  );
}

/** The column `y` is the target. */
export function fitOn(
  steps: Step[],
  { y, ...columns }: Columns = small,
  rows = [...Array(10).keys()],
) {
  const inputs = featuresOf(columns);
  const target = numbers('y', y as number[]);
  const fitter = new RecipeFitter(inputs, { rows: Uint32Array.from(rows), target, seed: 1 });
  const fits = steps.map((step) => fitter.addTitled(step));
  const cells = cellsOf(fitter.features, y.length);
  return { inputs, target, fits, cells, recipe: fitter.recipe, rows: [...fitter.training.rows] };
}
