import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countFeaturesPerNode } from '../../../../src/shared/learners/growth.ts';
import { implementations } from '../../../../src/workers/learners/registry.ts';
import { times } from '../../../fixtures/random.ts';
import { labels, numbers } from '../../../fixtures/worker.ts';
import { naiveBins, naiveTree, randomTable, sum } from '../../kernels/naive.ts';
import { fit, near } from './fitting.ts';

test('a tree fits its rows as a naive one does', () => {
  const cases = fc.record({
    seed: fc.integer({ min: 1, max: 1e9 }),
    width: fc.constantFrom(1, 4, 7, 66),
    maxDepth: fc.integer({ min: 0, max: 6 }),
    minWeight: fc.constantFrom(1, 6),
  });
  fc.assert(
    fc.property(cases, ({ seed, width, maxDepth, minWeight }) => {
      const table = randomTable(seed, 300, width);
      const grid = { maxDepth: [maxDepth], minInstancesPerNode: [minWeight] };
      const { fitted, binnings, matrix } = fit('tree', grid, table);
      const bins = naiveBins(table.cells, binnings);
      const naive = naiveTree(bins, matrix.isCategorical, table.target, { maxDepth, minWeight });
      expect(fitted[0]).toEqual(near(naive));
    }),
    { seed: 4, numRuns: 20 },
  );
});

test.each([
  [{ learningRate: [0.3], regParam: [5], categorySmoothing: [0] }, [0.3, 0.3, 0.3, 0.3], 5],
  [{ stepSize: [0.1] }, [1, 0.2, 0.2, 0.2], 0],
])('boosting with %j adds naive trees at its rates', (grid, rates, penalty) => {
  const table = randomTable(8, 400, 5);
  const { fitted, binnings, matrix } = fit('gbt', { ...grid, maxIter: [4], maxDepth: [3] }, table);
  const bins = naiveBins(table.cells, binnings);
  let naive = table.target.map(() => sum(table.target) / 400);
  for (const rate of rates) {
    const residuals = table.target.map((value, row) => value - naive[row]);
    const values = naiveTree(bins, matrix.isCategorical, residuals, { maxDepth: 3, penalty });
    naive = naive.map((value, row) => value + rate * values[row]);
  }
  expect(fitted[0]).toEqual(near(naive, 4));
});

test('a tree with more nodes in a level than a batch holds fits every row', () => {
  const ids = times(5000, (row) => (row * 2897) % 5000);
  const table = { features: [numbers('id', ids)], target: ids.map((id) => id * 3) };
  expect(fit('tree', { maxDepth: [30] }, table, 5000).fitted[0]).toEqual(table.target);
});

test('missing values go where they fit, or with most rows when training had none', () => {
  const target = [0, 0, 0, 10, 10];
  const predictMissing = (values: number[]) =>
    fit('tree', { maxDepth: [1] }, { features: [numbers('x', values)], target }).predictNew(
      [numbers('x', [NaN])],
      1,
    );
  expect(predictMissing([1, 2, 3, 4, NaN])).toEqual([10]);
  expect(predictMissing([NaN, 2, 3, 4, 5])).toEqual([0]);
  expect(predictMissing([5, 4, 3, 2, 1])).toEqual([0]);
});

test('one split separates any subset of categories, and an unseen one goes with most rows', () => {
  const names = times(1200, (row) => `c${row % 600}`);
  const target = times(1200, (row) => ((row % 600) % 7 < 2 ? 50 : 1));
  const tree = fit('tree', { maxDepth: [1] }, { features: [labels('c', names)], target });
  expect(tree.fitted[0]).toEqual(target);
  expect(tree.predictNew([labels('c', ['new', 'c7', null])], 3)).toEqual([1, 50, 1]);
});

test('minInfoGain is the drop in variance per row of the node', () => {
  const table = { features: [numbers('x', [1, 2, 3, 4])], target: [0, 0, 4, 4] };
  expect(fit('tree', { minInfoGain: [4] }, table).fitted[0]).toEqual([0, 0, 4, 4]);
  expect(fit('tree', { minInfoGain: [4.001] }, table).fitted[0]).toEqual([2, 2, 2, 2]);
});

test.each([1e-120, 1, 1e120])('a target of size %d is learned as well as any', (unit) => {
  const target = times(64, (row) => (1e6 + (row >> 3)) * unit);
  const [fitted] = fit(
    'tree',
    {},
    { features: [numbers('x', [...target.keys()])], target },
    64,
  ).fitted;
  expect(fitted.map((value) => value / unit)).toEqual(near(target.map((value) => value / unit)));
});

test('feature subsets round up, as in MLlib', () => {
  const strategies = ['all', 'onethird', 'sqrt', 'log2', '0.5', '1.0', '1', '99'];
  expect(strategies.map((strategy) => countFeaturesPerNode(strategy, 37))).toEqual([
    37, 13, 7, 6, 19, 37, 1, 37,
  ]);
});

test('a tree whose links lead out of it does not suit any matrix', () => {
  const { fits, matrix } = fit('tree', { maxDepth: [3] }, randomTable(1, 200, 3));
  const [sound] = fits;
  expect(implementations.tree.suits(sound, matrix, 0)).toBe(true);
  for (const [word, value] of [
    [0, 3],
    [1, 7],
    [3, 0],
    [3, sound.trees[0].values.length - 1],
  ]) {
    const damaged = structuredClone(sound);
    damaged.trees[0].nodes[word] = value;
    expect(implementations.tree.suits(damaged, matrix, 0)).toBe(false);
  }
});
