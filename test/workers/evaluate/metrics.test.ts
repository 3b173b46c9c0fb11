import { expect, test } from 'vitest';
import { score } from '../../../src/workers/evaluate/metrics.ts';

const array = (...values: number[]) => Float64Array.from(values);

test('scores match a calculation by hand', () => {
  expect(score(array(0, 1, 5), array(-1, 3, 5))).toEqual({
    mse: 5 / 3,
    rmse: Math.sqrt(5 / 3),
    mae: 1,
    rmsle: expect.closeTo(Math.LN2 / Math.sqrt(3), 14),
    r2: 1 - 5 / 14,
  });
});

test('a metric that has no value is absent', () => {
  expect(Object.keys(score(array(-0.1, -0.1, -0.1), array(1, 2, 3)))).toEqual([
    'rmse',
    'mse',
    'mae',
  ]);
});
