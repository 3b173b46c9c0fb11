import {
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_ROWS,
  ITEM_WORDS,
  MATRIX_BY_COLUMN,
  MATRIX_ROWS,
  MATRIX_WIDE,
  PARTITION_LEFT_END,
  PARTITION_RIGHT_START,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../layout';
import { at, outsideSet, word } from './records';

/** Writes a byte for each row: 4 if it goes right, else 0. Only loads, so that misses overlap. */
function testRows<Bin>(matrix: usize, test: usize, rows: usize, count: usize, sides: usize): void {
  const column =
    word(matrix, MATRIX_BY_COLUMN) +
    word(test, TEST_FEATURE) * word(matrix, MATRIX_ROWS) * sizeof<Bin>();
  const low = <u32>word(test, TEST_LOW);
  const span = <u32>word(test, TEST_SPAN);
  if (low === TEST_BY_SET) {
    for (let i: usize = 0; i < count; i++) {
      const bin = <u32>load<Bin>(column + <usize>load<u32>(rows + i * 4) * sizeof<Bin>());
      store<u8>(sides + i, outsideSet(span, bin) << 2);
    }
  } else {
    for (let i: usize = 0; i < count; i++) {
      const bin = <u32>load<Bin>(column + <usize>load<u32>(rows + i * 4) * sizeof<Bin>());
      store<u8>(sides + i, (<u32>(bin - low > span)) << 2);
    }
  }
}

/**
 * Each block of rows is divided privately, then claims room at both ends of the children's range.
 * The order of blocks depends on timing, which integer sums do not notice.
 */
export function partitionRows(growth: usize, index: usize, scratch: usize): void {
  const item = word(growth, GROWTH_ITEMS) + index * ITEM_WORDS * 4;
  const partition = word(item, ITEM_RECORD);
  const matrix = word(growth, GROWTH_MATRIX);
  const total = word(item, ITEM_COUNT);
  const lefts = scratch;
  const rights = lefts + ITEM_ROWS * 4 + 1024;
  const sides = rights + ITEM_ROWS * 4 + 1024;

  for (let done: usize = 0; done < total; done += ITEM_ROWS) {
    const rows = word(item, ITEM_FIRST) + done * 4;
    const count = min<usize>(ITEM_ROWS, total - done);
    if (word(matrix, MATRIX_WIDE)) testRows<u16>(matrix, partition, rows, count, sides);
    else testRows<u8>(matrix, partition, rows, count, sides);

    let left = lefts;
    let right = rights;
    for (let i: usize = 0; i < count; i++) {
      const row = load<u32>(rows + i * 4);
      const side = <usize>load<u8>(sides + i);
      store<u32>(left, row);
      store<u32>(right, row);
      left += side ^ 4;
      right += side;
    }
    const leftBytes = <u32>(left - lefts);
    const rightBytes = <u32>(right - rights);
    memory.copy(atomic.add<u32>(at(partition, PARTITION_LEFT_END), leftBytes), lefts, leftBytes);
    const rightEnd = atomic.sub<u32>(at(partition, PARTITION_RIGHT_START), rightBytes);
    memory.copy(rightEnd - rightBytes, rights, rightBytes);
  }
}
