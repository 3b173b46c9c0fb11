// Loops over entries are compiled for each type of `Entry`. An i64 or a v128 is a whole cell, to be
// added as it is. A u64 is a weight and the offset of its class.
import {
  MATRIX_BY_COLUMN,
  MATRIX_BY_ROW,
  MATRIX_ROWS,
  MATRIX_ROW_BYTES,
  MATRIX_WIDE,
} from '../../layout';
import {
  BY_GINI,
  BY_NEWTON,
  GROWTH_BIN_COUNTS,
  GROWTH_CELLS_AT,
  GROWTH_CELL_BYTES,
  GROWTH_CRITERION,
  GROWTH_ENTRIES,
  GROWTH_MATRIX,
  WORK_LISTS,
  WORK_MARKS,
} from '../../tree-layout';
import { word } from '../records';
import { clearMarks, listMarks, mark } from './draws';

export function hasHessians(growth: usize): bool {
  return word(growth, GROWTH_CRITERION) === BY_NEWTON;
}

export function hasClasses(growth: usize): bool {
  return <i32>word(growth, GROWTH_CRITERION) >= BY_GINI;
}

export function hasManyClasses(growth: usize): bool {
  return hasClasses(growth) && word(growth, GROWTH_CELL_BYTES) > 8;
}

export function countBins(growth: usize, feature: usize): usize {
  return word(word(growth, GROWTH_BIN_COUNTS), <i32>feature);
}

export function addEntry<Entry>(cells: usize, bin: usize, cellBytes: usize, entry: Entry): void {
  if (isVector<Entry>()) {
    const cell = cells + bin * 16;
    v128.store(cell, i64x2.add(v128.load(cell), <v128>entry));
  } else if (isSigned<Entry>()) {
    const cell = cells + bin * 8;
    store<i64>(cell, load<i64>(cell) + <i64>entry);
  } else {
    const count = cells + bin * cellBytes + <usize>((<u64>entry) >> 32);
    store<u32>(count, load<u32>(count) + <u32>entry);
  }
}

/** Whole vectors are cleared. */
export function clearCells(cells: usize, bytes: usize): void {
  for (const end = cells + bytes; cells < end; cells += 16) v128.store(cells, i64x2.splat(0));
}

/** Writes the bins that have any weight as ascending u32s, and says how many there are. */
export function listPresent(growth: usize, cells: usize, binCount: usize, list: usize): usize {
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  let next = list;
  if (hasManyClasses(growth)) {
    for (let bin: usize = 0; bin < binCount; bin++) {
      let any: i64 = 0;
      for (const end = cells + cellBytes; cells < end; cells += 8) any |= load<i64>(cells);
      store<u32>(next, bin);
      next += <usize>(any !== 0) * 4;
    }
  } else {
    let bin: usize = 0;
    // In a large node most cells have weight, and so can be passed four at a time.
    for (let bins = i32x4(0, 1, 2, 3); bin + 4 <= binCount; bin += 4, cells += cellBytes * 4) {
      let first = v128.load(cells);
      let second = v128.load(cells + cellBytes * 2);
      if (cellBytes === 16) {
        first = v128.load64_lane(cells + 16, first, 1);
        second = v128.load64_lane(cells + 48, second, 1);
      }
      const zero = i64x2.splat(0);
      const absent =
        i64x2.bitmask(i64x2.eq(first, zero)) | (i64x2.bitmask(i64x2.eq(second, zero)) << 2);
      v128.store(next, bins);
      bins = i32x4.add(bins, i32x4.splat(4));
      if (!absent) {
        next += 16;
        continue;
      }
      next += <usize>(~absent & 1) * 4;
      store<u32>(next, bin + 1);
      next += <usize>(~absent & 2) * 2;
      store<u32>(next, bin + 2);
      next += <usize>(~absent & 4);
      store<u32>(next, bin + 3);
      next += (<usize>(~absent & 8)) >> 1;
    }
    for (; bin < binCount; bin++, cells += cellBytes) {
      store<u32>(next, bin);
      next += <usize>(load<i64>(cells) !== 0) * 4;
    }
  }
  return (next - list) >> 2;
}

/** The address of row 0's bin. A matrix that lacks the layout by column is read by row. */
export function firstBinOf(matrix: usize, feature: usize): usize {
  const byColumn = word(matrix, MATRIX_BY_COLUMN);
  const bins = byColumn ? feature * word(matrix, MATRIX_ROWS) : feature;
  return (byColumn ? byColumn : word(matrix, MATRIX_BY_ROW)) + (bins << word(matrix, MATRIX_WIDE));
}

/** The bytes from one row's bin to the next row's. */
export function binStrideOf(matrix: usize): usize {
  if (word(matrix, MATRIX_BY_COLUMN)) return word(matrix, MATRIX_WIDE) + 1;
  return word(matrix, MATRIX_ROW_BYTES);
}

function tallyAs<Bin, Entry>(
  growth: usize,
  feature: usize,
  rows: usize,
  count: usize,
  work: usize,
): usize {
  const bins = firstBinOf(word(growth, GROWTH_MATRIX), feature);
  const stride = binStrideOf(word(growth, GROWTH_MATRIX));
  const entries = word(growth, GROWTH_ENTRIES);
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const cells = work + word(growth, GROWTH_CELLS_AT);
  const binCount = countBins(growth, feature);
  const end = rows + count * 4;
  const isSparse = count * 2 < binCount;

  if (isSparse) {
    clearMarks(work + WORK_MARKS, binCount);
    for (let next = rows; next < end; next += 4) {
      const bin = <usize>load<Bin>(bins + <usize>load<u32>(next) * stride);
      mark(work + WORK_MARKS, bin);
      if (isVector<Entry>()) v128.store(cells + bin * 16, i64x2.splat(0));
      else if (isSigned<Entry>()) store<i64>(cells + bin * 8, 0);
      else clearCells(cells + bin * cellBytes, cellBytes);
    }
  } else {
    clearCells(cells, binCount * cellBytes);
  }
  for (let next = rows; next < end; next += 4) {
    const row = <usize>load<u32>(next);
    const entry = load<Entry>(entries + row * sizeof<Entry>());
    addEntry<Entry>(cells, <usize>load<Bin>(bins + row * stride), cellBytes, entry);
  }
  if (isSparse) return listMarks(work + WORK_MARKS, binCount, work + WORK_LISTS);
  return listPresent(growth, cells, binCount, work + WORK_LISTS);
}

function tallyBins<Bin>(
  growth: usize,
  feature: usize,
  rows: usize,
  count: usize,
  work: usize,
): usize {
  if (hasHessians(growth)) return tallyAs<Bin, v128>(growth, feature, rows, count, work);
  if (hasManyClasses(growth)) return tallyAs<Bin, u64>(growth, feature, rows, count, work);
  return tallyAs<Bin, i64>(growth, feature, rows, count, work);
}

/**
 * Sums one feature's cells straight from the rows, lists the bins present, and says how many there
 * are. With few rows for the bins, only those cells are touched; the others are left as rubbish.
 */
export function tally(
  growth: usize,
  feature: usize,
  rows: usize,
  count: usize,
  work: usize,
): usize {
  if (word(word(growth, GROWTH_MATRIX), MATRIX_WIDE)) {
    return tallyBins<u16>(growth, feature, rows, count, work);
  }
  return tallyBins<u8>(growth, feature, rows, count, work);
}
