import { ITEM_ROWS, MATRIX_WIDE, SHUFFLES } from '../../layout';
import {
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_WORDS,
  PARTITION_LEFT_END,
  PARTITION_RIGHT_START,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../tree-layout';
import { at, word } from '../records';
import { binStrideOf, firstBinOf } from './cells';
import { isMarked } from './draws';

/** With fewer rows, making a table of the bins costs more than it saves. */
const LEAST_TABLE_ROWS: usize = 1024;

/** 1 if the bin is not in the list, else 0: a binary search without branches. */
export function outsideList(list: usize, bin: u32): u32 {
  let place = list + 4;
  for (let count = <usize>load<u32>(list); count > 1; count -= count >> 1) {
    const middle = place + (count >> 1) * 4;
    place = select<usize>(middle, place, load<u32>(middle) <= bin);
  }
  return <u32>(load<u32>(place) !== bin);
}

/** Writes a byte for each row: 4 if it goes right, else 0. Only loads, so that misses overlap. */
function testRows<Bin>(matrix: usize, test: usize, rows: usize, count: usize, sides: usize): void {
  const bins = firstBinOf(matrix, word(test, TEST_FEATURE));
  const stride = binStrideOf(matrix);
  const low = <u32>word(test, TEST_LOW);
  const span = <u32>word(test, TEST_SPAN);
  if (<i32>low < TEST_BY_SET) {
    for (let i: usize = 0; i < count; i++) {
      const bin = <u32>load<Bin>(bins + <usize>load<u32>(rows + i * 4) * stride);
      store<u8>(sides + i, (<u32>(bin - low > span)) << 2);
    }
  } else {
    for (let i: usize = 0; i < count; i++) {
      const bin = <u32>load<Bin>(bins + <usize>load<u32>(rows + i * 4) * stride);
      const right = low === TEST_BY_SET ? isMarked(span, bin) ^ 1 : outsideList(span, bin);
      store<u8>(sides + i, right << 2);
    }
  }
}

/** As `testRows` for a column of bytes, by a table of each bin's side, four rows at a time. */
function lookUpRows(bins: usize, test: usize, rows: usize, count: usize, sides: usize): void {
  const table = sides - 512;
  const low = <u32>word(test, TEST_LOW);
  const span = <u32>word(test, TEST_SPAN);
  for (let bin: u32 = 0; bin < 256; bin++) {
    const right = low === TEST_BY_SET ? isMarked(span, bin) ^ 1 : <u32>(bin - low > span);
    store<u8>(table + bin, right << 2);
  }
  const end = rows + count * 4;
  for (; rows + 16 <= end; rows += 16, sides += 4) {
    store<u8>(sides, load<u8>(table + <usize>load<u8>(bins + <usize>load<u32>(rows))));
    store<u8>(sides, load<u8>(table + <usize>load<u8>(bins + <usize>load<u32>(rows, 4))), 1);
    store<u8>(sides, load<u8>(table + <usize>load<u8>(bins + <usize>load<u32>(rows, 8))), 2);
    store<u8>(sides, load<u8>(table + <usize>load<u8>(bins + <usize>load<u32>(rows, 12))), 3);
  }
  for (; rows < end; rows += 4, sides++) {
    store<u8>(sides, load<u8>(table + <usize>load<u8>(bins + <usize>load<u32>(rows))));
  }
}

/**
 * Copies each row to `lefts`, which may be `rows` itself, or to `rights`, and gives the bytes of the
 * former. After its ITEM_ROWS row numbers, `rights` has room for a kilobyte and a byte a row.
 */
export function divideRows(
  matrix: usize,
  test: usize,
  rows: usize,
  count: usize,
  lefts: usize,
  rights: usize,
): usize {
  const sides = rights + ITEM_ROWS * 4 + 1024;
  if (word(matrix, MATRIX_WIDE)) testRows<u16>(matrix, test, rows, count, sides);
  else if (count < LEAST_TABLE_ROWS || binStrideOf(matrix) > 1) {
    testRows<u8>(matrix, test, rows, count, sides);
  } else lookUpRows(firstBinOf(matrix, word(test, TEST_FEATURE)), test, rows, count, sides);

  let left = lefts;
  let i: usize = 0;
  for (; i + 4 <= count; i += 4) {
    const four = v128.load(rows + i * 4);
    const toRight = load<u32>(sides + i);
    // One product gathers the four sides into four bits, and the other adds them up.
    const pattern = ((toRight * 0x00408102) >> 24) & 15;
    v128.store(left, i8x16.swizzle(four, v128.load(SHUFFLES + (pattern ^ 15) * 16)));
    v128.store(rights, i8x16.swizzle(four, v128.load(SHUFFLES + pattern * 16)));
    const rightBytes = <usize>((toRight * 0x01010101) >> 24);
    left += 16 - rightBytes;
    rights += rightBytes;
  }
  for (; i < count; i++) {
    const row = load<u32>(rows + i * 4);
    const side = <usize>load<u8>(sides + i);
    store<u32>(left, row);
    store<u32>(rights, row);
    left += side ^ 4;
    rights += side;
  }
  return left - lefts;
}

/**
 * Each block of rows is divided privately, then claims room at both ends of the children's range.
 * The order of blocks depends on timing, which integer sums do not notice.
 */
export function partitionRows(growth: usize, index: usize, lefts: usize): void {
  const item = word(growth, GROWTH_ITEMS) + index * ITEM_WORDS * 4;
  const partition = word(item, ITEM_RECORD);
  const matrix = word(growth, GROWTH_MATRIX);
  const total = word(item, ITEM_COUNT);
  const rights = lefts + ITEM_ROWS * 4 + 1024;

  for (let done: usize = 0; done < total; done += ITEM_ROWS) {
    const rows = word(item, ITEM_FIRST) + done * 4;
    const count = min<usize>(ITEM_ROWS, total - done);
    const leftBytes = <u32>divideRows(matrix, partition, rows, count, lefts, rights);
    const rightBytes = <u32>count * 4 - leftBytes;
    memory.copy(atomic.add<u32>(at(partition, PARTITION_LEFT_END), leftBytes), lefts, leftBytes);
    const rightEnd = atomic.sub<u32>(at(partition, PARTITION_RIGHT_START), rightBytes);
    memory.copy(rightEnd - rightBytes, rights, rightBytes);
  }
}
