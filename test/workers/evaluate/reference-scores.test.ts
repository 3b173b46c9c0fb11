import { expect, test } from 'vitest';
import { scoreClasses } from '../../../src/workers/evaluate/class-metrics.ts';
import { score } from '../../../src/workers/evaluate/metrics.ts';
import { times } from '../../fixtures/random.ts';

// The expected values are scikit-learn 1.9's, for the same formulas. They have many ties.

const column = (make: (row: number) => number) => Float64Array.from(times(200, make));
const classesOf = (count: number) => column((i) => (i * i + Math.floor(i / 7)) % count);
const near = (scores: Record<string, number>) =>
  Object.fromEntries(Object.entries(scores).map(([name, to]) => [name, expect.closeTo(to, 12)]));

test('numbers', () => {
  const actual = column((i) => ((i * i) % 37) / 2);
  const predicted = column((i) => actual[i] * 0.8 + (i % 5));
  expect(score(actual, predicted)).toEqual(
    near({
      rmse: 1.845453873712372,
      mse: 3.4057,
      mae: 1.516,
      rmsle: 0.3576366350604929,
      r2: 0.8979599174259425,
    }),
  );
});

test('two classes', () => {
  const actual = classesOf(2);
  const predicted = column((i) => (1 + ((i * 5) % 7) + 2 * actual[i]) / 10);
  expect(scoreClasses(actual, predicted, 2)).toEqual(
    near({
      logloss: 0.5229901381872425,
      accuracy: 0.715,
      precision: 0.6705882352941176,
      recall: 0.6627906976744186,
      f1: 0.6666666666666666,
      auc: 0.8343023255813954,
    }),
  );
});

test('four classes, of which one is predicted but never occurs', () => {
  const actual = classesOf(3);
  const predicted = [...actual].flatMap((code, i) => {
    const odds = times(4, (k) => 1 + ((i * (k + 3) + k * k) % 7) + 2 * Number(code === k));
    return odds.map((each) => each / odds.reduce((sum, other) => sum + other));
  });
  expect(scoreClasses(actual, Float64Array.from(predicted), 4)).toEqual(
    near({
      logloss: 1.1751817246543246,
      accuracy: 0.335,
      precision: 0.2952302631578947,
      recall: 0.2455546995377504,
      f1: 0.26663718620683663,
      auc: 0.7540436221541214,
    }),
  );
});

test('being certain and wrong costs much but not infinitely, and one class has no AUC', () => {
  expect(scoreClasses(Float64Array.of(1, 1), Float64Array.of(0, 1), 2)).toEqual(
    near({ logloss: 7.5 * Math.LN10, accuracy: 0.5, precision: 1, recall: 0.5, f1: 2 / 3 }),
  );
});
