import { describe, expect, it } from 'vitest';
import { bestThreshold, outcomesAt } from '../../../src/shared/diagnostics/thresholds.ts';
import { uniform } from '../../../src/shared/random.ts';
import {
  countAboveThresholds,
  separate,
  traceCurves,
} from '../../../src/workers/diagnostics/curves.ts';
import { describeErrors } from '../../../src/workers/diagnostics/errors.ts';

const of = (values: number[]): Float64Array => Float64Array.from(values);
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const twoClasses = (actual: number[], chances: number[]) => separate(of(actual), of(chances), 2, 1);

describe('curves', () => {
  it('follow four rows that can be worked by hand', () => {
    const curves = traceCurves(twoClasses([0, 0, 1, 1], [0.1, 0.4, 0.35, 0.8]))!;
    expect(curves.roc.map(([x, y]) => [x, y])).toEqual([
      [0, 0],
      [0, 0.5],
      [0.5, 0.5],
      [0.5, 1],
      [1, 1],
    ]);
    expect(curves.auc).toBe(0.75);
    expect(curves.averagePrecision).toBeCloseTo(0.5 * 1 + 0.5 * (2 / 3), 12);
    expect(curves.calibration).toEqual([
      { predicted: 0.1, observed: 0, rows: 1 },
      { predicted: 0.375, observed: 0.5, rows: 2 },
      { predicted: 0.8, observed: 1, rows: 1 },
    ]);
    expect(curves.calibrationError).toBeCloseTo((0.1 + 2 * 0.125 + 0.2) / 4, 12);
  });

  it.each([20, 1000, 1e9])('agree with counting, for probabilities in steps of 1/%d', (steps) => {
    const chances = Array.from(
      { length: 1500 },
      (_, row) => Math.round(uniform(1, row) * steps) / steps,
    );
    const actual = chances.map((chance, row) => Number(uniform(2, row) < chance ** 2));
    const [positives, negatives] = [1, 0].map((code) =>
      chances.filter((_, row) => actual[row] === code),
    );
    const from = (some: number[], level: number): number => some.filter((p) => p >= level).length;
    const precisionAt = (level: number): number => from(positives, level) / from(chances, level);

    const curves = traceCurves(twoClasses(actual, chances))!;
    const wins = positives.map((p) => sum(negatives.map((n) => (Math.sign(p - n) + 1) / 2)));
    expect(curves.auc).toBeCloseTo(sum(wins) / positives.length / negatives.length, 12);
    expect(curves.averagePrecision).toBeCloseTo(
      sum(positives.map(precisionAt)) / positives.length,
      12,
    );
    for (const [x, y, level] of curves.roc.slice(1)) {
      expect([x, y]).toEqual([
        from(negatives, level) / negatives.length,
        from(positives, level) / positives.length,
      ]);
    }
    for (const [, precision, level] of curves.precisionRecall)
      expect(precision).toBe(precisionAt(level));
    expect(curves.roc.at(-1)!.slice(0, 2)).toEqual([1, 1]);
    expect(curves.roc.length).toBeLessThan(810);

    const counts = {
      part: 'validation' as const,
      ...countAboveThresholds(twoClasses(actual, chances)),
    };
    for (const threshold of [0, 0.05, 0.35, 0.5, 0.701, 1]) {
      const [tp, fp] = [positives, negatives].map(
        (some) => some.filter((p) => p > threshold).length,
      );
      expect(outcomesAt(counts, threshold)).toEqual({
        tp,
        fp,
        tn: negatives.length - fp,
        fn: positives.length - tp,
      });
    }
  });

  it('take one of several classes against the rest, or pool them all', () => {
    const [actual, predicted] = [of([0, 2]), of([0.5, 0.3, 0.2, 0.1, 0.6, 0.3])];
    expect(separate(actual, predicted, 3, 2)).toEqual({ inside: of([0.3]), outside: of([0.2]) });
    expect(traceCurves(separate(actual, predicted, 3, 1))).toBeNull();
    // 0.5 beats three of the four others, and 0.3 beats two and ties with one.
    expect(traceCurves(separate(actual, predicted, 3, null))!.auc).toBe(5.5 / 8);
  });

  it('suggest, of the thresholds with the best F1, the nearest to a half', () => {
    const counts = countAboveThresholds(twoClasses([0, 0, 1, 1], [0.05, 0.1, 0.2, 0.3]));
    expect(bestThreshold({ part: 'validation', ...counts }, 'f1')).toBe(0.199);
  });
});

describe('errors', () => {
  it('of a few rows are points, on axes that hold every model', () => {
    const actual = of([1, 2, 3]);
    const [near, far] = describeErrors([
      { actual, predicted: of([1, 3, 1]) },
      { actual, predicted: of([-40, 2, 90]) },
    ]);
    expect(near.residuals.points).toEqual([
      [1, 0],
      [3, -1],
      [1, 2],
    ]);
    expect([near.mean, near.percentiles[1]]).toEqual([1 / 3, 0]);
    expect(near.fit.y).toEqual(far.fit.x);
    const { start, width, count } = near.fit.y;
    expect(start).toBeLessThanOrEqual(-40);
    expect(start + width * count).toBeGreaterThan(90);
  });

  it('of many rows are counted in cells, and a stray one does not stretch the axes', () => {
    const actual = of(
      Array.from({ length: 5000 }, (_, row) => (row === 0 ? 1e9 : 100 * uniform(3, row))),
    );
    const predicted = actual.map((_, row) => 100 * uniform(4, row));
    const [{ fit }] = describeErrors([{ actual, predicted }]);
    expect([fit.points, fit.outside, fit.x.start, fit.x.width]).toEqual([null, 1, 0, 2]);
    expect(sum(fit.cells!.map(([, , rows]) => rows))).toBe(4999);
    for (const [across, up, rows] of fit.cells!.slice(0, 40)) {
      const inside = actual.filter(
        (x, row) => Math.floor(x / 2) === across && Math.floor(predicted[row] / 2) === up,
      );
      expect(rows).toBe(inside.length);
    }
  });
});
