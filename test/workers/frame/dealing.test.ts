import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SplitMethod } from '../../../src/shared/split.ts';
import { dealFolds, dealTest } from '../../../src/workers/frame/dealing.ts';
import { heldOutRows, rowsBeside, testRows } from '../../../src/workers/frame/parts.ts';
import { trainingRows } from '../../../src/workers/frame/parts.ts';
import { randomStream, times } from '../../fixtures/random.ts';

/** The values are the classes, or the target, and the groups or times too. */
function deal(by: SplitMethod, values: number[], given: object = {}) {
  const { share, seed, classes, ...split } = {
    ...{ share: 0.2, seed: 1, classes: 0, folds: 4, repeats: 1 },
    ...given,
  };
  const target = Float64Array.from(values);
  const key = ['group', 'time'].includes(by)
    ? { name: 'k', values: target, categories: null }
    : null;
  const dealing = { by, target, classes, key };
  const { parts } = dealTest({ dealing, share, firstTestRow: null, seed });
  const folds = dealFolds({ dealing, parts, split, seed }).map((fold) => ({
    held: [...heldOutRows(fold)],
    beside: [...rowsBeside(fold)],
  }));
  const outer = { held: [...testRows(parts)], beside: [...trainingRows(parts)] };
  return { outer, folds, all: [outer, ...folds] };
}

const ascending = (rows: number[]) => rows.toSorted((a, b) => a - b);

/** Skewed whole numbers, of which each below `kinds` occurs. */
function forAnyValues(kinds: number, check: (values: number[], seed: number) => void) {
  const property = fc.property(fc.integer({ min: 40, max: 300 }), fc.nat(), (rows, seed) => {
    const random = randomStream(seed);
    const values = times(rows, (row) => (row < kinds ? row : Math.floor(random() ** 3 * kinds)));
    check(values, seed);
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
}

test.each(['random', 'stratified'] as const)(
  '%s parts have exact sizes, and share no row',
  (by) => {
    forAnyValues(5, (values, seed) => {
      const { outer, folds } = deal(by, values, { seed });
      expect(outer.held).toHaveLength(Math.round(values.length / 5));
      expect(ascending(folds.flatMap(({ held }) => held))).toEqual(outer.beside);
      for (const { held, beside } of folds) {
        expect(Math.abs(held.length - outer.beside.length / 4)).toBeLessThan(1);
        expect(ascending([...held, ...beside])).toEqual(outer.beside);
      }
    });
  },
);

test('a stratified part has its share of every class, and training has each class', () => {
  forAnyValues(7, (values, seed) => {
    const { outer, folds } = deal('stratified', values, { seed, classes: 7 });
    for (let code = 0; code < 7; code++) {
      const count = (rows: number[]) => rows.filter((row) => values[row] === code).length;
      expect(count(outer.beside)).toBeGreaterThan(0);
      expect(Math.abs(count(outer.held) - count([...values.keys()]) / 5)).toBeLessThan(1.6);
      for (const { held } of folds) {
        expect(Math.abs(count(held) - count(outer.beside) / 4)).toBeLessThan(1.6);
      }
    }
  });
});

test('a stratified number has its share of each tenth', () => {
  const { held } = deal('stratified', times(1000, Number)).outer;
  const tenths = Map.groupBy(held, (row) => Math.floor(row / 100));
  expect([...tenths.values()].map(({ length }) => length)).toEqual(times(10, () => 20));
});

test('no group is on two sides, and no part is empty', () => {
  forAnyValues(12, (values, seed) => {
    for (const { held, beside } of deal('group', values, { seed, repeats: 2 }).all) {
      const groups = new Set(held.map((row) => values[row]));
      expect(groups.size).toBeGreaterThan(0);
      expect(beside.filter((row) => groups.has(values[row]))).toEqual([]);
    }
  });
});

test('a group with half the rows never becomes the test', () => {
  const values = times(1000, (row) => (row < 500 ? 0 : Math.floor(row / 10)));
  for (let seed = 0; seed < 60; seed++) {
    expect(deal('group', values, { seed }).outer.held).toHaveLength(200);
  }
});

test.each([{}, { validation: 0.3 }])('forward in time, no fit sees the future: %j', (split) => {
  forAnyValues(30, (values) => {
    for (const { held, beside } of deal('time', values, split).all) {
      const [earliestHeld, latestSeen] = [
        Math.min(...held.map((row) => values[row])),
        Math.max(...beside.map((row) => values[row])),
      ];
      expect(Number.isFinite(earliestHeld + latestSeen)).toBe(true);
      expect(latestSeen).toBeLessThan(earliestHeld);
    }
  });
});

test('forward in time, each fold has all that came before it', () => {
  const { all } = deal('time', times(100, Number));
  expect(all.map(({ held, beside }) => [beside.length, held[0], held.length])).toEqual([
    [80, 80, 20],
    ...[64, 48, 32, 16].map((first) => [first, first, 16]),
  ]);
});

test('each repeat deals a validation share anew', () => {
  const { folds } = deal('random', times(500, Number), { validation: 0.25, repeats: 3 });
  expect(folds.map(({ held }) => held.length)).toEqual([100, 100, 100]);
  expect(new Set(folds.map(({ held }) => held.join())).size).toBe(3);
});

test.each([
  ['group', times(50, (row) => row % 3), /"k" leaves 2 groups to share among 4 parts/],
  ['time', times(50, (row) => row % 4), /3 different times to share among 5 parts/],
] as const)('too few values for a split by %s are refused', (by, values, message) => {
  expect(() => deal(by, values)).toThrow(message);
});
