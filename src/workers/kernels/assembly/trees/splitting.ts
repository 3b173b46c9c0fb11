import {
  AT_MIDDLE_GAP,
  AT_RANDOM,
  GROWTH_CATEGORICAL,
  GROWTH_THRESHOLDS,
  SPLIT_SEED,
  SPLIT_SET_WORDS,
  SPLIT_TOTALS,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
  TOTAL_WEIGHT,
  WORK_LISTS,
} from '../../tree-layout';
import { at, word } from '../records';
import { splitCategories } from './categories';
import { countBins } from './cells';
import { below, mix } from './draws';
import { bestPrefix, leftTotalsOf, sumCells, totalOf } from './gains';

/** Missing values are tried on the right, then on the left. */
function splitNumbers(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  seed: u32,
  work: usize,
): void {
  const all = work + WORK_LISTS;
  const missing = <usize>(load<u32>(all) === 0);
  const numbers = all + missing * 4;
  const count = present - missing;
  const placing = word(growth, GROWTH_THRESHOLDS);
  let shortest: usize = 1;
  let longest = count;
  let threshold: usize = 0;
  if (placing === AT_RANDOM) {
    threshold = word(numbers, 0) + below(seed, word(numbers, <i32>count - 1) - word(numbers, 0));
    while (shortest < count && word(numbers, <i32>shortest) <= threshold) shortest++;
    longest = shortest;
  }

  let length = bestPrefix(growth, split, cells, numbers, shortest, longest, 0, work);
  const withMissing = missing
    ? bestPrefix(growth, split, cells, all, shortest + 1, longest + 1, 0, work)
    : 0;
  if (!length && !withMissing) return;
  const left = leftTotalsOf(growth, split);
  if (withMissing) {
    length = withMissing - 1;
    sumCells(growth, cells, all, withMissing, left);
  } else {
    sumCells(growth, cells, numbers, length, left);
  }

  if (placing !== AT_RANDOM) threshold = word(numbers, <i32>length - 1);
  if (length === count) threshold = countBins(growth, feature) - 1;
  else if (placing === AT_MIDDLE_GAP) {
    threshold = (threshold + word(numbers, <i32>length) - <usize>(seed & 1)) >> 1;
    threshold = min(threshold, word(numbers, <i32>length) - 1);
  }
  // Where a node has seen no missing value, one goes the way most rows went.
  const isLeftLighter =
    totalOf(left, TOTAL_WEIGHT) * 2 < totalOf(at(split, SPLIT_TOTALS), TOTAL_WEIGHT);
  const low = <usize>(missing ? !withMissing : isLeftLighter);
  store<u32>(at(split, TEST_FEATURE), feature);
  store<u32>(at(split, TEST_LOW), low);
  store<u32>(at(split, TEST_SPAN), threshold - low);
  store<u32>(at(split, SPLIT_SET_WORDS), 0);
}

/** Replaces the split by this feature's best, if that is better. `work` lists the bins present. */
export function splitFeature(
  growth: usize,
  split: usize,
  feature: usize,
  cells: usize,
  present: usize,
  work: usize,
): void {
  if (present < 2) return;
  const seed = mix(mix(<u32>word(split, SPLIT_SEED), -3), <u32>feature);
  if (load<u8>(word(growth, GROWTH_CATEGORICAL) + feature)) {
    splitCategories(growth, split, feature, cells, present, seed, work);
  } else {
    splitNumbers(growth, split, feature, cells, present, seed, work);
  }
}
