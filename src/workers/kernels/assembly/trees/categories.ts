// Splits on categories. The WORK area lists the `present` bins, and has room for an order of them.
import {
  AT_RANDOM,
  GROWTH_CATEGORY_PENALTY,
  GROWTH_CATEGORY_WEIGHT,
  GROWTH_CELL_BYTES,
  GROWTH_CLASS_WEIGHTS,
  GROWTH_COUNT_BITS,
  GROWTH_MOST_BINS,
  GROWTH_MOST_CATEGORIES,
  GROWTH_THRESHOLDS,
  GROWTH_TOTALS,
  SPLIT_SET_WORDS,
  SPLIT_TOTALS,
  TEST_BY_LIST,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
  TOTAL_CLASSES,
  TOTAL_HESSIAN,
  TOTAL_SUM,
  TOTAL_WEIGHT,
  WORK_COUNTERS,
  WORK_LISTS,
  WORK_MARKS,
} from '../../tree-layout';
import { at, real, word } from '../records';
import { countBins, hasClasses, hasHessians, hasManyClasses } from './cells';
import { below, clearMarks, listMarks, mark, mix } from './draws';
import { bestPrefix, leftTotalsOf, sumCells, totalOf } from './gains';
import { keyOf, sortBins } from './sorting';

/** A feature with no more bins than this has too few subsets to need smoothing. */
const MOST_PLAIN_BINS: usize = 5;
/** With many classes, every subset of so many categories is tried. */
const MOST_EXHAUSTED: usize = 5;
/** More are put in order of the share of each of this many classes: the node's heaviest. */
const MOST_LEADING_CLASSES = 4;

function orderIn(growth: usize, work: usize): usize {
  return work + WORK_LISTS + word(growth, GROWTH_MOST_BINS) * 4;
}

function keysIn(growth: usize, work: usize): usize {
  return work + WORK_LISTS + word(growth, GROWTH_MOST_BINS) * 8;
}

/**
 * Tries the prefixes of the order, and records the best. Categories that are not named in a test go
 * right; so if the order has all `present` ones, it is the lighter side that is named.
 */
function tryOrder(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  shortest: usize,
  longest: usize,
  present: usize,
  penalty: f64,
  work: usize,
): void {
  let named = orderIn(growth, work);
  let count = bestPrefix(growth, split, cells, named, shortest, longest, penalty, work);
  if (!count) return;
  const left = leftTotalsOf(growth, split);
  sumCells(growth, cells, named, count, left);
  if (present && totalOf(left, TOTAL_WEIGHT) * 2 > totalOf(at(split, SPLIT_TOTALS), TOTAL_WEIGHT)) {
    named += count * 4;
    count = present - count;
    sumCells(growth, cells, named, count, left);
  }

  const binCount = countBins(growth, feature);
  const marks = work + WORK_MARKS;
  clearMarks(marks, binCount);
  for (let i: usize = 0; i < count; i++) mark(marks, word(named, <i32>i));
  const set = left + word(growth, GROWTH_TOTALS) * 8;
  const setWords = (binCount + 31) >> 5;
  // A list is slower to look in, so it must save a good deal.
  const isList = (count + 1) * 4 < setWords;
  if (isList) store<u32>(set, listMarks(marks, binCount, set + 4));
  else memory.copy(set, marks, setWords * 4);
  store<u32>(at(split, TEST_FEATURE), feature);
  store<u32>(at(split, TEST_LOW), isList ? TEST_BY_LIST : TEST_BY_SET);
  store<u32>(at(split, TEST_SPAN), set);
  store<u32>(at(split, SPLIT_SET_WORDS), isList ? count + 1 : setWords);
}

/** Orders by mean residual those that have the least weight, and says how many they are. */
function orderByMean(
  growth: usize,
  split: usize,
  cells: usize,
  present: usize,
  isSmoothed: bool,
  work: usize,
): usize {
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const least = isSmoothed ? real(growth, GROWTH_CATEGORY_WEIGHT) : 0;
  const penalty = isSmoothed ? real(growth, GROWTH_CATEGORY_PENALTY) : 0;
  const totals = at(split, SPLIT_TOTALS);
  // Keys are short, so they hold only the distance from the node's own mean.
  const centre = totalOf(totals, TOTAL_SUM) / max(1, totalOf(totals, TOTAL_HESSIAN));
  const keys = keysIn(growth, work);
  let count: usize = 0;
  for (let i: usize = 0; i < present; i++) {
    const bin = load<u32>(work + WORK_LISTS + i * 4);
    const cell = cells + <usize>bin * cellBytes;
    const weight = <f64>(load<i64>(cell) & (((<i64>1) << bits) - 1));
    const hessian = hasHessians(growth) ? <f64>load<i64>(cell, 8) : weight;
    const mean = <f64>(load<i64>(cell) >> bits) / max(1, hessian + penalty);
    store<u64>(keys + count * 8, keyOf(mean - centre, bin));
    count += <usize>(weight >= least);
  }
  sortBins(keys, count, orderIn(growth, work), work + WORK_COUNTERS);
  return count;
}

function orderByShare(growth: usize, cells: usize, present: usize, code: usize, work: usize): void {
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const classWeights = word(growth, GROWTH_CLASS_WEIGHTS);
  const keys = keysIn(growth, work);
  for (let i: usize = 0; i < present; i++) {
    const bin = load<u32>(work + WORK_LISTS + i * 4);
    const cell = cells + <usize>bin * cellBytes;
    let mass: f64 = 0;
    for (let k: usize = 0; k < cellBytes; k += 4) {
      mass += <f64>load<i32>(cell + k) * load<f64>(classWeights + k * 2);
    }
    store<u64>(keys + i * 8, keyOf(mass > 0 ? <f64>load<i32>(cell + code * 4) / mass : 0, bin));
  }
  sortBins(keys, present, orderIn(growth, work), work + WORK_COUNTERS);
}

function trySubsets(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  work: usize,
): void {
  const order = orderIn(growth, work);
  for (let subset: usize = 1; subset < (<usize>1) << (present - 1); subset++) {
    let first: usize = 0;
    let last = present;
    for (let i: usize = 0; i < present; i++) {
      const place = (subset >> i) & 1 ? first++ : --last;
      store<u32>(order + place * 4, load<u32>(work + WORK_LISTS + i * 4));
    }
    tryOrder(growth, split, feature, cells, first, first, present, 0, work);
  }
}

function tryLeadingClasses(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  work: usize,
): void {
  const classes = word(growth, GROWTH_CELL_BYTES) >> 2;
  const totals = at(split, SPLIT_TOTALS) + TOTAL_CLASSES * 8;
  let lastMass = Infinity;
  let lastCode: usize = 0;
  for (let turn = 0; turn < MOST_LEADING_CLASSES; turn++) {
    let heaviest: f64 = 0;
    let code: usize = 0;
    for (let k: usize = 0; k < classes; k++) {
      const mass = totalOf(totals, k) * totalOf(word(growth, GROWTH_CLASS_WEIGHTS), k);
      if (mass > heaviest && (mass < lastMass || (mass === lastMass && k > lastCode))) {
        heaviest = mass;
        code = k;
      }
    }
    if (heaviest === 0) return;
    lastMass = heaviest;
    lastCode = code;
    orderByShare(growth, cells, present, code, work);
    tryOrder(growth, split, feature, cells, 1, present, present, 0, work);
  }
}

/** Only a few well-attested categories, from either end of the order, are set apart from the rest. */
function trySmoothed(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  work: usize,
): void {
  const count = orderByMean(growth, split, cells, present, true, work);
  const longest = min(word(growth, GROWTH_MOST_CATEGORIES), (count + 1) >> 1);
  const penalty = real(growth, GROWTH_CATEGORY_PENALTY);
  const all = count === present ? present : 0;
  tryOrder(growth, split, feature, cells, 1, longest, all, penalty, work);
  const order = orderIn(growth, work);
  const keys = keysIn(growth, work);
  for (let i: usize = 0; i < count; i++) {
    store<u32>(order + i * 4, load<u32>(keys + (count - 1 - i) * 8));
  }
  tryOrder(growth, split, feature, cells, 1, longest, all, penalty, work);
}

function tryRandomSubset(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  seed: u32,
  work: usize,
): void {
  const order = orderIn(growth, work);
  for (let i: usize = 0; i < present; i++) {
    const place = order + below(mix(seed, <u32>i), i + 1) * 4;
    store<u32>(order + i * 4, load<u32>(place));
    store<u32>(place, load<u32>(work + WORK_LISTS + i * 4));
  }
  const length = below(seed, present - 1) + 1;
  tryOrder(growth, split, feature, cells, length, length, present, 0, work);
}

/** With a number or two classes, the best subset is a prefix in order of mean (Fisher, 1958). */
export function splitCategories(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  seed: u32,
  work: usize,
): void {
  if (word(growth, GROWTH_THRESHOLDS) === AT_RANDOM) {
    tryRandomSubset(growth, split, feature, cells, present, seed, work);
  } else if (hasManyClasses(growth)) {
    if (present <= MOST_EXHAUSTED) trySubsets(growth, split, feature, cells, present, work);
    else tryLeadingClasses(growth, split, feature, cells, present, work);
  } else if (word(growth, GROWTH_MOST_CATEGORIES) && countBins(growth, feature) > MOST_PLAIN_BINS) {
    trySmoothed(growth, split, feature, cells, present, work);
  } else {
    if (hasClasses(growth)) orderByShare(growth, cells, present, 1, work);
    else orderByMean(growth, split, cells, present, false, work);
    tryOrder(growth, split, feature, cells, 1, present, present, 0, work);
  }
}
