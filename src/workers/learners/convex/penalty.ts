import type { Design } from './design.ts';

/** `Σ lasso[j]·|z[j]| + ½ Σ ridge[j]·z[j]²`, on a point of the solver's. */
export interface Penalty {
  lasso: Float64Array;
  ridge: Float64Array;
  /** 1 for each weight that may not be negative. */
  bounded: Uint8Array;
}

export interface Strengths {
  lasso: number;
  ridge: number;
  /** What a column's deviation is multiplied by to give its unit; null to leave it in its own. */
  correction: number | null;
  nonNegative?: boolean;
}

/** It holds a weight at zero as well as any more would, and cannot overflow. */
const MOST_STRENGTH = 1e100;
/** Rounding to single precision makes collinear columns differ a little, which must not be fitted. */
const COMPACT_RIDGE = 1e-10;

export function penaltyOn(design: Design, outputs: number, strengths: Strengths): Penalty {
  const size = outputs * design.width;
  const penalty = {
    lasso: new Float64Array(size),
    ridge: new Float64Array(size),
    bounded: new Uint8Array(size),
  };
  const { lasso, ridge, correction, nonNegative } = strengths;
  const leastRidge = design.isCompact ? COMPACT_RIDGE : 0;
  for (const { place, scale, deviation } of design.columns) {
    const unit = (correction === null ? 1 : deviation * correction) / scale;
    for (let j = place; j < size; j += design.width) {
      penalty.lasso[j] = Math.min(MOST_STRENGTH, lasso * unit);
      penalty.ridge[j] = Math.min(MOST_STRENGTH, Math.max(leastRidge, ridge * unit * unit));
      penalty.bounded[j] = Number(nonNegative ?? false);
    }
  }
  return penalty;
}

/** Turns a deviation into that of a sample, as MLlib's classifiers have it. */
export function sampleCorrection({ shares }: Design): number {
  let squares = 0;
  for (let i = 0; i < shares.length; i++) squares += shares[i] * shares[i];
  return squares < 1 ? 1 / Math.sqrt(1 - squares) : 1;
}

/** Whether the objective has a corner where this weight is zero. */
export function hasCorner({ lasso, bounded }: Penalty, j: number): boolean {
  return lasso[j] > 0 || bounded[j] === 1;
}

/** Taken weight by weight, so that a small change is not lost in the totals' rounding. */
export function penaltyChange(
  { lasso, ridge }: Penalty,
  from: Float64Array,
  to: Float64Array,
): number {
  let change = 0;
  for (let j = 0; j < from.length; j++) {
    change += lasso[j] * (Math.abs(to[j]) - Math.abs(from[j]));
    change += (ridge[j] * (to[j] - from[j]) * (to[j] + from[j])) / 2;
  }
  return change;
}

/** The slope of the whole objective along its steepest way down, given that of the loss. */
export function steepestSlopes(
  { lasso, ridge, bounded }: Penalty,
  point: Float64Array,
  gradient: Float64Array,
): Float64Array {
  const slopes = new Float64Array(point.length);
  for (let j = 0; j < point.length; j++) {
    const slope = gradient[j] + ridge[j] * point[j];
    if (point[j] !== 0) slopes[j] = slope + lasso[j] * Math.sign(point[j]);
    else if (slope < -lasso[j]) slopes[j] = slope + lasso[j];
    else if (slope > lasso[j] && !bounded[j]) slopes[j] = slope - lasso[j];
  }
  return slopes;
}
