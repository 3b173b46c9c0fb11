import {
  GROWTH_GRADIENTS,
  GROWTH_MATRIX,
  GROWTH_OFFSETS,
  MATRIX_BY_ROW,
  MATRIX_ROW_BYTES,
  SEARCH_FEATURE_COUNT,
  SEARCH_FEATURES,
} from '../layout';
import { word } from './records';

/** Rows are copied a block at a time into a buffer that stays in the first-level cache. */
const BLOCK_ROWS: usize = 256;

/**
 * WebAssembly has no prefetch. This loop does nothing but load, so the processor runs far ahead
 * in it and the cache misses overlap. Each entry of the buffer is a gradient, then `span` bytes.
 */
function gather(
  rows: usize,
  count: usize,
  source: usize,
  rowBytes: usize,
  gradients: usize,
  span: usize,
  entry: usize,
): void {
  const end = rows + count * 4;
  if (span <= 32) {
    const second: usize = span - 16;
    for (; rows < end; rows += 4, entry += span + 8) {
      const row = <usize>load<u32>(rows);
      const bins = source + row * rowBytes;
      store<i64>(entry, load<i64>(gradients + row * 8));
      v128.store(entry, v128.load(bins), 8);
      v128.store(entry + second, v128.load(bins + second), 8);
    }
  } else {
    const last: usize = span - 16;
    for (; rows < end; rows += 4, entry += span + 8) {
      const row = <usize>load<u32>(rows);
      const bins = source + row * rowBytes;
      store<i64>(entry, load<i64>(gradients + row * 8));
      v128.store(entry, v128.load(bins), 8);
      v128.store(entry, v128.load(bins, 16), 24);
      v128.store(entry, v128.load(bins, 32), 40);
      v128.store(entry + last, v128.load(bins + last), 8);
    }
  }
}

function add(bins: usize, bin: usize, gradient: i64): void {
  const address = bins + bin * 8;
  store<i64>(address, load<i64>(address) + gradient);
}

/** Four features that lie side by side in the row. */
function addFour<Bin>(
  entry: usize,
  end: usize,
  stride: usize,
  place: usize,
  h0: usize,
  h1: usize,
  h2: usize,
  h3: usize,
): void {
  for (; entry < end; entry += stride) {
    const gradient = load<i64>(entry);
    const bins = entry + place;
    const b0 = <usize>load<Bin>(bins);
    const b1 = <usize>load<Bin>(bins, sizeof<Bin>());
    const b2 = <usize>load<Bin>(bins, 2 * sizeof<Bin>());
    const b3 = <usize>load<Bin>(bins, 3 * sizeof<Bin>());
    add(h0, b0, gradient);
    add(h1, b1, gradient);
    add(h2, b2, gradient);
    add(h3, b3, gradient);
  }
}

function addTwo<Bin>(
  entry: usize,
  end: usize,
  stride: usize,
  place0: usize,
  place1: usize,
  h0: usize,
  h1: usize,
): void {
  for (; entry < end; entry += stride) {
    const gradient = load<i64>(entry);
    const b0 = <usize>load<Bin>(entry + place0);
    const b1 = <usize>load<Bin>(entry + place1);
    add(h0, b0, gradient);
    add(h1, b1, gradient);
  }
}

function addOne<Bin>(entry: usize, end: usize, stride: usize, place: usize, h0: usize): void {
  for (; entry < end; entry += stride) add(h0, <usize>load<Bin>(entry + place), load<i64>(entry));
}

/** Adds the rows' packed gradients to the bins of a search's features in `histogram`. */
export function accumulate<Bin>(
  growth: usize,
  search: usize,
  rows: usize,
  count: usize,
  histogram: usize,
  buffer: usize,
): void {
  const matrix = word(growth, GROWTH_MATRIX);
  const offsets = word(growth, GROWTH_OFFSETS);
  const features = word(search, SEARCH_FEATURES);
  const featureCount = <i32>word(search, SEARCH_FEATURE_COUNT);
  const first = word(features, 0);
  const span = ((word(features, featureCount - 1) - first + 1) * sizeof<Bin>() + 15) & ~15;
  const stride = span + 8;
  const source = word(matrix, MATRIX_BY_ROW) + first * sizeof<Bin>();
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  const gradients = word(growth, GROWTH_GRADIENTS);

  for (let done: usize = 0; done < count; done += BLOCK_ROWS) {
    const blockRows = min(BLOCK_ROWS, count - done);
    gather(rows + done * 4, blockRows, source, rowBytes, gradients, span, buffer);
    const end = buffer + blockRows * stride;
    for (let j = 0; j < featureCount;) {
      const feature = <i32>word(features, j);
      const place = (<usize>feature - first) * sizeof<Bin>() + 8;
      const h0 = histogram + word(offsets, feature);
      if (j + 3 < featureCount && <i32>word(features, j + 3) === feature + 3) {
        const h1 = histogram + word(offsets, feature + 1);
        const h2 = histogram + word(offsets, feature + 2);
        const h3 = histogram + word(offsets, feature + 3);
        addFour<Bin>(buffer, end, stride, place, h0, h1, h2, h3);
        j += 4;
      } else if (j + 1 < featureCount) {
        const other = word(features, j + 1);
        const otherPlace = (other - first) * sizeof<Bin>() + 8;
        const h1 = histogram + word(offsets, <i32>other);
        addTwo<Bin>(buffer, end, stride, place, otherPlace, h0, h1);
        j += 2;
      } else {
        addOne<Bin>(buffer, end, stride, place, h0);
        j += 1;
      }
    }
  }
}
