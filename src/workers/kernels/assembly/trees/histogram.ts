import { MATRIX_BY_ROW, MATRIX_ROW_BYTES } from '../../layout';
import {
  GROWTH_CELL_BYTES,
  GROWTH_ENTRIES,
  GROWTH_MATRIX,
  GROWTH_OFFSETS,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  SEARCH_FEATURES,
  SEARCH_FEATURE_COUNT,
} from '../../tree-layout';
import { word } from '../records';
import { addEntry, hasHessians, hasManyClasses } from './cells';

/** Rows are copied a block at a time into a buffer that stays in the first-level cache. */
const BLOCK_ROWS: usize = 384;

/**
 * WebAssembly has no prefetch. This loop does nothing but load, so the processor runs far ahead
 * in it and the cache misses overlap. Each copy is a row's entry, then `span` bytes of its bins.
 */
function gather<Entry>(
  rows: usize,
  count: usize,
  source: usize,
  rowBytes: usize,
  entries: usize,
  span: usize,
  copy: usize,
): void {
  const end = rows + count * 4;
  const last: usize = span - 16;
  if (span <= 32) {
    for (; rows < end; rows += 4, copy += span + sizeof<Entry>()) {
      const row = <usize>load<u32>(rows);
      const bins = source + row * rowBytes;
      store<Entry>(copy, load<Entry>(entries + row * sizeof<Entry>()));
      v128.store(copy, v128.load(bins), sizeof<Entry>());
      v128.store(copy + last, v128.load(bins + last), sizeof<Entry>());
    }
  } else {
    for (; rows < end; rows += 4, copy += span + sizeof<Entry>()) {
      const row = <usize>load<u32>(rows);
      const bins = source + row * rowBytes;
      store<Entry>(copy, load<Entry>(entries + row * sizeof<Entry>()));
      v128.store(copy, v128.load(bins), sizeof<Entry>());
      v128.store(copy, v128.load(bins, 16), sizeof<Entry>() + 16);
      v128.store(copy, v128.load(bins, 32), sizeof<Entry>() + 32);
      v128.store(copy + last, v128.load(bins + last), sizeof<Entry>());
    }
  }
}

/** Four features that lie side by side in the row. */
function addFour<Bin, Entry>(
  copy: usize,
  end: usize,
  stride: usize,
  cellBytes: usize,
  place: usize,
  h0: usize,
  h1: usize,
  h2: usize,
  h3: usize,
): void {
  for (; copy < end; copy += stride) {
    const entry = load<Entry>(copy);
    const bins = copy + place;
    const b0 = <usize>load<Bin>(bins);
    const b1 = <usize>load<Bin>(bins, sizeof<Bin>());
    const b2 = <usize>load<Bin>(bins, 2 * sizeof<Bin>());
    const b3 = <usize>load<Bin>(bins, 3 * sizeof<Bin>());
    addEntry<Entry>(h0, b0, cellBytes, entry);
    addEntry<Entry>(h1, b1, cellBytes, entry);
    addEntry<Entry>(h2, b2, cellBytes, entry);
    addEntry<Entry>(h3, b3, cellBytes, entry);
  }
}

function addTwo<Bin, Entry>(
  copy: usize,
  end: usize,
  stride: usize,
  cellBytes: usize,
  place0: usize,
  place1: usize,
  h0: usize,
  h1: usize,
): void {
  for (; copy < end; copy += stride) {
    const entry = load<Entry>(copy);
    const b0 = <usize>load<Bin>(copy + place0);
    const b1 = <usize>load<Bin>(copy + place1);
    addEntry<Entry>(h0, b0, cellBytes, entry);
    addEntry<Entry>(h1, b1, cellBytes, entry);
  }
}

function accumulateAs<Bin, Entry>(
  growth: usize,
  item: usize,
  histogram: usize,
  buffer: usize,
): void {
  const search = word(item, ITEM_RECORD);
  const count = word(item, ITEM_COUNT);
  const matrix = word(growth, GROWTH_MATRIX);
  const offsets = word(growth, GROWTH_OFFSETS);
  const cellBytes = word(growth, GROWTH_CELL_BYTES);
  const features = word(search, SEARCH_FEATURES);
  const featureCount = <i32>word(search, SEARCH_FEATURE_COUNT);
  const first = word(features, 0);
  const span = ((word(features, featureCount - 1) - first + 1) * sizeof<Bin>() + 15) & ~15;
  const stride = span + sizeof<Entry>();
  const source = word(matrix, MATRIX_BY_ROW) + first * sizeof<Bin>();
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  const entries = word(growth, GROWTH_ENTRIES);

  for (let done: usize = 0; done < count; done += BLOCK_ROWS) {
    const blockRows = min(BLOCK_ROWS, count - done);
    const rows = word(item, ITEM_FIRST) + done * 4;
    gather<Entry>(rows, blockRows, source, rowBytes, entries, span, buffer);
    const end = buffer + blockRows * stride;
    for (let j = 0; j < featureCount;) {
      const feature = <i32>word(features, j);
      const place = (<usize>feature - first) * sizeof<Bin>() + sizeof<Entry>();
      const h0 = histogram + word(offsets, feature);
      if (j + 3 < featureCount && <i32>word(features, j + 3) === feature + 3) {
        const h1 = histogram + word(offsets, feature + 1);
        const h2 = histogram + word(offsets, feature + 2);
        const h3 = histogram + word(offsets, feature + 3);
        addFour<Bin, Entry>(buffer, end, stride, cellBytes, place, h0, h1, h2, h3);
        j += 4;
      } else if (j + 1 < featureCount) {
        const other = word(features, j + 1);
        const otherPlace = (other - first) * sizeof<Bin>() + sizeof<Entry>();
        const h1 = histogram + word(offsets, <i32>other);
        addTwo<Bin, Entry>(buffer, end, stride, cellBytes, place, otherPlace, h0, h1);
        j += 2;
      } else {
        for (let copy = buffer; copy < end; copy += stride) {
          addEntry<Entry>(h0, <usize>load<Bin>(copy + place), cellBytes, load<Entry>(copy));
        }
        j += 1;
      }
    }
  }
}

/** Adds the entries of an item's rows to the cells of its search's features in `histogram`. */
export function accumulate<Bin>(growth: usize, item: usize, histogram: usize, buffer: usize): void {
  if (hasHessians(growth)) accumulateAs<Bin, v128>(growth, item, histogram, buffer);
  else if (hasManyClasses(growth)) accumulateAs<Bin, u64>(growth, item, histogram, buffer);
  else accumulateAs<Bin, i64>(growth, item, histogram, buffer);
}
