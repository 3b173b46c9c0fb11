import { InputError } from '../../shared/errors.ts';
import type { Scores } from '../../shared/metrics.ts';
import { likeliest, probabilityOf } from '../frame/goal.ts';

/** Keeps the log loss finite where a model is certain and wrong. */
export const LEAST_PROBABILITY = 1e-15;

/** `counts[a][p]`, where `predictedAt` gives the code that was predicted for a position. */
export function countConfusion(
  actual: Float64Array,
  predictedAt: (index: number) => number,
  classes: number,
): number[][] {
  const counts = Array.from({ length: classes }, () => new Array<number>(classes).fill(0));
  for (let i = 0; i < actual.length; i++) counts[actual[i]][predictedAt(i)]++;
  return counts;
}

/**
 * With two classes, the scores are of the second. With more, they are plain means over the classes
 * that occur or are predicted; for AUC, over those that occur, each against the rest.
 */
export function scoreClasses(
  actual: Float64Array,
  predicted: Float64Array,
  classes: number,
  withAuc = true,
): Scores {
  let surprise = 0;
  for (let i = 0; i < actual.length; i++) {
    const probability = probabilityOf(predicted, i, classes, actual[i]);
    surprise -= Math.log(Math.max(LEAST_PROBABILITY, probability));
  }
  if (!Number.isFinite(surprise)) {
    throw new InputError(
      'Its probabilities are not numbers. Look for extreme values in the inputs.',
    );
  }

  const counts = countConfusion(actual, (i) => likeliest(predicted, i, classes), classes);
  const tallies = counts.map((row, code) => ({
    code,
    right: row[code],
    occurring: sum(row),
    called: sum(counts.map((other) => other[code])),
  }));
  const judged = tallies.filter(({ code, occurring, called }) =>
    classes === 2 ? code === 1 : occurring + called > 0,
  );
  const ranked = judged.filter(
    ({ occurring }) => withAuc && occurring > 0 && occurring < actual.length,
  );
  const areas = ranked.map(({ code, occurring }) =>
    area(actual, predicted, classes, code, occurring),
  );
  return {
    logloss: surprise / actual.length,
    accuracy: sum(tallies.map(({ right }) => right)) / actual.length,
    precision: mean(judged.map(({ right, called }) => right / called || 0)),
    recall: mean(judged.map(({ right, occurring }) => right / occurring || 0)),
    f1: mean(judged.map(({ right, occurring, called }) => (2 * right) / (occurring + called) || 0)),
    ...(areas.length > 0 && { auc: mean(areas) }),
  };
}

/** The share of pairs, one row of the class and one not, that are in order. A tie counts half. */
function area(
  actual: Float64Array,
  predicted: Float64Array,
  classes: number,
  code: number,
  occurring: number,
): number {
  const inside = new Float64Array(occurring);
  const outside = new Float64Array(actual.length - occurring);
  for (let i = 0, a = 0, b = 0; i < actual.length; i++) {
    const probability = probabilityOf(predicted, i, classes, code);
    if (actual[i] === code) inside[a++] = probability;
    else outside[b++] = probability;
  }
  inside.sort();
  outside.sort();
  let twice = 0;
  for (let i = 0, below = 0, upTo = 0; i < inside.length; i++) {
    while (below < outside.length && outside[below] < inside[i]) below++;
    while (upTo < outside.length && outside[upTo] <= inside[i]) upTo++;
    twice += below + upTo;
  }
  return twice / 2 / inside.length / outside.length;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function mean(values: number[]): number {
  return sum(values) / values.length;
}
