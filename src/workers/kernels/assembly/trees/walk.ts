// A cursor is the address of a row's bins, then of its node. The rows of a block do not depend on
// each other, so the processor overlaps their steps.
import { MATRIX_BY_ROW, MATRIX_ROW_BYTES, MATRIX_WIDE } from '../../layout';
import {
  ALL_NUMBERS,
  ALL_SETS,
  NODE_CHILD,
  NODE_WORDS,
  ROOT_COMMON_STEPS,
  ROOT_NODE,
  ROOT_OUTPUT,
  ROOT_STEPS,
  ROOT_TESTS,
  ROOT_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
  WALK_COUNT,
  WALK_HAS_VOTES,
  WALK_ITEM_ROWS,
  WALK_MATRIX,
  WALK_NODES,
  WALK_ROWS,
  WALK_SUMS,
  WALK_TREES,
  WALK_TREE_COUNT,
  WALK_VALUES,
} from '../../tree-layout';
import { word } from '../records';
import { isMarked } from './draws';
import { outsideList } from './partition';

const BLOCK_ROWS: usize = 512;

/** The node after this one. `Test` is i32 where all tests are of numbers, and u32 where all are sets. */
function stepFrom<Bin, Test>(node: usize, bins: usize): usize {
  const bin = <u32>load<Bin>(bins + <usize>load<u32>(node, TEST_FEATURE * 4) * sizeof<Bin>());
  const span = load<u32>(node, TEST_SPAN * 4);
  const right = isSigned<Test>()
    ? <u32>(bin - load<u32>(node, TEST_LOW * 4) > span)
    : (~load<u32>(span + (bin >> 5) * 4) >> bin) & 1;
  return load<u32>(node, NODE_CHILD * 4) + right * (NODE_WORDS * 4);
}

/** Each step waits for the last, so eight rows at a time go all their steps in registers. */
function descendAlike<Bin, Test>(cursor: usize, end: usize, steps: usize): void {
  for (; cursor + 64 <= end; cursor += 64) {
    let a = <usize>load<u32>(cursor, 4);
    let b = <usize>load<u32>(cursor, 12);
    let c = <usize>load<u32>(cursor, 20);
    let d = <usize>load<u32>(cursor, 28);
    let e = <usize>load<u32>(cursor, 36);
    let f = <usize>load<u32>(cursor, 44);
    let g = <usize>load<u32>(cursor, 52);
    let h = <usize>load<u32>(cursor, 60);
    for (let left = steps; left > 0; left--) {
      a = stepFrom<Bin, Test>(a, load<u32>(cursor, 0));
      b = stepFrom<Bin, Test>(b, load<u32>(cursor, 8));
      c = stepFrom<Bin, Test>(c, load<u32>(cursor, 16));
      d = stepFrom<Bin, Test>(d, load<u32>(cursor, 24));
      e = stepFrom<Bin, Test>(e, load<u32>(cursor, 32));
      f = stepFrom<Bin, Test>(f, load<u32>(cursor, 40));
      g = stepFrom<Bin, Test>(g, load<u32>(cursor, 48));
      h = stepFrom<Bin, Test>(h, load<u32>(cursor, 56));
    }
    store<u32>(cursor, a, 4);
    store<u32>(cursor, b, 12);
    store<u32>(cursor, c, 20);
    store<u32>(cursor, d, 28);
    store<u32>(cursor, e, 36);
    store<u32>(cursor, f, 44);
    store<u32>(cursor, g, 52);
    store<u32>(cursor, h, 60);
  }
  descendByAny<Bin>(cursor, end, steps);
}

function descendByAny<Bin>(first: usize, end: usize, steps: usize): void {
  for (; steps > 0; steps--) {
    for (let cursor = first; cursor < end; cursor += 8) {
      const node = <usize>load<u32>(cursor, 4);
      const feature = <usize>load<u32>(node, TEST_FEATURE * 4);
      const bin = <u32>load<Bin>(<usize>load<u32>(cursor) + feature * sizeof<Bin>());
      const low = load<u32>(node, TEST_LOW * 4);
      const span = load<u32>(node, TEST_SPAN * 4);
      let right = <u32>(bin - low > span);
      if (<i32>low >= TEST_BY_SET) {
        right = low === TEST_BY_SET ? isMarked(span, bin) ^ 1 : outsideList(span, bin);
      }
      store<u32>(cursor, load<u32>(node, NODE_CHILD * 4) + right * NODE_WORDS * 4, 4);
    }
  }
}

/** Moves every row down some levels. */
function descend<Bin>(tree: usize, cursor: usize, end: usize, steps: usize): void {
  const tests = <i32>word(tree, ROOT_TESTS);
  if (tests === ALL_NUMBERS) descendAlike<Bin, i32>(cursor, end, steps);
  else if (tests === ALL_SETS) descendAlike<u8, u32>(cursor, end, steps);
  else descendByAny<Bin>(cursor, end, steps);
}

/**
 * Takes every row to its last node. In a lopsided tree most rows arrive early, so after the common
 * steps only a list of the others goes on, each with the address of the cursor that it stands for.
 */
function walkTree<Bin>(tree: usize, cursors: usize, end: usize): void {
  const root = word(tree, ROOT_NODE);
  for (let cursor = cursors; cursor < end; cursor += 8) store<u32>(cursor, root, 4);
  let steps = word(tree, ROOT_COMMON_STEPS);
  descend<Bin>(tree, cursors, end, steps);
  if (steps === word(tree, ROOT_STEPS)) return;

  const going = cursors + BLOCK_ROWS * 8;
  const toHome = BLOCK_ROWS * 8;
  let goingEnd = going;
  for (let cursor = cursors; cursor < end; cursor += 8) {
    const node = load<u32>(cursor, 4);
    store<u64>(goingEnd, load<u64>(cursor));
    store<u32>(goingEnd + toHome, cursor);
    goingEnd += <usize>(load<u32>(node, NODE_CHILD * 4) !== node) * 8;
  }
  for (; steps < word(tree, ROOT_STEPS) && goingEnd > going; steps++) {
    descend<Bin>(tree, going, goingEnd, 1);
    let kept = going;
    for (let cursor = going; cursor < goingEnd; cursor += 8) {
      const node = load<u32>(cursor, 4);
      const home = <usize>load<u32>(cursor + toHome);
      store<u32>(home, node, 4);
      store<u32>(kept, load<u32>(cursor));
      store<u32>(kept, node, 4);
      store<u32>(kept + toHome, home);
      kept += <usize>(load<u32>(node, NODE_CHILD * 4) !== node) * 8;
    }
    goingEnd = kept;
  }
}

/** A vote is a share, shifted left by 8, and a class. */
function addVotes(vote: usize, end: usize, sum: usize, planeBytes: usize): void {
  for (; vote < end; vote += 4) {
    const address = sum + <usize>load<u8>(vote) * planeBytes;
    store<f64>(address, load<f64>(address) + <f64>(<i32>(load<u32>(vote) >> 8)));
  }
}

export function walkTrees(walk: usize, item: usize, cursors: usize): void {
  const matrix = word(walk, WALK_MATRIX);
  const byRow = word(matrix, MATRIX_BY_ROW);
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  const nodes = word(walk, WALK_NODES);
  const values = word(walk, WALK_VALUES);
  const planeBytes = word(walk, WALK_COUNT) * 8;
  const itemRows = word(walk, WALK_ITEM_ROWS);
  const last = min((item + 1) * itemRows, word(walk, WALK_COUNT));

  for (let first = item * itemRows; first < last; first += BLOCK_ROWS) {
    const count = min(BLOCK_ROWS, last - first);
    const rows = word(walk, WALK_ROWS) + first * 4;
    for (let i: usize = 0; i < count; i++) {
      store<u32>(cursors + i * 8, byRow + <usize>load<u32>(rows + i * 4) * rowBytes);
    }
    for (let t: usize = 0; t < word(walk, WALK_TREE_COUNT); t++) {
      const tree = word(walk, WALK_TREES) + t * ROOT_WORDS * 4;
      if (word(matrix, MATRIX_WIDE)) walkTree<u16>(tree, cursors, cursors + count * 8);
      else walkTree<u8>(tree, cursors, cursors + count * 8);
      const sums = word(walk, WALK_SUMS) + word(tree, ROOT_OUTPUT) * planeBytes + first * 8;
      const hasVotes = word(walk, WALK_HAS_VOTES);
      for (let i: usize = 0; i < count * 8; i += 8) {
        const value = values + ((<usize>load<u32>(cursors + i, 4) - nodes) >> 1);
        if (hasVotes) addVotes(word(value, 0), word(value, 1), sums + i, planeBytes);
        else store<f64>(sums + i, load<f64>(sums + i) + load<f64>(value));
      }
    }
  }
}
