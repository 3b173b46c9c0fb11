import { expect, test } from 'vitest';
import { times } from '../../fixtures/random.ts';
import { fitOn } from './fitted-table.ts';

const rampsOf = (a: number[], pieces: number, training = a.length) =>
  fitOn(
    [{ step: 'ramps', pieces }],
    { a, y: a.map(() => 0) },
    times(training, (row) => row),
  );

test('each ramp rises over one stretch, and new values beyond the ends stay at 0 or 1', () => {
  const { cells } = rampsOf([0, 10, 30, 5, 20, -7, 99, NaN], 4, 3);
  expect(cells).toEqual({
    'a:1': [0, 1, 1, 0.5, 1, 0, 1, NaN],
    'a:2': [0, 0, 1, 0, 0.5, 0, 1, NaN],
  });
});

test('the stretches have equal numbers of rows, and a common value takes only one knot', () => {
  const knotsOf = (a: number[]) => rampsOf(a, 4).recipe[0].state[0].knots;
  expect(knotsOf(times(101, (row) => row ** 2))).toEqual([0, 625, 2500, 5625, 10_000]);
  expect(knotsOf(times(1000, (row) => Math.max(0, row - 959)))).toEqual([0, 10, 20, 30, 40]);
});

test('a column of two values is left as it is', () => {
  expect(rampsOf([3, 7, 3, NaN], 4).cells).toEqual({ a: [3, 7, 3, NaN] });
});
