import { expect, test } from 'vitest';
import { implementations } from '../../../../src/workers/learners/registry.ts';
import { randomStream, times } from '../../../fixtures/random.ts';
import { numbers } from '../../../fixtures/worker.ts';
import { fit, near } from './fitting.ts';

function coded(codes: number[], count: number) {
  const categories = times(count, (code) => `c${code}`);
  return { ...numbers('c', codes), categories: () => categories };
}

const codes = times(100_000, (row) => (row * 7919) % 50_000);
const features = [coded(codes, 50_000), numbers('x', times(100_000, randomStream(1)))];
const missed = (fitted: number[], expected: number[]) =>
  fitted.filter((value, row) => Math.abs(value - expected[row]) > 1e-6).length;

test('a deep tree learns 50,000 categories, and its small nodes name only their own', () => {
  const target = codes.map((code) => (code * 31) % 4096);
  const { fitted, fits, matrix } = fit('tree', { maxDepth: 16 }, { features, target });
  expect(missed(fitted[0], target)).toBe(0);
  // A bit for each category at each of its 4,095 splits would take 6.4 million words.
  const [tree] = fits[0].trees;
  expect(tree.sets.length).toBeLessThan(500_000);

  expect(implementations.tree.suits(fits[0], matrix, 0)).toBe(true);
  const listed = tree.nodes.findIndex((word, at) => at % 4 === 1 && word === 3);
  for (const count of [0, tree.sets.length]) {
    tree.sets[tree.nodes[listed + 1]] = count;
    expect(implementations.tree.suits(fits[0], matrix, 0)).toBe(false);
  }
});

test.each([
  ['forest', 3, { numTrees: 2, bootstrap: false, featureSubsetStrategy: 'all' }],
  ['gbt', 2, { maxIter: 20, learningRate: 1, categorySmoothing: 0, minHessian: 0 }],
])('%s learns %i classes from 50,000 categories', (name, classes, grid) => {
  const target = codes.map((code) => ((code * 31) % 4096) % classes);
  const expected =
    classes === 2 ? target : target.flatMap((code) => times(3, (k) => +(k === code)));
  expect(missed(fit(name, grid, { features, target, classes }).fitted[0], expected)).toBe(0);
});

// Category k has the value k and 20 rows; but the last, which is far the highest, has 2.
const graded = [...times(800, (row) => row % 40), 40, 40];
const table = { features: [coded(graded, 41)], target: graded.map((k) => (k < 40 ? k : 500)) };
const sidesOf = (name: string, grid) => {
  const [fitted] = fit(name, { maxDepth: 1, ...grid }, table).fitted;
  const byCategory = [...fitted.slice(0, 40), fitted[800]];
  return [...Map.groupBy(byCategory.keys(), (code) => byCategory[code]).values()];
};

test.each([
  ['tree', {}],
  ['gbt', { maxIter: 1 }],
])('smoothing keeps %s from setting a rare category apart', (name, grid) => {
  expect(sidesOf(name, { ...grid, categorySmoothing: 0 })[1]).toEqual([40]);
  const [low, high] = sidesOf(name, { ...grid, categorySmoothing: 10 });
  expect(low).toEqual(times(20, (code) => code));
  expect(high).toContain(40);
});

test('a smoothed split sets apart no more categories than it may', () => {
  expect(sidesOf('gbt', { maxIter: 1, maxSplitCategories: 3 })[0]).toEqual([0, 1, 2]);
});

test('few categories are never smoothed', () => {
  const few = { features: [coded([0, 1, 2, 3], 4)], target: [5, 1, 5, 1] };
  expect(fit('gbt', { maxIter: 1, learningRate: 1 }, few).fitted[0]).toEqual(near(few.target));
});
