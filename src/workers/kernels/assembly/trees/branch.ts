import {
  MATRIX_BY_COLUMN,
  MATRIX_BY_ROW,
  MATRIX_ROW_BYTES,
  MATRIX_WORDS,
  SCRATCH_BYTES,
} from '../../layout';
import {
  BRANCH_DEPTH,
  BRANCH_NODES,
  BRANCH_NODE_COUNT,
  BRANCH_SEED,
  BRANCH_SETS,
  BRANCH_SET_WORDS,
  BRANCH_TOTALS,
  GROWTH_CELLS_AT,
  GROWTH_COPY_AT,
  GROWTH_DRAW_AT,
  GROWTH_ENTRIES,
  GROWTH_FEATURES,
  GROWTH_FEATURE_COUNT,
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  GROWTH_MAX_DEPTH,
  GROWTH_MIN_WEIGHT,
  GROWTH_NODE_FEATURES,
  GROWTH_SPLIT_AT,
  GROWTH_TOTALS,
  GROWTH_WORDS,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_WORDS,
  MOST_BRANCH_ROWS,
  NODE_CHILD,
  NODE_WORDS,
  SPLIT_GAIN,
  SPLIT_SEED,
  SPLIT_SET_WORDS,
  SPLIT_TOTALS,
  TEST_SPAN,
  TOTAL_CLASSES,
  TOTAL_WEIGHT,
} from '../../tree-layout';
import { at, real, word } from '../records';
import { hasClasses, hasHessians, tally } from './cells';
import { drawFeatures, mix } from './draws';
import { leftTotalsOf, totalOf } from './gains';
import { divideRows } from './partition';
import { splitFeature } from './splitting';

// Places in a thread's scratch.
const OWN_GROWTH: usize = 0;
const OWN_MATRIX: usize = 256;
const STACK: usize = 512;
const ROWS: usize = 2048;
const ENTRIES: usize = ROWS + MOST_BRANCH_ROWS * 4;
const RIGHTS: usize = ENTRIES + MOST_BRANCH_ROWS * 16;

// A node that waits on the stack, which holds at most one for each level and one more.
const BUD_NODE = 0;
const BUD_ROWS = 1;
const BUD_COUNT = 2;
const BUD_DEPTH = 3;
const BUD_SEED = 4;
const BUD_BYTES: usize = 20;

/** Whole vectors are copied, which for a few bytes is far quicker than `memory.copy`. */
function copyVectors(to: usize, from: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, v128.load(from + i));
}

/** Gives a GROWTH record by which the branch's rows are read from a copy that stays in the cache. */
function bringRowsNear(shared: usize, item: usize, scratch: usize): usize {
  const growth = scratch + OWN_GROWTH;
  const matrix = scratch + OWN_MATRIX;
  const rows = scratch + ROWS;
  const count = word(item, ITEM_COUNT);
  copyVectors(growth, shared, GROWTH_WORDS * 4);
  copyVectors(matrix, word(shared, GROWTH_MATRIX), MATRIX_WORDS * 4);
  copyVectors(rows, word(item, ITEM_FIRST), count * 4);
  store<u32>(at(growth, GROWTH_MATRIX), matrix);
  store<u32>(at(matrix, MATRIX_BY_COLUMN), 0);
  if (!word(shared, GROWTH_COPY_AT)) return growth;

  const copy = scratch + SCRATCH_BYTES + word(shared, GROWTH_COPY_AT);
  const byRow = word(matrix, MATRIX_BY_ROW);
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  const entries = word(shared, GROWTH_ENTRIES);
  const entryBytes: usize = hasHessians(shared) ? 16 : 8;
  for (let i: usize = 0; i < count; i++) {
    const row = <usize>load<u32>(rows + i * 4);
    copyVectors(copy + i * rowBytes, byRow + row * rowBytes, rowBytes);
    v128.store(scratch + ENTRIES + i * entryBytes, v128.load(entries + row * entryBytes));
    store<u32>(rows + i * 4, i);
  }
  store<u32>(at(matrix, MATRIX_BY_ROW), copy);
  store<u32>(at(growth, GROWTH_ENTRIES), scratch + ENTRIES);
  return growth;
}

function maySplit(growth: usize, totals: usize, depth: usize): bool {
  const weight = totalOf(totals, TOTAL_WEIGHT);
  if (depth >= word(growth, GROWTH_MAX_DEPTH)) return false;
  if (weight < 2 * real(growth, GROWTH_MIN_WEIGHT)) return false;
  if (!hasClasses(growth)) return true;
  for (let k: usize = TOTAL_CLASSES; k < word(growth, GROWTH_TOTALS); k++) {
    if (totalOf(totals, k) === weight) return false;
  }
  return true;
}

function findSplit(growth: usize, bud: usize, totals: usize, split: usize, work: usize): bool {
  let features = word(growth, GROWTH_FEATURES);
  const wanted = word(growth, GROWTH_NODE_FEATURES);
  const seed = <u32>word(bud, BUD_SEED);
  if (wanted < word(growth, GROWTH_FEATURE_COUNT)) {
    const drawn = work + word(growth, GROWTH_DRAW_AT);
    drawFeatures(features, word(growth, GROWTH_FEATURE_COUNT), wanted, seed, drawn);
    features = drawn;
  }
  copyVectors(at(split, SPLIT_TOTALS), totals, word(growth, GROWTH_TOTALS) * 8);
  store<f64>(at(split, SPLIT_GAIN), 0);
  store<u32>(at(split, SPLIT_SEED), seed);
  const cells = work + word(growth, GROWTH_CELLS_AT);
  for (let j = 0; j < <i32>wanted; j++) {
    const feature = word(features, j);
    const present = tally(growth, feature, word(bud, BUD_ROWS), word(bud, BUD_COUNT), work);
    splitFeature(growth, split, feature, cells, present, work);
  }
  return real(split, SPLIT_GAIN) > 0;
}

function writeLeaf(branch: usize, node: usize): void {
  v128.store(word(branch, BRANCH_NODES) + node * NODE_WORDS * 4, i32x4(0, 0, -1, <i32>node));
}

/** Gives the number of the left child. */
function writeSplit(growth: usize, branch: usize, node: usize, split: usize): usize {
  const child = word(branch, BRANCH_NODE_COUNT);
  const record = word(branch, BRANCH_NODES) + node * NODE_WORDS * 4;
  v128.store(record, v128.load(split));
  store<u32>(at(record, NODE_CHILD), child);
  const setWords = word(split, SPLIT_SET_WORDS);
  if (setWords) {
    const place = word(branch, BRANCH_SET_WORDS);
    memory.copy(word(branch, BRANCH_SETS) + place * 4, word(split, TEST_SPAN), setWords * 4);
    store<u32>(at(record, TEST_SPAN), place);
    store<u32>(at(branch, BRANCH_SET_WORDS), place + setWords);
  }

  const bytes = word(growth, GROWTH_TOTALS) * 8;
  const totals = word(branch, BRANCH_TOTALS) + child * bytes;
  for (let i: usize = 0; i < bytes; i += 8) {
    const left = load<f64>(leftTotalsOf(growth, split) + i);
    store<f64>(totals + i, left);
    store<f64>(totals + bytes + i, load<f64>(at(split, SPLIT_TOTALS) + i) - left);
  }
  writeLeaf(branch, child);
  writeLeaf(branch, child + 1);
  store<u32>(at(branch, BRANCH_NODE_COUNT), child + 2);
  return child;
}

function writeBud(
  bud: usize,
  node: usize,
  rows: usize,
  count: usize,
  depth: usize,
  seed: u32,
): void {
  store<u32>(at(bud, BUD_NODE), node);
  store<u32>(at(bud, BUD_ROWS), rows);
  store<u32>(at(bud, BUD_COUNT), count);
  store<u32>(at(bud, BUD_DEPTH), depth);
  store<u32>(at(bud, BUD_SEED), seed);
}

/** Grows a whole branch on one thread, depth first. */
export function growBranch(shared: usize, index: usize, scratch: usize): void {
  const item = word(shared, GROWTH_ITEMS) + index * ITEM_WORDS * 4;
  const branch = word(item, ITEM_RECORD);
  const growth = bringRowsNear(shared, item, scratch);
  const work = scratch + SCRATCH_BYTES;
  const split = work + word(growth, GROWTH_SPLIT_AT);
  const rights = scratch + RIGHTS;
  let deepest = word(branch, BRANCH_DEPTH);
  store<u32>(at(branch, BRANCH_NODE_COUNT), 1);
  store<u32>(at(branch, BRANCH_SET_WORDS), 0);
  writeLeaf(branch, 0);

  let bud = scratch + STACK;
  writeBud(bud, 0, scratch + ROWS, word(item, ITEM_COUNT), deepest, <u32>word(branch, BRANCH_SEED));
  while (bud >= scratch + STACK) {
    const node = word(bud, BUD_NODE);
    const rows = word(bud, BUD_ROWS);
    const count = word(bud, BUD_COUNT);
    const depth = word(bud, BUD_DEPTH);
    const seed = <u32>word(bud, BUD_SEED);
    const totals = word(branch, BRANCH_TOTALS) + node * word(growth, GROWTH_TOTALS) * 8;
    if (
      count < 2 ||
      !maySplit(growth, totals, depth) ||
      !findSplit(growth, bud, totals, split, work)
    ) {
      bud -= BUD_BYTES;
      continue;
    }
    const child = writeSplit(growth, branch, node, split);
    deepest = max(deepest, depth + 1);
    if (depth + 1 === word(growth, GROWTH_MAX_DEPTH)) {
      bud -= BUD_BYTES;
      continue;
    }
    const leftBytes = divideRows(word(growth, GROWTH_MATRIX), split, rows, count, rows, rights);
    for (let i = leftBytes; i < count * 4; i += 4) {
      store<u32>(rows + i, load<u32>(rights + i - leftBytes));
    }
    writeBud(bud, child + 1, rows + leftBytes, count - (leftBytes >> 2), depth + 1, mix(seed, -2));
    bud += BUD_BYTES;
    writeBud(bud, child, rows, leftBytes >> 2, depth + 1, mix(seed, -1));
  }
  store<u32>(at(branch, BRANCH_DEPTH), deepest);
}
