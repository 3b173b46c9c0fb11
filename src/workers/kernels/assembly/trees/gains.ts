// An `order` is a list of u32 bins, whose prefixes are tried as the left side of a split. A gain is
// the drop in impurity times the node's weight.
import {
  BY_ENTROPY,
  BY_GINI,
  BY_NEWTON,
  BY_VARIANCE,
  GROWTH_CELL_BYTES,
  GROWTH_CLASS_WEIGHTS,
  GROWTH_COUNT_BITS,
  GROWTH_CRITERION,
  GROWTH_MIN_GAIN,
  GROWTH_MIN_HESSIAN,
  GROWTH_MIN_WEIGHT,
  GROWTH_PENALTY,
  GROWTH_TOTALS,
  SPLIT_GAIN,
  SPLIT_TOTALS,
  TOTAL_CLASSES,
  TOTAL_HESSIAN,
  TOTAL_SUM,
  TOTAL_WEIGHT,
  WORK_LEFT,
} from '../../tree-layout';
import { logPair } from '../convex/exponentials';
import { sumLanes } from '../convex/vectors';
import { at, real, word } from '../records';
import { hasClasses } from './cells';

/** Impurities are subtracted, so a gain this small for each unit of weight may be only rounding. */
const LEAST_CLASS_GAIN: f64 = 1e-11;
const LN2: f64 = 0.6931471805599453;

export function totalOf(totals: usize, index: usize): f64 {
  return load<f64>(totals + index * 8);
}

export function leftTotalsOf(growth: usize, split: usize): usize {
  return at(split, SPLIT_TOTALS) + word(growth, GROWTH_TOTALS) * 8;
}

/** Records the gain, if it is enough and the best so far. The first wins a tie. */
function improve(growth: usize, split: usize, gain: f64, mass: f64): bool {
  if (!(gain > real(split, SPLIT_GAIN)) || gain < real(growth, GROWTH_MIN_GAIN) * mass)
    return false;
  store<f64>(at(split, SPLIT_GAIN), gain);
  return true;
}

function weightOf<Cell>(sums: i64, mask: i64): i64 {
  return isVector<Cell>() || isSigned<Cell>() ? sums & mask : (sums & 0xffffffff) + (sums >> 32);
}

/**
 * For a `Cell` of a sum and a weight (i64), of those and a hessian (v128), or of two classes (u64),
 * whose Gini impurity is twice a variance. Prefixes are compared by `(sumL * b - sumR * a)² / ab`,
 * a and b being the penalised hessians, because in that form a pure node gives exactly zero.
 */
function scanSums<Cell>(
  growth: usize,
  split: usize,
  cells: usize,
  order: usize,
  shortest: usize,
  longest: usize,
  penalty: f64,
): usize {
  const isTwoClasses = !isVector<Cell>() && !isSigned<Cell>();
  const totals = at(split, SPLIT_TOTALS);
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  const mask = ((<i64>1) << bits) - 1;
  const least = <i64>real(growth, GROWTH_MIN_WEIGHT);
  const most = <i64>totalOf(totals, TOTAL_WEIGHT) - least;
  const weight0 = isTwoClasses ? load<f64>(word(growth, GROWTH_CLASS_WEIGHTS)) : 0;
  const weight1 = isTwoClasses ? load<f64>(word(growth, GROWTH_CLASS_WEIGHTS), 8) : 0;
  let sum = totalOf(totals, TOTAL_SUM);
  let hessian = totalOf(totals, TOTAL_HESSIAN);
  if (isTwoClasses) {
    sum = weight1 * totalOf(totals, TOTAL_CLASSES + 1);
    hessian = weight0 * totalOf(totals, TOTAL_CLASSES) + sum;
  }
  const leastHessian = <i64>real(growth, GROWTH_MIN_HESSIAN);
  const mostHessian = <i64>hessian - leastHessian;
  const penalised = hessian + 2 * penalty;
  const ownPenalty = real(growth, GROWTH_PENALTY);
  const toll = (sum * sum * (2 * penalty - ownPenalty)) / (hessian + ownPenalty);
  const perGain = isTwoClasses ? penalised / 2 : penalised;

  let best = real(split, SPLIT_GAIN) * perGain + toll;
  let bestEnd = order;
  let left: i64 = 0;
  let leftHessian: i64 = 0;
  const end = order + longest * 4;
  // The prefixes that are too short or too light are passed first, to keep the main loop lean.
  let next = order;
  for (; next < end; next += 4) {
    const cell = cells + <usize>load<u32>(next) * sizeof<Cell>();
    const sums = left + load<i64>(cell);
    if (weightOf<Cell>(sums, mask) >= least && next + 4 >= order + shortest * 4) break;
    left = sums;
    if (isVector<Cell>()) leftHessian += load<i64>(cell, 8);
  }
  for (; next < end; next += 4) {
    const cell = cells + <usize>load<u32>(next) * sizeof<Cell>();
    left += load<i64>(cell);
    if (isVector<Cell>()) leftHessian += load<i64>(cell, 8);
    const weight = weightOf<Cell>(left, mask);
    if (weight > most) break;
    let leftSum: f64, a: f64;
    if (isTwoClasses) {
      leftSum = weight1 * <f64>(left >> 32);
      a = weight0 * <f64>(left & 0xffffffff) + leftSum;
    } else {
      if (isVector<Cell>() && (leftHessian < leastHessian || leftHessian > mostHessian)) continue;
      leftSum = <f64>(left >> bits);
      a = <f64>(isVector<Cell>() ? leftHessian : weight) + penalty;
    }
    const difference = leftSum * penalised - sum * a;
    const square = difference * difference;
    const product = a * (penalised - a);
    if (square > best * product && product > 0 && square / product > best) {
      best = square / product;
      bestEnd = next + 4;
    }
  }
  const bestLength = (bestEnd - order) >> 2;
  const mass = isTwoClasses ? hessian : totalOf(totals, TOTAL_WEIGHT);
  return bestLength && improve(growth, split, (best - toll) / perGain, mass) ? bestLength : 0;
}

/** The terms that two classes' masses add to a side's purity. `logPair` of 0 is finite. */
function termsOf(masses: v128, isEntropy: bool): v128 {
  return f64x2.mul(masses, isEntropy ? logPair(masses) : masses);
}

/** For two sides: the impurity times the mass, negated, but for a constant. */
function puritiesOf(terms: v128, masses: v128, isEntropy: bool): v128 {
  if (!isEntropy) return f64x2.div(terms, masses);
  return f64x2.div(f64x2.sub(terms, termsOf(masses, true)), f64x2.splat(LN2));
}

function scanClasses(
  growth: usize,
  split: usize,
  cells: usize,
  order: usize,
  shortest: usize,
  longest: usize,
  left: usize,
): usize {
  const isEntropy = word(growth, GROWTH_CRITERION) === BY_ENTROPY;
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const classWeights = word(growth, GROWTH_CLASS_WEIGHTS);
  const totals = at(split, SPLIT_TOTALS) + TOTAL_CLASSES * 8;
  const least = real(growth, GROWTH_MIN_WEIGHT);
  const most = totalOf(at(split, SPLIT_TOTALS), TOTAL_WEIGHT) - least;
  const zero = f64x2.splat(0);
  let masses = zero;
  let terms = zero;
  for (let k: usize = 0; k < cellBytes * 2; k += 16) {
    const own = f64x2.mul(v128.load(totals + k), v128.load(classWeights + k));
    masses = f64x2.add(masses, own);
    terms = f64x2.add(terms, termsOf(own, isEntropy));
    v128.store(left + k, zero);
  }
  const mass = sumLanes(masses);
  const whole = puritiesOf(f64x2.splat(sumLanes(terms)), f64x2.splat(mass), isEntropy);
  const purity = f64x2.extract_lane(whole, 0);

  let best = purity + LEAST_CLASS_GAIN * mass;
  let bestLength: usize = 0;
  for (let length: usize = 1; length <= longest; length++, order += 4) {
    let cell = cells + <usize>load<u32>(order) * cellBytes;
    let weights = zero;
    let leftMasses = zero;
    let leftTerms = zero;
    let rightTerms = zero;
    for (let k: usize = 0; k < cellBytes * 2; k += 16, cell += 8) {
      const added = f64x2.convert_low_i32x4_s(v128.load64_zero(cell));
      const counts = f64x2.add(v128.load(left + k), added);
      v128.store(left + k, counts);
      const factors = v128.load(classWeights + k);
      const own = f64x2.mul(counts, factors);
      const other = f64x2.mul(f64x2.sub(v128.load(totals + k), counts), factors);
      weights = f64x2.add(weights, counts);
      leftMasses = f64x2.add(leftMasses, own);
      leftTerms = f64x2.add(leftTerms, termsOf(own, isEntropy));
      rightTerms = f64x2.add(rightTerms, termsOf(other, isEntropy));
    }
    const weight = sumLanes(weights);
    if (weight < least || length < shortest) continue;
    if (weight > most) break;
    const leftMass = sumLanes(leftMasses);
    const sides = f64x2(leftMass, mass - leftMass);
    const sideTerms = f64x2(sumLanes(leftTerms), sumLanes(rightTerms));
    const purer = sumLanes(puritiesOf(sideTerms, sides, isEntropy));
    if (purer > best && leftMass < mass) {
      best = purer;
      bestLength = length;
    }
  }
  return bestLength && improve(growth, split, best - purity, mass) ? bestLength : 0;
}

/** If a prefix of `shortest` to `longest` bins beats the split, records its gain and gives its length. */
export function bestPrefix(
  growth: usize,
  split: usize,
  cells: usize,
  order: usize,
  shortest: usize,
  longest: usize,
  extraPenalty: f64,
  work: usize,
): usize {
  const criterion = word(growth, GROWTH_CRITERION);
  const penalty = real(growth, GROWTH_PENALTY) + extraPenalty;
  if (criterion === BY_VARIANCE) {
    return scanSums<i64>(growth, split, cells, order, shortest, longest, penalty);
  }
  if (criterion === BY_NEWTON) {
    return scanSums<v128>(growth, split, cells, order, shortest, longest, penalty);
  }
  if (criterion === BY_GINI && word(growth, GROWTH_CELL_BYTES) === 8) {
    return scanSums<u64>(growth, split, cells, order, shortest, longest, 0);
  }
  return scanClasses(growth, split, cells, order, shortest, longest, work + WORK_LEFT);
}

/** Writes the totals of some bins. */
export function sumCells(growth: usize, cells: usize, bins: usize, count: usize, out: usize): void {
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const end = bins + count * 4;
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  let weight: i64 = 0;
  for (let lane: usize = 0; lane < cellBytes; lane += 8) {
    let sum: i64 = 0;
    for (let next = bins; next < end; next += 4) {
      sum += load<i64>(cells + <usize>load<u32>(next) * cellBytes + lane);
    }
    if (hasClasses(growth)) {
      store<f64>(out + lane * 2, <f64>(sum & 0xffffffff), TOTAL_CLASSES * 8);
      store<f64>(out + lane * 2, <f64>(sum >> 32), TOTAL_CLASSES * 8 + 8);
      weight += (sum & 0xffffffff) + (sum >> 32);
    } else if (lane === 0) {
      weight = sum & (((<i64>1) << bits) - 1);
      store<f64>(out, <f64>(sum >> bits), TOTAL_SUM * 8);
      store<f64>(out, <f64>weight, TOTAL_HESSIAN * 8);
    } else {
      store<f64>(out, <f64>sum, TOTAL_HESSIAN * 8);
    }
  }
  store<f64>(out, <f64>weight, TOTAL_WEIGHT * 8);
}
