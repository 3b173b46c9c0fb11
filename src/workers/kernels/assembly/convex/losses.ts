// Each loss takes two rows. It replaces their scores with the loss's derivatives, times the rows'
// shares, writes their curvatures, and adds to the totals, of which each is a pair.
import {
  GROUP_ROWS,
  LOSS_HINGE,
  LOSS_LOGISTIC,
  LOSS_POWER,
  LOSS_SOFTMAX,
  PASS_LINK_POWER,
  PASS_LOSS,
  PASS_MULTIPLIERS,
  PASS_OUTPUTS,
  PASS_SCORES,
  PASS_SHARES,
  PASS_SOFTNESS,
  PASS_TARGET,
  PASS_VARIANCE_POWER,
} from '../../convex-layout';
import { expPair, logPair } from './exponentials';
import { real, word } from '../records';

/** From a row's score or curvature for one output to that for the next. */
export const OUTPUT_BYTES: usize = GROUP_ROWS * 8;

function ofRows(pass: usize, field: i32, row: usize): v128 {
  return v128.load(word(pass, field) + row * 8);
}

function addShare(total: usize, shares: v128, values: v128): void {
  v128.store(total, f64x2.add(v128.load(total), f64x2.mul(shares, values)));
}

function noteGap(totals: usize, gaps: v128): void {
  v128.store(totals, f64x2.pmax(v128.load(totals, 16), gaps), 16);
}

function squared(pass: usize, row: usize, scores: usize, curvatures: usize, totals: usize): void {
  const shares = ofRows(pass, PASS_SHARES, row);
  const error = f64x2.sub(v128.load(scores), ofRows(pass, PASS_TARGET, row));
  const slope = f64x2.mul(shares, error);
  addShare(totals, slope, f64x2.mul(error, f64x2.splat(0.5)));
  v128.store(scores, slope);
  v128.store(curvatures, shares);
}

function logistic(pass: usize, row: usize, scores: usize, curvatures: usize, totals: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const shares = ofRows(pass, PASS_SHARES, row);
  const against = f64x2.neg(ofRows(pass, PASS_TARGET, row));
  const miss = f64x2.mul(against, v128.load(scores));
  // The floor keeps products clear of subnormal numbers, which are slow.
  const odds = expPair(f64x2.pmax(f64x2.neg(f64x2.abs(miss)), f64x2.splat(-200)));
  const greater = f64x2.div(one, f64x2.add(one, odds));
  const lesser = f64x2.mul(odds, greater);
  const wrong = v128.bitselect(greater, lesser, f64x2.gt(miss, zero));
  addShare(totals, shares, f64x2.add(f64x2.pmax(miss, zero), logPair(f64x2.add(one, odds))));
  noteGap(totals, f64x2.abs(miss));
  v128.store(scores, f64x2.mul(f64x2.mul(shares, against), wrong));
  v128.store(curvatures, f64x2.mul(shares, f64x2.mul(greater, lesser)));
}

/** The greatest `a · shortfall − softness/2 · (a − multiplier)²` for `a` from 0 to 1. */
function hinge(pass: usize, row: usize, scores: usize, curvatures: usize, totals: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const softness = real(pass, PASS_SOFTNESS);
  const stiffness = f64x2.splat(1 / softness);
  const shares = ofRows(pass, PASS_SHARES, row);
  const against = f64x2.neg(ofRows(pass, PASS_TARGET, row));
  const multiplier = ofRows(pass, PASS_MULTIPLIERS, row);
  const score = v128.load(scores);
  const shortfall = f64x2.add(one, f64x2.mul(against, score));
  const free = f64x2.add(multiplier, f64x2.mul(shortfall, stiffness));
  const held = f64x2.pmin(f64x2.pmax(free, zero), one);
  const move = f64x2.sub(held, multiplier);
  const cost = f64x2.mul(f64x2.mul(move, move), f64x2.splat(softness / 2));
  addShare(totals, shares, f64x2.sub(f64x2.mul(held, shortfall), cost));
  v128.store(word(pass, PASS_SCORES) + row * 8, score);
  v128.store(scores, f64x2.mul(f64x2.mul(shares, against), held));
  v128.store(curvatures, v128.and(f64x2.mul(shares, stiffness), f64x2.eq(free, held)));
}

function softmax(pass: usize, row: usize, scores: usize, curvatures: usize, totals: usize): void {
  const end = word(pass, PASS_OUTPUTS) * OUTPUT_BYTES;
  const one = f64x2.splat(1);
  const shares = ofRows(pass, PASS_SHARES, row);
  const target = ofRows(pass, PASS_TARGET, row);
  let most = v128.load(scores);
  let least = most;
  for (let k = OUTPUT_BYTES; k < end; k += OUTPUT_BYTES) {
    most = f64x2.pmax(most, v128.load(scores + k));
    least = f64x2.pmin(least, v128.load(scores + k));
  }
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < end; k += OUTPUT_BYTES) {
    const odds = expPair(f64x2.pmax(f64x2.sub(v128.load(scores + k), most), f64x2.splat(-200)));
    v128.store(curvatures + k, odds);
    sum = f64x2.add(sum, odds);
  }
  const perSum = f64x2.div(one, sum);
  let own = f64x2.splat(0);
  for (let k: usize = 0, code = own; k < end; k += OUTPUT_BYTES, code = f64x2.add(code, one)) {
    const isOwn = f64x2.eq(code, target);
    const probability = f64x2.mul(v128.load(curvatures + k), perSum);
    own = v128.or(own, v128.and(isOwn, v128.load(scores + k)));
    v128.store(curvatures + k, probability);
    v128.store(scores + k, f64x2.mul(shares, f64x2.sub(probability, v128.and(isOwn, one))));
  }
  addShare(totals, shares, f64x2.add(f64x2.sub(most, own), logPair(sum)));
  noteGap(totals, f64x2.sub(most, least));
}

/** `(meanᵖ − 1) / p`, given `meanᵖ`; and its limit where p is 0. */
function boxCox(raised: v128, logMean: v128, power: f64): v128 {
  if (power === 0) return logMean;
  return f64x2.div(f64x2.sub(raised, f64x2.splat(1)), f64x2.splat(power));
}

/** The variance is `meanᵖ`, and the score is `meanᵠ`, or its logarithm where q is 0. */
function power(pass: usize, row: usize, scores: usize, curvatures: usize, totals: usize): void {
  const p = real(pass, PASS_VARIANCE_POWER);
  const q = real(pass, PASS_LINK_POWER);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const shares = ofRows(pass, PASS_SHARES, row);
  const target = ofRows(pass, PASS_TARGET, row);
  let logMean = v128.load(scores);
  let rate = one;
  if (q !== 0) {
    const isInside = f64x2.gt(logMean, f64x2.splat(1e-100));
    if (v128.any_true(v128.andnot(f64x2.gt(shares, zero), isInside))) {
      addShare(totals, one, f64x2.splat(Infinity));
    }
    const score = v128.bitselect(logMean, one, isInside);
    logMean = f64x2.div(logPair(score), f64x2.splat(q));
    rate = f64x2.div(f64x2.splat(1 / q), score);
  }
  const lower = p === 1 ? one : expPair(f64x2.mul(logMean, f64x2.splat(1 - p)));
  const upper = p === 2 ? one : expPair(f64x2.mul(logMean, f64x2.splat(2 - p)));
  const seen = f64x2.mul(target, lower);
  const fitted = f64x2.mul(target, boxCox(lower, logMean, 1 - p));
  addShare(totals, shares, f64x2.sub(boxCox(upper, logMean, 2 - p), fitted));
  v128.store(scores, f64x2.mul(f64x2.mul(shares, rate), f64x2.sub(upper, seen)));

  const factor = f64x2.mul(shares, f64x2.mul(rate, rate));
  addShare(totals + 16, factor, upper);
  // Where the loss is not convex, a little of the expected curvature stands in for the observed.
  const observed = f64x2.add(upper, f64x2.mul(f64x2.splat(p + q - 1), f64x2.sub(seen, upper)));
  const least = f64x2.mul(upper, f64x2.splat(0.001));
  v128.store(curvatures, f64x2.mul(factor, f64x2.pmax(observed, least)));
}

export function applyLoss(
  pass: usize,
  row: usize,
  scores: usize,
  curvatures: usize,
  totals: usize,
): void {
  const loss = <i32>word(pass, PASS_LOSS);
  if (loss === LOSS_LOGISTIC) logistic(pass, row, scores, curvatures, totals);
  else if (loss === LOSS_HINGE) hinge(pass, row, scores, curvatures, totals);
  else if (loss === LOSS_SOFTMAX) softmax(pass, row, scores, curvatures, totals);
  else if (loss === LOSS_POWER) power(pass, row, scores, curvatures, totals);
  else squared(pass, row, scores, curvatures, totals);
}
