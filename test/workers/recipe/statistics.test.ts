import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commonestCategories, rowRange } from '../../../src/workers/frame/feature.ts';
import { spearmanWith } from '../../../src/workers/recipe/correlation.ts';
import { selectRank } from '../../../src/workers/recipe/order-statistics.ts';
import { labels } from '../../fixtures/worker.ts';

const runs = { seed: 4, numRuns: 200 };
const number = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constant(-0),
);

test('selection finds what sorting would', () => {
  const property = fc.property(fc.array(number, { minLength: 1, size: 'medium' }), (values) =>
    values
      .toSorted((a, b) => a - b)
      .every((value, rank) => selectRank(Float64Array.from(values), rank) === value),
  );
  fc.assert(property, runs);
});

test('Spearman’s correlation is that of ranks found by counting', () => {
  const centredRanks = (values: number[]) =>
    values.map((value) => values.reduce((sum, other) => sum + Math.sign(value - other), 0));
  const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const pair = fc.tuple(fc.oneof(number, number, fc.constant(NaN)), number);
  const property = fc.property(fc.array(pair, { size: 'medium' }), (pairs) => {
    const whole = pairs.filter(([x]) => !Number.isNaN(x));
    const [xs, ys] = [0, 1].map((side) => centredRanks(whole.map((both) => both[side])));
    const [values, target] = [0, 1].map((side) => Float64Array.from(pairs, (both) => both[side]));
    const expected = dot(xs, ys) / Math.sqrt(dot(xs, xs) * dot(ys, ys)) || 0;
    expect(spearmanWith(target)(values)).toBeCloseTo(expected, 10);
  });
  fc.assert(property, runs);
});

test('the commonest categories are the first of them all in order', () => {
  const words = fc.array(fc.nat(30).map(String), { size: 'medium' });
  const property = fc.property(words, fc.integer({ min: 1, max: 8 }), (cells, most) => {
    const count = (word: string) => cells.filter((cell) => cell === word).length;
    const all = [...new Set(cells)].sort().sort((a, b) => count(b) - count(a));
    const found = commonestCategories(labels('k', cells), rowRange(0, cells.length), most);
    expect(found).toEqual(all.slice(0, most));
  });
  fc.assert(property, runs);
});
