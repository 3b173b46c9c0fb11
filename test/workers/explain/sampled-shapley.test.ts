import { expect, test } from 'vitest';
import { sampleShapley } from '../../../src/workers/explain/sampled-shapley.ts';
import { carry } from '../../../src/workers/explain/split.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { valuesOf } from '../../fixtures/worker.ts';
import { near } from '../learners/trees/fitting.ts';
import { shapleyValues } from './brute-force.ts';

const ROW = [2, -1, 3, 0.5, 7];
const random = randomStream(4);
const BACKGROUND = times(10, () => times(5, () => 2 * random() - 0.5));
const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b);

function sample(model: (row: number[]) => number, passes: number) {
  const rows = [ROW, ...times(passes, () => BACKGROUND).flat()];
  const columns = ROW.map((_, input) => ({
    name: String(input),
    values: Float64Array.from(rows, (row) => row[input]),
    categories: null,
  }));
  return sampleShapley(columns, 1, 9, (inputs, count) => {
    const read = inputs.map((input) => valuesOf(input, count));
    return new Float64Array(count).map((_, row) => model(read.map((values) => values[row])));
  });
}

function exactly(model: (row: number[]) => number): number[] {
  const mixed = (other: number[], subset: number) =>
    ROW.map((value, input) => (subset & (1 << input) ? value : other[input]));
  return shapleyValues(5, (subset) => sum(BACKGROUND.map((row) => model(mixed(row, subset)))) / 10);
}

test('one pass is exact where only pairs interact', () => {
  const model = ([a, b, c, d]: number[]) => a * b + 3 * c + Math.sin(d) * c;
  expect([...sample(model, 1).contributions]).toEqual(near(exactly(model), 10));
});

test('with more orders the values approach the true ones, and they always add up', () => {
  const model = ([a, b, c, d]: number[]) => a * b * c + Math.max(a, c, d);
  const truth = exactly(model);
  const errors = [1, 2000].map((passes) => {
    const { base, contributions } = sample(model, passes);
    expect(base[0]).toBeCloseTo(sum(BACKGROUND.map(model)) / 10, 9);
    expect(base[0] + sum(contributions)).toBeCloseTo(model(ROW), 9);
    expect(contributions[4]).toBe(0);
    return Math.max(...truth.map((value, input) => Math.abs(value - contributions[input])));
  });
  expect(errors[1]).toBeLessThan(0.02);
  expect(errors[1]).toBeLessThan(errors[0] / 5);
});

test('a split is carried through a link by its slope, also where contributions cancel', () => {
  const through = (...values: number[]) =>
    carry({ base: Float64Array.of(0), contributions: Float64Array.from(values) }, (scores) =>
      scores.map(Math.exp),
    );
  const slope = (Math.exp(2) - 1) / 2;
  expect([...through(3, -1).contributions]).toEqual(near([3 * slope, -slope], 12));
  expect([...through(3, -3).contributions]).toEqual(near([3, -3], 5));
  expect([...through(0, 0).contributions]).toEqual([0, 0]);
});
