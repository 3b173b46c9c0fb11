import { expect, test } from 'vitest';
import { findEdges } from '../../../src/workers/bins/binning.ts';
import { times } from '../../fixtures/random.ts';

const edges = (values: number[], maxBins: number) => [
  ...findEdges(Float64Array.from(values), maxBins),
];

test('few distinct values are cut at every midpoint, ignoring missing ones', () => {
  expect(edges([4, NaN, 1, 1, 2, -0, 0], 4)).toEqual([0.5, 1.5, 3]);
  expect(edges([7, 7, NaN], 4)).toEqual([]);
  expect(edges([NaN], 4)).toEqual([]);
});

test('many values are cut into equal shares', () => {
  expect(
    edges(
      times(100, (index) => index),
      4,
    ),
  ).toEqual([24.5, 49.5, 74.5]);
});

test('after a heavy value, the next gaps are all used', () => {
  expect(edges([...times(90, () => 0), ...times(10, (index) => index + 1)], 4)).toEqual([
    0.5, 1.5, 2.5,
  ]);
});

test('an edge separates neighbouring doubles, and the largest ones', () => {
  const [low, high] = [1 + Number.EPSILON, 1 + 2 * Number.EPSILON];
  expect(edges([low, high], 2)).toEqual([low]);
  expect(edges([1.6e308, 1.7e308], 2)).toEqual([
    expect.toSatisfy((edge) => edge > 1.6e308 && edge < 1.7e308),
  ]);
});
