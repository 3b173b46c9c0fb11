import { expect, test } from 'vitest';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { decodeHeldOut } from '../../../src/workers/evaluate/held-out.ts';
import { heldOutRows, testRows } from '../../../src/workers/frame/parts.ts';
import { decodeSingle } from '../../../src/workers/model/model.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { fixed, numeric, runner } from './synthetic-runs.ts';

const run = runner();
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

test('a bag predicts the mean of its folds’ fits, on the target’s own scale', async () => {
  const data = numeric(103);
  const { model, frame, fittings } = await run(data, {
    targetTransform: 'log',
    split: { folds: 3 },
    learners: [fixed('tree', { maxDepth: 0 }, { bag: true })],
  });
  // A stump of depth 0 predicts the geometric mean of the rows that it has learned from.
  const parts = fittings.folds.map(({ fold }) => [...heldOutRows(fold!)]);
  const byFit = parts.map((_, left) =>
    Math.exp(
      mean(
        parts
          .toSpliced(left, 1)
          .flat()
          .map((row) => Math.log(data.y[row])),
      ),
    ),
  );
  const { test: tested } = decodeHeldOut(model('tree').heldOut);
  expect([...tested!.rows]).toEqual([...testRows(frame.parts)]);
  expect([...tested!.predicted]).toEqual(times(21, () => expect.closeTo(mean(byFit), 5)));
  expect(model('tree').details.fits).toBe(3);
});

test('a bag holds the fits of the setting that won, and validates as a plain search does', async () => {
  const grid = { maxIter: [2, 40, 9], maxDepth: 2 };
  const learners = [fixed('gbt', grid), fixed('gbt', grid, { name: 'bag', bag: true })];
  const { model } = await run(numeric(400), { learners });
  expect(model('bag').validation).toEqual(model('gbt').validation);
  const { estimators } = decodeSingle(model('bag').blob);
  expect(estimators.map(({ fit }) => fit.trees.length)).toEqual([40, 40, 40, 40, 40]);
});

test('a bag asks for every column that any of its folds has kept', async () => {
  const random = randomStream(5);
  const noise = Object.fromEntries(times(80, (at) => [`x${at}`, times(60, random)]));
  const { model } = await run(
    { ...noise, y: times(60, random) },
    { recipe: [{ step: 'selectBest', k: 1 }], learners: [fixed('linear', {}, { bag: true })] },
  );
  const { estimators } = decodeSingle(model('linear').blob);
  const kept = new Set(estimators.map(({ recipe }) => `x${recipe[0].state.kept[0].place}`));
  expect(kept.size).toBeGreaterThan(1);
  expect(new Set(model('linear').inputs)).toEqual(kept);
});

test('a search’s own steps score as they would in the recipe, and leave the other searches alone', async () => {
  const data = numeric(300);
  const steps = [{ step: 'targetEncode' }, { step: 'ramps', pieces: 4 }];
  const stack = { method: 'heldBack' };
  const own = await run(data, {
    learners: [fixed('linear', {}, { steps }), fixed('linear', {}, { name: 'plain' })],
    stack,
  });
  const inRecipe = await run(data, { recipe: steps, learners: [fixed('linear')] });
  const without = await run(data, { learners: [fixed('linear')] });
  expect(own.model('linear').blob).toEqual(inRecipe.model('linear').blob);
  expect(own.model('plain').blob).toEqual(without.model('linear').blob);
  const ratio = own.model('stack-held-back').test!.rmse! / own.model('linear').test!.rmse!;
  expect(ratio).toBeLessThan(1.1);
});

test.each([
  [{ bag: true }, { folds: 0 }, /cannot be bagged, as there are no folds/],
  [{ bag: true, bands: {} }, {}, /cannot be bagged, as it learns bands/],
  [{ steps: [{ step: 'outliers' }] }, {}, /cannot have the step .* to itself/],
  [{ steps: [{ step: 'sample' }] }, {}, /cannot have the step .* to itself/],
])('a search with %j and the split %j is refused', (search, split, message) => {
  const experiment = { target: 'y', split, learners: [fixed('tree', {}, search)] };
  expect(() => resolveExperiment(experiment)).toThrow(message);
});
