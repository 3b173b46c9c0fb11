import { MATRIX_WIDE, SCRATCH_BYTES } from '../../layout';
import {
  GROWTH_CELLS_AT,
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  GROWTH_OFFSETS,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_WORDS,
  SEARCH_FEATURES,
  SEARCH_FEATURE_COUNT,
  SEARCH_HISTOGRAM,
  SEARCH_LOCK,
  SEARCH_PARENT,
  SEARCH_PARTS,
  SEARCH_PARTS_DONE,
  SEARCH_SIBLING_SPLIT,
  SEARCH_SPLIT,
  WORK_LISTS,
} from '../../tree-layout';
import { at, word } from '../records';
import { countBins, listPresent, tally } from './cells';
import { accumulate } from './histogram';
import { splitFeature } from './splitting';

const CLEAR = 0;
const COPY = 1;
const ADD = 2;
const SUBTRACT = 3;

/** Combines one feature's bins in `source` into `target`. */
function combine(growth: usize, feature: i32, how: i32, target: usize, source: usize): void {
  const offsets = word(growth, GROWTH_OFFSETS);
  const end = word(offsets, feature + 1);
  let i = word(offsets, feature);
  // Each feature's cells fill whole vectors. No class's count is ever negative, so none borrows.
  if (how === CLEAR) {
    for (; i < end; i += 16) v128.store(target + i, i64x2.splat(0));
  } else if (how === COPY) {
    for (; i < end; i += 16) v128.store(target + i, v128.load(source + i));
  } else if (how === ADD) {
    for (; i < end; i += 16) {
      v128.store(target + i, i64x2.add(v128.load(target + i), v128.load(source + i)));
    }
  } else {
    for (; i < end; i += 16) {
      v128.store(target + i, i64x2.sub(v128.load(target + i), v128.load(source + i)));
    }
  }
}

/** Adds one part's histogram to the search's. True for the last part to arrive. */
function mergePart(growth: usize, search: usize, part: usize): bool {
  const lock = at(search, SEARCH_LOCK);
  while (atomic.cmpxchg<i32>(lock, 0, 1) !== 0);
  const done = word(search, SEARCH_PARTS_DONE);
  const features = word(search, SEARCH_FEATURES);
  for (let j = 0; j < <i32>word(search, SEARCH_FEATURE_COUNT); j++) {
    combine(
      growth,
      <i32>word(features, j),
      done ? ADD : COPY,
      word(search, SEARCH_HISTOGRAM),
      part,
    );
  }
  store<u32>(at(search, SEARCH_PARTS_DONE), done + 1);
  atomic.store<i32>(lock, 0);
  return done + 1 === word(search, SEARCH_PARTS);
}

function searchHistogram(
  growth: usize,
  split: usize,
  histogram: usize,
  feature: i32,
  work: usize,
): void {
  const cells = histogram + word(word(growth, GROWTH_OFFSETS), feature);
  const present = listPresent(growth, cells, countBins(growth, feature), work + WORK_LISTS);
  splitFeature(growth, split, feature, cells, present, work);
}

export function searchSplits(growth: usize, index: usize, scratch: usize): void {
  const item = word(growth, GROWTH_ITEMS) + index * ITEM_WORDS * 4;
  const search = word(item, ITEM_RECORD);
  const features = word(search, SEARCH_FEATURES);
  const featureCount = <i32>word(search, SEARCH_FEATURE_COUNT);
  const histogram = word(search, SEARCH_HISTOGRAM);
  const split = word(search, SEARCH_SPLIT);
  const work = scratch + SCRATCH_BYTES;
  const ownCells = work + word(growth, GROWTH_CELLS_AT);
  if (!histogram) {
    const feature = word(features, 0);
    const present = tally(growth, feature, word(item, ITEM_FIRST), word(item, ITEM_COUNT), work);
    splitFeature(growth, split, feature, ownCells, present, work);
    return;
  }

  const isPart = word(search, SEARCH_PARTS) > 1;
  const target = isPart ? ownCells : histogram;
  for (let j = 0; j < featureCount; j++) combine(growth, <i32>word(features, j), CLEAR, target, 0);
  if (word(word(growth, GROWTH_MATRIX), MATRIX_WIDE))
    accumulate<u16>(growth, item, target, scratch);
  else accumulate<u8>(growth, item, target, scratch);
  if (isPart && !mergePart(growth, search, target)) return;

  const parent = word(search, SEARCH_PARENT);
  for (let j = 0; j < featureCount; j++) {
    const feature = <i32>word(features, j);
    if (split) searchHistogram(growth, split, histogram, feature, work);
    if (parent) {
      combine(growth, feature, SUBTRACT, parent, histogram);
      searchHistogram(growth, word(search, SEARCH_SIBLING_SPLIT), parent, feature, work);
    }
  }
}
