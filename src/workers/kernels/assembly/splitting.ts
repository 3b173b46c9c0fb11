import {
  GROWTH_CATEGORICAL,
  GROWTH_COUNT_BITS,
  GROWTH_MIN_WEIGHT,
  GROWTH_OFFSETS,
  GROWTH_PENALTY,
  SPLIT_FEATURE,
  SPLIT_GAIN,
  SPLIT_LEFT_SUM,
  SPLIT_LEFT_WEIGHT,
  SPLIT_MISSING_LEFT,
  SPLIT_SET,
  SPLIT_SUM,
  SPLIT_THRESHOLD,
  SPLIT_WEIGHT,
} from '../layout';
import { at, real, word } from './records';

/**
 * Tries every prefix of `count` packed sums, `stride` bytes apart and added to `start`, as the
 * left side. If one beats the split's gain (the first does, on a tie), it is recorded and its
 * length returned; otherwise 0. In this form of the gain a pure node gives exactly zero.
 */
function bestPrefix(
  growth: usize,
  split: usize,
  sums: usize,
  stride: usize,
  count: usize,
  start: i64,
): usize {
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  const mask = ((<i64>1) << bits) - 1;
  const penalty = real(growth, GROWTH_PENALTY);
  const least = <i64>real(growth, GROWTH_MIN_WEIGHT);
  const most = <i64>real(split, SPLIT_WEIGHT) - least;
  const sum = real(split, SPLIT_SUM);
  const penalised = real(split, SPLIT_WEIGHT) + 2 * penalty;
  let best = real(split, SPLIT_GAIN);
  let bestLength: usize = 0;
  let bestLeft: i64 = 0;
  let left = start;
  for (let length: usize = 1; length <= count; length++, sums += stride) {
    left += load<i64>(sums);
    const weight = left & mask;
    if (weight < least) continue;
    if (weight > most) break;
    const a = <f64>weight + penalty;
    const difference = <f64>(left >> bits) * penalised - sum * a;
    const square = difference * difference;
    const product = a * (penalised - a);
    if (square > best * product && square / product > best) {
      best = square / product;
      bestLength = length;
      bestLeft = left;
    }
  }
  if (bestLength) {
    store<f64>(at(split, SPLIT_GAIN), best);
    store<f64>(at(split, SPLIT_LEFT_SUM), <f64>(bestLeft >> bits));
    store<f64>(at(split, SPLIT_LEFT_WEIGHT), <f64>(bestLeft & mask));
  }
  return bestLength;
}

/** Where a node has seen no missing value, one goes the way most rows went. */
function leftIsLarger(split: usize): bool {
  return real(split, SPLIT_LEFT_WEIGHT) * 2 >= real(split, SPLIT_WEIGHT);
}

function splitNumbers(growth: usize, split: usize, bins: usize, count: usize): bool {
  const missing = load<i64>(bins);
  let threshold = bestPrefix(growth, split, bins + 8, 8, count - 1, 0);
  let missingLeft = missing === 0 && leftIsLarger(split);
  if (missing !== 0) {
    const withMissing = bestPrefix(growth, split, bins + 8, 8, count - 1, missing);
    if (withMissing) {
      threshold = withMissing;
      missingLeft = true;
    }
  }
  if (!threshold) return false;
  store<u32>(at(split, SPLIT_THRESHOLD), threshold);
  store<u32>(at(split, SPLIT_MISSING_LEFT), missingLeft);
  return true;
}

/** A category being sorted: its packed sum (i64), its mean (f64) and its bin. */
const CATEGORY_BYTES: usize = 24;

/** Shell's sort by mean, then by bin. It needs no stack and is quickest on the usual short lists. */
function sortCategories(list: usize, count: usize): void {
  let gap: usize = 1;
  while (gap * 3 < count) gap = gap * 3 + 1;
  for (; gap > 0; gap /= 3) {
    const step = gap * CATEGORY_BYTES;
    for (let i = gap; i < count; i++) {
      let hole = list + i * CATEGORY_BYTES;
      const head = v128.load(hole);
      const mean = load<f64>(hole, 8);
      const bin = load<u32>(hole, 16);
      for (; hole >= list + step; hole -= step) {
        const other = load<f64>(hole - step, 8);
        if (other < mean || (other === mean && load<u32>(hole - step, 16) < bin)) break;
        v128.store(hole, v128.load(hole - step));
        store<u32>(hole, load<u32>(hole - step, 16), 16);
      }
      v128.store(hole, head);
      store<u32>(hole, bin, 16);
    }
  }
}

/** For squared error the best subset is a prefix of the categories in order of mean (Fisher, 1958). */
function splitCategories(
  growth: usize,
  split: usize,
  bins: usize,
  count: usize,
  list: usize,
): bool {
  const bits = <i64>word(growth, GROWTH_COUNT_BITS);
  const mask = ((<i64>1) << bits) - 1;
  let present: usize = 0;
  for (let bin: usize = 0; bin < count; bin++) {
    const packed = load<i64>(bins + bin * 8);
    if (packed === 0) continue;
    const category = list + present++ * CATEGORY_BYTES;
    store<i64>(category, packed);
    store<f64>(category, <f64>(packed >> bits) / <f64>(packed & mask), 8);
    store<u32>(category, bin, 16);
  }
  sortCategories(list, present);
  const length = bestPrefix(growth, split, list, CATEGORY_BYTES, present, 0);
  if (!length) return false;

  // Categories that the node has not seen go the way most rows went.
  const set = at(split, SPLIT_SET);
  const larger = leftIsLarger(split);
  memory.fill(set, larger ? 0xff : 0, ((count + 31) >> 5) * 4);
  const end = larger ? present : length;
  for (let i: usize = larger ? length : 0; i < end; i++) {
    const bin = load<u32>(list + i * CATEGORY_BYTES, 16);
    const address = set + <usize>(bin >> 5) * 4;
    store<u32>(address, load<u32>(address) ^ (1 << bin));
  }
  return true;
}

/** Replaces the split by the best one on this feature, if that is better. */
export function splitFeature(
  growth: usize,
  split: usize,
  histogram: usize,
  feature: i32,
  list: usize,
): void {
  const offsets = word(growth, GROWTH_OFFSETS);
  const bins = histogram + word(offsets, feature);
  const count = (word(offsets, feature + 1) - word(offsets, feature)) >> 3;
  const improved = load<u8>(word(growth, GROWTH_CATEGORICAL) + <usize>feature)
    ? splitCategories(growth, split, bins, count, list)
    : splitNumbers(growth, split, bins, count);
  if (improved) store<i32>(at(split, SPLIT_FEATURE), feature);
}
