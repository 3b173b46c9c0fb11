// Splits on categories. The WORK area lists the `present` bins, and has room for an order of them.
import {
  AT_RANDOM,
  GROWTH_CATEGORY_PENALTY,
  GROWTH_CATEGORY_SMOOTHING,
  GROWTH_CATEGORY_WEIGHT,
  GROWTH_CELL_BYTES,
  GROWTH_CLASS_WEIGHTS,
  GROWTH_COUNT_BITS,
  GROWTH_MOST_BINS,
  GROWTH_MOST_CATEGORIES,
  GROWTH_PLAIN_CATEGORIES,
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

/** Categories with fewer rows than this, on average, are shuffled before a random cut. */
const LEAST_ARRANGED_WEIGHT: f64 = 8;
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

function massOf(growth: usize, split: usize, code: usize): f64 {
  const weight = load<f64>(word(growth, GROWTH_CLASS_WEIGHTS) + code * 8);
  return weight * totalOf(at(split, SPLIT_TOTALS), code + TOTAL_CLASSES);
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

function isSmoothed(growth: usize, feature: usize): bool {
  const isMany = countBins(growth, feature) > word(growth, GROWTH_PLAIN_CATEGORIES) + 1;
  return isMany && real(growth, GROWTH_CATEGORY_WEIGHT) > 0;
}

/**
 * Orders the categories by their mean residual, or their share of one class, and says how many
 * they are. Smoothing draws each towards the node's own mean, and leaves out the rare ones.
 */
function arrange(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  code: usize,
  work: usize,
): usize {
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const classWeights = word(growth, GROWTH_CLASS_WEIGHTS);
  const least = isSmoothed(growth, feature) ? real(growth, GROWTH_CATEGORY_WEIGHT) : 0;
  const smoothing = least > 0 ? real(growth, GROWTH_CATEGORY_SMOOTHING) : 0;
  const totals = at(split, SPLIT_TOTALS);
  let centre = totalOf(totals, TOTAL_SUM) / max(1, totalOf(totals, TOTAL_HESSIAN));
  if (hasClasses(growth)) {
    let mass: f64 = 0;
    for (let k: usize = 0; k < cellBytes >> 2; k++) mass += massOf(growth, split, k);
    centre = totalOf(totals, code + TOTAL_CLASSES) / mass;
  }

  const keys = keysIn(growth, work);
  let count: usize = 0;
  for (let i: usize = 0; i < present; i++) {
    const bin = load<u32>(work + WORK_LISTS + i * 4);
    const cell = cells + <usize>bin * cellBytes;
    let weight: f64 = 0;
    let mass: f64 = 0;
    let sum: f64;
    if (hasClasses(growth)) {
      for (let k: usize = 0; k < cellBytes; k += 4) {
        weight += <f64>load<i32>(cell + k);
        mass += <f64>load<i32>(cell + k) * load<f64>(classWeights + k * 2);
      }
      sum = <f64>load<i32>(cell + code * 4);
    } else {
      weight = <f64>(load<i64>(cell) & (((<i64>1) << bits) - 1));
      mass = hasHessians(growth) ? <f64>load<i64>(cell, 8) : weight;
      sum = <f64>(load<i64>(cell) >> bits);
    }
    const distance = mass > 0 ? (sum / mass - centre) * (mass / (mass + smoothing)) : 0;
    store<u64>(keys + count * 8, keyOf(distance, bin));
    count += <usize>(weight >= least);
  }
  sortBins(keys, count, orderIn(growth, work), work + WORK_COUNTERS);
  return count;
}

function shuffle(order: usize, count: usize, seed: u32): void {
  for (let i: usize = 1; i < count; i++) {
    const other = order + below(mix(seed, <u32>i), i + 1) * 4;
    const bin = load<u32>(order + i * 4);
    store<u32>(order + i * 4, load<u32>(other));
    store<u32>(other, bin);
  }
}

/** With a number or two classes, the best subset is a prefix in order of mean (Fisher, 1958). */
function tryArranged(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  code: usize,
  seed: u32,
  work: usize,
): void {
  const count = arrange(growth, split, feature, cells, present, code, work);
  const all = count === present ? present : 0;
  if (word(growth, GROWTH_THRESHOLDS) === AT_RANDOM) {
    const weight = totalOf(at(split, SPLIT_TOTALS), TOTAL_WEIGHT);
    if (weight < LEAST_ARRANGED_WEIGHT * <f64>present) shuffle(orderIn(growth, work), count, seed);
    const length = min(count, below(seed, min(count, present - 1)) + 1);
    tryOrder(growth, split, feature, cells, length, length, all, 0, work);
    return;
  }
  if (!isSmoothed(growth, feature)) {
    tryOrder(growth, split, feature, cells, 1, count, all, 0, work);
    return;
  }

  // Some categories from either end of the order are set apart from the others and the rare ones.
  const longest = min(word(growth, GROWTH_MOST_CATEGORIES), (count + 1) >> 1);
  const penalty = real(growth, GROWTH_CATEGORY_PENALTY);
  tryOrder(growth, split, feature, cells, 1, longest, all, penalty, work);
  const order = orderIn(growth, work);
  const keys = keysIn(growth, work);
  for (let i: usize = 0; i < count; i++) {
    store<u32>(order + i * 4, load<u32>(keys + (count - 1 - i) * 8));
  }
  tryOrder(growth, split, feature, cells, 1, longest, all, penalty, work);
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

export function splitCategories(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  seed: u32,
  work: usize,
): void {
  const isRandom = word(growth, GROWTH_THRESHOLDS) === AT_RANDOM;
  if (!hasManyClasses(growth)) {
    tryArranged(growth, split, feature, cells, present, 1, seed, work);
    return;
  }
  if (present <= MOST_EXHAUSTED && !isRandom && !isSmoothed(growth, feature)) {
    trySubsets(growth, split, feature, cells, present, work);
    return;
  }

  let lastMass = Infinity;
  let lastCode: usize = 0;
  for (let turns = isRandom ? 1 : MOST_LEADING_CLASSES; turns > 0; turns--) {
    let heaviest: f64 = 0;
    let code: usize = 0;
    for (let k: usize = 0; k < word(growth, GROWTH_CELL_BYTES) >> 2; k++) {
      const mass = massOf(growth, split, k);
      if (mass > heaviest && (mass < lastMass || (mass === lastMass && k > lastCode))) {
        heaviest = mass;
        code = k;
      }
    }
    if (heaviest === 0) return;
    lastMass = heaviest;
    lastCode = code;
    tryArranged(growth, split, feature, cells, present, code, seed, work);
  }
}
