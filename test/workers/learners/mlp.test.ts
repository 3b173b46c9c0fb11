import { expect, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { expandGrid } from '../../../src/shared/learners/grid.ts';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { mlp, type MlpFit } from '../../../src/workers/learners/mlp/mlp.ts';
import { decodeModel } from '../../../src/workers/model/model.ts';
import { fitAlone } from '../../fixtures/fit-alone.ts';
import { runOn, tableOf } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { labels, numbers, taskContext } from '../../fixtures/worker.ts';

const context = taskContext();
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const rmse = (a: number[], b: number[]) => Math.sqrt(mean(a.map((x, i) => (x - b[i]) ** 2)));

/** Synthetic: a product, a category and a telling gap, with noise of standard deviation 0.029. */
function synthetic(rows: number, seed = 1) {
  const random = randomStream(seed);
  const [a, b] = times(2, () => times(rows, () => 2 * random() - 1));
  const gappy = times(rows, () => (random() < 0.2 ? NaN : random()));
  const kind = times(rows, () => ['p', 'q', null][Math.floor(random() * 3)]);
  const target = a.map((x, row) => {
    const shift = Number(kind[row] === 'q') - Number(Number.isNaN(gappy[row]));
    return x * b[row] + shift + random() / 10;
  });
  const input = [numbers('a', a), numbers('b', b), numbers('gappy', gappy), labels('kind', kind)];
  return { input, target, columns: { a, b, gappy, kind, target } };
}

test.each([1, 1e-12, 1e12])(
  'it learns an interaction to near the noise, in units of %d',
  (unit) => {
    const [train, fresh] = [synthetic(2000), synthetic(500, 2)];
    const target = train.target.map((value) => (value + 1000) * unit);
    const { predict } = fitAlone('mlp', { layers: '32x16' }, { input: train.input, target });
    const predictions = predict(fresh.input, 500).map((value) => value / unit - 1000);
    expect(rmse(predictions, fresh.target)).toBeLessThan(0.045);
  },
);

test('it tells classes apart that no line could, and gives an absent class next to nothing', () => {
  const { input, columns } = synthetic(1000);
  const target = columns.a.map((x, row) => (x * columns.b[row] > 0 ? 2 : 0));
  const predictions = fitAlone('mlp', { layers: '16' }, { input, target, classes: 3 }).predict();
  expect(
    mean(target.map((label, row) => Number(predictions[3 * row + label] > 0.5))),
  ).toBeGreaterThan(0.97);
  expect(mean(target.map((_, row) => predictions[3 * row + 1]))).toBeLessThan(1e-4);
});

test('class weights move the probabilities as repeated rows would', () => {
  const target = times(1000, (row) => Number(row % 5 === 0));
  const lesson = { input: [numbers('constant', Array(1000).fill(3))], target, classes: 2 };
  expect(fitAlone('mlp', { layers: '8' }, lesson).predict()[0]).toBeCloseTo(0.2, 1);
  const weighted = fitAlone('mlp', { layers: '8' }, { ...lesson, classWeights: [1, 12] });
  expect(weighted.predict()[0]).toBeCloseTo(0.75, 1);
});

test('early stopping keeps the weights from before the noise was learned', () => {
  const random = randomStream(4);
  const noise = (rows: number) => times(10, (j) => numbers(`x${j}`, times(rows, random)));
  const lesson = { input: noise(300), target: times(300, () => random() - 0.5) };
  const fresh = noise(300);
  const spread = (params = {}) =>
    rmse(fitAlone('mlp', params, lesson).predict(fresh), Array(300).fill(0));
  expect(spread()).toBeLessThan(0.1);
  expect(spread({ patience: 0 })).toBeGreaterThan(0.2);
});

test('one run gives each maxIter its own fit, and reads no target outside its rows', () => {
  const { input, target } = synthetic(600);
  const training = { input, target: Float64Array.from(target), rows: rowRange(0, 400), seed: 1 };
  const settings = expandGrid('mlp', { layers: ['8'], maxIter: [9, 2] });
  const together = mlp.fit(training, settings, context) as MlpFit[];
  training.target.fill(NaN, 400);
  expect(together).toEqual(settings.map((setting) => mlp.fit(training, [setting], context)[0]));
  expect(mlp.describe(together[1])).toEqual({ weights: 5 * ((4 + 3 + 1) * 8 + 9), iterations: 2 });
  expect(mlp.caution(together[1])).toMatch(/Raise maxIter/);
});

test.each([5, 1000, 1e30])(
  'a step size of %d is reported as divergence, with advice',
  (stepSize) => {
    const fit = () => fitAlone('mlp', { stepSize, layers: '16x16' }, synthetic(500));
    expect(fit).toThrow(InputError);
    expect(fit).toThrow(/diverged.*smaller stepSize/);
  },
);

test('layers that cannot be read, or could not be held, are refused', () => {
  const lesson = synthetic(10);
  expect(() => fitAlone('mlp', { layers: '64x0' }, lesson)).toThrow(/widths joined by x/);
  expect(() => fitAlone('mlp', { layers: '9999x9999' }, lesson)).toThrow(/narrower layers/);
});

test('a constant target, one class, one row and wild new values all give numbers', () => {
  const { input } = synthetic(200);
  const small = { layers: '8' };
  const constant = fitAlone('mlp', small, { input, target: Array(200).fill(7) });
  expect(new Set(constant.predict())).toEqual(new Set([7]));
  const oneClass = fitAlone('mlp', small, { input, target: Array(200).fill(1), classes: 2 });
  expect(Math.min(...oneClass.predict())).toBeGreaterThan(0.999);
  expect(fitAlone('mlp', small, { input, target: [4] }).predict()).toEqual([4]);

  const wild = ['a', 'b', 'gappy'].map((name) => numbers(name, [1e300, -Infinity, NaN]));
  const { predict } = fitAlone('mlp', small, synthetic(200));
  const predictions = predict([...wild, labels('kind', ['new', null, 'p'])], 3);
  expect(predictions.filter(Number.isFinite)).toHaveLength(3);
});

test('the model is the same on any number of threads', async () => {
  const table = tableOf(synthetic(3000).columns);
  const models = [];
  for (const threads of [1, 3]) {
    const scheduler = new Scheduler({ installation: findInstallation(), threads });
    const run = await runOn(scheduler, table, {
      target: 'target',
      split: { folds: 0 },
      learners: [{ learner: 'mlp', grid: { maxIter: [15], blockSize: [300] } }],
    }).finally(() => scheduler.close());
    models.push(decodeModel(run.model('mlp').blob));
  }
  expect(models[1]).toEqual(models[0]);
});
