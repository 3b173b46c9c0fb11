import { expect, test } from 'vitest';
import { taskMetrics } from '../../../src/shared/metrics.ts';
import { judgeModels } from '../../../src/workers/compare/judge.ts';
import { normalQuantile, normalShare, wideningFor } from '../../../src/workers/compare/normal.ts';
import { rescore } from '../../../src/workers/compare/resamples.ts';
import { tally } from '../../../src/workers/compare/tallies.ts';
import { dealUnits } from '../../../src/workers/compare/units.ts';
import { scoreClasses } from '../../../src/workers/evaluate/class-metrics.ts';
import { score } from '../../../src/workers/evaluate/metrics.ts';
import { times } from '../../fixtures/random.ts';
import { chance, contestOf, judge } from './contests.ts';

const cases = [
  ...taskMetrics.regression.map((metric) => [metric, 0] as const),
  ...taskMetrics.classification.flatMap((metric) => [[metric, 2] as const, [metric, 3] as const]),
];

test.each(cases)(
  '%s of %i classes on a resample is that of the repeated rows',
  (metric, classes) => {
    const { uniform } = chance(classes);
    const rows = times(1500, () => {
      const actual = classes ? Math.floor(uniform() * classes) : 1e6 + uniform() * 10;
      const weights = times(
        classes,
        (code) => Math.ceil(uniform() * 9) + (code === actual ? 3 : 0),
      );
      const shares = weights.map((weight) => weight / weights.reduce((a, b) => a + b));
      return {
        actual,
        predicted: classes ? shares.slice(Number(classes === 2)) : [actual + uniform()],
      };
    });
    const scorable = (some: typeof rows) => ({
      actual: Float64Array.from(some, ({ actual }) => actual),
      predicted: Float64Array.from(some.flatMap(({ predicted }) => predicted)),
      classes,
    });
    const expected = (some: typeof rows) => {
      const { actual, predicted } = scorable(some);
      return (classes ? scoreClasses(actual, predicted, classes) : score(actual, predicted))[
        metric
      ]!;
    };
    const units = dealUnits(rows.length, 'none');
    const tallied = tally(metric, scorable(rows), units);
    expect(rescore(tallied, new Uint8Array(units.count).fill(1))).toBeCloseTo(expected(rows), 9);

    const drawn = Uint8Array.from({ length: units.count }, (_, unit) => unit % 3);
    const repeated = rows.flatMap((row, at) => times(drawn[units.of[at]], () => row));
    // AUC and means over classes are right to first order: their standard error here is about 0.01.
    const isExact = metric !== 'auc' && (classes < 3 || ['logloss', 'accuracy'].includes(metric));
    expect(rescore(tallied, drawn)).toBeCloseTo(expected(repeated), isExact ? 9 : 3);
  },
);

test('the distributions agree with their tables', () => {
  expect(normalShare(1)).toBeCloseTo(0.841345, 6);
  expect(normalQuantile(0.01)).toBeCloseTo(-2.32635, 5);
  expect((wideningFor(10) * 1.96) / Math.sqrt(10 / 9)).toBeCloseTo(2.262, 2);
});

test('a perfect accuracy still has an interval, which is Wilson’s', () => {
  const actual = times(20, (row) => row % 2);
  const { interval } = judge('accuracy', { actual, models: [actual], classes: 2 }).models[0];
  expect(interval).toEqual({ low: expect.closeTo(0.8389, 4), high: 1 });
});

test('a copy ties, and a model that is a hair worse on every row does not', () => {
  const { normal } = chance(1);
  const errors = times(100, normal);
  const models = [errors, errors, errors.map((error) => error * 1.001)];
  const judged = judge('mae', { actual: errors.map(() => 0), models });
  expect(judged.models.map(({ verdict }) => verdict)).toEqual(['best', 'tie', 'worse']);
  expect(judge('mae', { actual: errors.map(() => 0), models })).toEqual(judged);
});

test('rows with the same numbers but another truth are not paired', () => {
  const [one, other] = [1, 2].map((y) =>
    contestOf('mae', { actual: times(10, () => y), models: [times(10, Number)] }),
  );
  expect(judgeModels({ ...one, models: [...one.models, ...other.models] })).toHaveLength(2);
});

test('four groups are too few to test anything', () => {
  const values = times(40, Number);
  const table = { actual: values, models: [values.toReversed(), values] };
  const judged = judge('mae', { ...table, dependence: 'group', keys: values.map((v) => v % 4) });
  expect(judged).toMatchObject({ corrected: null, evidence: { units: 4, isEnough: false } });
  expect(judged.models.map(({ verdict, interval }) => verdict ?? interval)).toEqual([null, null]);
});
