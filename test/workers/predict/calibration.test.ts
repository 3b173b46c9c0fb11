import { expect, test } from 'vitest';
import { calibrate } from '../../../src/workers/evaluate/calibration.ts';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { boundsOf, factorAt, intervalSchema } from '../../../src/workers/model/interval.ts';
import { randomStream, times } from '../../fixtures/random.ts';

function calibrated(actual: number[], predicted: number[], isNonNegative = false) {
  const [target, byRow] = [actual, predicted].map((values) => Float64Array.from(values));
  const [predictions, rows] = [{ outOfFold: byRow, final: byRow }, rowRange(0, actual.length)];
  return intervalSchema.parse(
    calibrate(target, predictions, rows, { isNonNegative, shrinkage: 1 }),
  );
}

test('few rows give the conformal quantile of their errors, where there are enough', () => {
  const reach = (count: number, level: number) => {
    const interval = calibrated(
      times(count, (i) => (i + 1) * (-1) ** i),
      times(count, () => 0),
    );
    const factor = factorAt(interval, level);
    return factor && Number(boundsOf(interval, factor, 0)[1].toFixed(9));
  };
  expect([8, 9, 100].map((count) => reach(count, 0.9))).toEqual([null, 9, 91]);
  expect([0.07, 0.5, 0.99, 0.995].map((level) => reach(99, level))).toEqual([7, 50, 99, null]);
});

test('the width follows the errors, at any level', () => {
  const random = randomStream(1);
  const predicted = times(30_000, () => 10 + 990 * random());
  // Errors are even within ± 20%, so a share `level` of them are within `level` times that.
  const actual = predicted.map((value) => value * (0.8 + 0.4 * random()));
  const interval = calibrated(actual, predicted);
  for (const level of [0.5, 0.9]) {
    for (const value of [200, 500, 900]) {
      const [, upper] = boundsOf(interval, factorAt(interval, level)!, value);
      expect((upper - value) / (0.2 * value * level)).toBeCloseTo(1, 1);
    }
  }
});

test('a count has no negative bound, except to take in a negative prediction', () => {
  const interval = calibrated(
    times(50, () => 10),
    times(50, () => 0),
    true,
  );
  const bounds = [30, 4, -3, -30].map((value) =>
    boundsOf(interval, factorAt(interval, 0.9)!, value),
  );
  expect(bounds).toEqual([
    [20, 40],
    [0, 14],
    [-3, 7],
    [-30, 0],
  ]);
});

test('a model that was always right has intervals of no width', () => {
  const values = times(1000, (row) => row % 3);
  const interval = calibrated(values, values);
  expect(boundsOf(interval, factorAt(interval, 0.9)!, 2)).toEqual([2, 2]);
});
