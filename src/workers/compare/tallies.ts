import type { MetricName } from '../../shared/metrics.ts';
import { LEAST_PROBABILITY } from '../evaluate/class-metrics.ts';
import { likeliest, probabilityOf } from '../frame/goal.ts';
import { placementsOf } from './placements.ts';
import type { Units } from './units.ts';

/** Predictions beside the truth. `classes` is 0 for a numeric target. */
export interface Scorable {
  actual: Float64Array;
  predicted: Float64Array;
  classes: number;
}

/** A metric as a function of a few sums over rows, so that a resample costs no pass over them. */
export interface Tally {
  size: number;
  /** `size` sums for each unit. */
  sums: Float64Array;
  /** NaN where the metric has no value. */
  finish: (totals: Float64Array) => number;
}

type Tallier = (scorable: Scorable, units: Units) => Tally;

/** With more sums than this, a tally is replaced by its linear part. */
export const MOST_SUMS = 4;

function meanOf(
  lossOf: (scorable: Scorable, row: number) => number,
  then = (mean: number): number => mean,
): Tallier {
  return (scorable, { count, of }) => {
    const sums = new Float64Array(count * 2);
    for (let i = 0; i < of.length; i++) {
      sums[of[i] * 2]++;
      sums[of[i] * 2 + 1] += lossOf(scorable, i);
    }
    return { size: 2, sums, finish: (totals) => then(totals[1] / totals[0]) };
  };
}

const squaredError = ({ actual, predicted }: Scorable, i: number): number =>
  (predicted[i] - actual[i]) ** 2;

const explainedVariance: Tallier = (scorable, { count, of }) => {
  const { actual } = scorable;
  const sums = new Float64Array(count * 4);
  for (let i = 0; i < of.length; i++) {
    // Taken from one of the values, so that a large mean does not swallow the variance.
    const deviation = actual[i] - actual[0];
    const at = of[i] * 4;
    sums[at]++;
    sums[at + 1] += squaredError(scorable, i);
    sums[at + 2] += deviation;
    sums[at + 3] += deviation * deviation;
  }
  const finish = (totals: Float64Array): number => {
    const spread = totals[3] - totals[2] ** 2 / totals[0];
    return spread > totals[3] * 1e-12 ? 1 - totals[1] / spread : NaN;
  };
  return { size: 4, sums, finish };
};

/** Of the second of two classes, or else the mean over those that occur or are called. */
function byClass(rate: (right: number, occurring: number, called: number) => number): Tallier {
  return ({ actual, predicted, classes }, { count, of }) => {
    const first = classes === 2 ? 1 : 0;
    const size = (classes - first) * 3;
    const sums = new Float64Array(count * size);
    for (let i = 0; i < of.length; i++) {
      const called = likeliest(predicted, i, classes);
      const at = of[i] * size - first * 3;
      if (actual[i] >= first) sums[at + actual[i] * 3 + 1]++;
      if (called >= first) sums[at + called * 3 + 2]++;
      if (called >= first && called === actual[i]) sums[at + called * 3]++;
    }
    const finish = (totals: Float64Array): number => {
      let sum = 0;
      let judged = 0;
      for (let at = 0; at < size; at += 3) {
        if (totals[at + 1] + totals[at + 2] === 0) continue;
        sum += rate(totals[at], totals[at + 1], totals[at + 2]) || 0;
        judged++;
      }
      return sum / judged || 0;
    };
    return { size, sums, finish };
  };
}

/** AUC is no sum over rows, but to first order it is the sum of two means of placements. */
const area: Tallier = (scorable, { count, of }) => {
  const { actual, classes } = scorable;
  const codes = classes === 2 ? [1] : [...new Set(actual)];
  const size = codes.length * 4;
  const sums = new Float64Array(count * size);
  const areas = codes.map((code, place) => {
    const placements = placementsOf(scorable, code);
    let total = 0;
    let inside = 0;
    for (let i = 0; i < of.length; i++) {
      const isInside = actual[i] === code;
      const at = of[i] * size + place * 4 + (isInside ? 0 : 2);
      sums[at]++;
      sums[at + 1] += placements[i];
      if (!isInside) continue;
      total += placements[i];
      inside++;
    }
    return total / inside;
  });
  const finish = (totals: Float64Array): number => {
    let sum = 0;
    let ranked = 0;
    for (let at = 0; at < size; at += 4) {
      if (totals[at] === 0 || totals[at + 2] === 0) continue;
      sum += totals[at + 1] / totals[at] + totals[at + 3] / totals[at + 2] - areas[at / 4];
      ranked++;
    }
    return sum / ranked;
  };
  return { size, sums, finish };
};

const talliers: Record<MetricName, Tallier> = {
  rmse: meanOf(squaredError, Math.sqrt),
  mse: meanOf(squaredError),
  mae: meanOf(({ actual, predicted }, i) => Math.abs(predicted[i] - actual[i])),
  rmsle: meanOf(
    ({ actual, predicted }, i) => Math.log((1 + Math.max(0, predicted[i])) / (1 + actual[i])) ** 2,
    Math.sqrt,
  ),
  r2: explainedVariance,
  logloss: meanOf(
    ({ actual, predicted, classes }, i) =>
      -Math.log(Math.max(LEAST_PROBABILITY, probabilityOf(predicted, i, classes, actual[i]))),
  ),
  accuracy: meanOf(({ actual, predicted, classes }, i) =>
    Number(likeliest(predicted, i, classes) === actual[i]),
  ),
  precision: byClass((right, _, called) => right / called),
  recall: byClass((right, occurring) => right / occurring),
  f1: byClass((right, occurring, called) => (2 * right) / (occurring + called)),
  auc: area,
};

export function tally(metric: MetricName, scorable: Scorable, units: Units): Tally {
  const exact = talliers[metric](scorable, units);
  return exact.size > MOST_SUMS ? linearise(exact, units) : exact;
}

export function totalsOf({ size, sums }: Tally): Float64Array {
  const totals = new Float64Array(size);
  for (let at = 0; at < sums.length; at++) totals[at % size] += sums[at];
  return totals;
}

/** Over all the rows. */
export function scoreOf(tallied: Tally): number {
  return tallied.finish(totalsOf(tallied));
}

/** For each unit, how much it raises the score, less the mean of that. */
export function influencesOf(tallied: Tally): Float64Array {
  const { size, sums, finish } = tallied;
  const totals = totalsOf(tallied);
  const score = finish(totals);
  const rest = new Float64Array(size);
  const influences = new Float64Array(sums.length / size).map((_, unit) => {
    for (let k = 0; k < size; k++) rest[k] = totals[k] - sums[unit * size + k];
    return score - finish(rest) || 0;
  });
  const mean = influences.reduce((sum, value) => sum + value, 0) / influences.length;
  return influences.map((value) => value - mean);
}

/**
 * A mean over many classes becomes a mean of the jackknife's pseudo-values. It then costs the same
 * however many classes there are, and does not jump when a resample lacks a rare one.
 */
function linearise(exact: Tally, { count, of }: Units): Tally {
  const score = scoreOf(exact);
  const weight = (of.length * (count - 1)) / count;
  const sums = new Float64Array(count * 2);
  for (const unit of of) sums[unit * 2]++;
  influencesOf(exact).forEach((influence, unit) => {
    sums[unit * 2 + 1] = sums[unit * 2] * score + weight * influence;
  });
  return { size: 2, sums, finish: (totals) => totals[1] / totals[0] };
}
