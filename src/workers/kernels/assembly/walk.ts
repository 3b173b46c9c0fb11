import {
  MATRIX_BY_ROW,
  MATRIX_ROW_BYTES,
  MATRIX_WIDE,
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
  WALK_COUNT,
  WALK_FACTOR,
  WALK_ITEM_ROWS,
  WALK_MATRIX,
  WALK_NODES,
  WALK_ROWS,
  WALK_SUMS,
  WALK_TREE_COUNT,
  WALK_TREES,
  WALK_VALUES,
} from '../layout';
import { outsideSet, real, word } from './records';

const BLOCK_ROWS: usize = 512;

/**
 * Moves every row of a block down one level. A cursor is the address of a row's bins, then of its
 * node. The rows do not depend on each other, so the processor overlaps them.
 */
function descend<Bin>(cursor: usize, end: usize): void {
  for (; cursor < end; cursor += 8) {
    const node = <usize>load<u32>(cursor, 4);
    const feature = <usize>load<u32>(node, TEST_FEATURE * 4);
    const bin = <u32>load<Bin>(<usize>load<u32>(cursor) + feature * sizeof<Bin>());
    const low = load<u32>(node, TEST_LOW * 4);
    const span = load<u32>(node, TEST_SPAN * 4);
    let right = <u32>(bin - low > span);
    if (low === TEST_BY_SET) right = outsideSet(span, bin);
    store<u32>(cursor, load<u32>(node, NODE_CHILD * 4) + right * NODE_WORDS * 4, 4);
  }
}

export function walkTrees(walk: usize, item: usize, cursors: usize): void {
  const matrix = word(walk, WALK_MATRIX);
  const byRow = word(matrix, MATRIX_BY_ROW);
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  const nodes = word(walk, WALK_NODES);
  const values = word(walk, WALK_VALUES);
  const factor = real(walk, WALK_FACTOR);
  const itemRows = word(walk, WALK_ITEM_ROWS);
  const last = min((item + 1) * itemRows, word(walk, WALK_COUNT));

  for (let first = item * itemRows; first < last; first += BLOCK_ROWS) {
    const count = min(BLOCK_ROWS, last - first);
    const end = cursors + count * 8;
    const rows = word(walk, WALK_ROWS) + first * 4;
    const sums = word(walk, WALK_SUMS) + first * 8;
    for (let i: usize = 0; i < count; i++) {
      store<u32>(cursors + i * 8, byRow + <usize>load<u32>(rows + i * 4) * rowBytes);
    }
    for (let t: usize = 0; t < word(walk, WALK_TREE_COUNT); t++) {
      const tree = word(walk, WALK_TREES) + t * 8;
      const root = load<u32>(tree);
      for (let cursor = cursors; cursor < end; cursor += 8) store<u32>(cursor, root, 4);
      for (let steps = load<u32>(tree, 4); steps > 0; steps--) {
        if (word(matrix, MATRIX_WIDE)) descend<u16>(cursors, end);
        else descend<u8>(cursors, end);
      }
      for (let i: usize = 0; i < count * 8; i += 8) {
        const value = load<f64>(values + ((<usize>load<u32>(cursors + i, 4) - nodes) >> 1));
        store<f64>(sums + i, load<f64>(sums + i) + factor * value);
      }
    }
  }
}
