import {
  MATRIX_BY_COLUMN,
  MATRIX_BY_ROW,
  MATRIX_ROW_BYTES,
  MATRIX_ROWS,
  MATRIX_WIDE,
} from '../layout';
import { word } from './records';

/**
 * Gives each f64 value its u16 bin: 0 for NaN, else 1 plus the number of edges below it. `edges`
 * holds 2^steps values, padded with infinity. The search has no branches, and four run at once to
 * hide each other's latency, so both buffers need room for `count` rounded up to four.
 */
export function binValues(
  values: usize,
  count: usize,
  edges: usize,
  steps: u32,
  bins: usize,
): void {
  for (let i: usize = 0; i < count; i += 4) {
    const x0 = load<f64>(values + i * 8);
    const x1 = load<f64>(values + i * 8, 8);
    const x2 = load<f64>(values + i * 8, 16);
    const x3 = load<f64>(values + i * 8, 24);
    let p0 = edges;
    let p1 = edges;
    let p2 = edges;
    let p3 = edges;
    for (let step = (<usize>4) << (<usize>steps); step >= 8; step >>= 1) {
      const probe = step - 8;
      p0 += step & (0 - <usize>(load<f64>(p0 + probe) < x0));
      p1 += step & (0 - <usize>(load<f64>(p1 + probe) < x1));
      p2 += step & (0 - <usize>(load<f64>(p2 + probe) < x2));
      p3 += step & (0 - <usize>(load<f64>(p3 + probe) < x3));
    }
    store<u16>(bins + i * 2, ((p0 - edges) >> 3) + <usize>(x0 === x0));
    store<u16>(bins + i * 2, ((p1 - edges) >> 3) + <usize>(x1 === x1), 2);
    store<u16>(bins + i * 2, ((p2 - edges) >> 3) + <usize>(x2 === x2), 4);
    store<u16>(bins + i * 2, ((p3 - edges) >> 3) + <usize>(x3 === x3), 6);
  }
}

function scatter<Bin>(
  matrix: usize,
  feature: usize,
  first: usize,
  count: usize,
  bins: usize,
): void {
  const rowBytes = word(matrix, MATRIX_ROW_BYTES);
  let byRow = word(matrix, MATRIX_BY_ROW) + first * rowBytes + feature * sizeof<Bin>();
  let byColumn =
    word(matrix, MATRIX_BY_COLUMN) + (feature * word(matrix, MATRIX_ROWS) + first) * sizeof<Bin>();
  for (const end = bins + count * 2; bins < end; bins += 2) {
    const bin = <Bin>load<u16>(bins);
    store<Bin>(byRow, bin);
    store<Bin>(byColumn, bin);
    byRow += rowBytes;
    byColumn += sizeof<Bin>();
  }
}

/** Writes one feature's u16 bins, for consecutive rows, into both layouts of a matrix. */
export function storeBins(
  matrix: usize,
  feature: usize,
  firstRow: usize,
  count: usize,
  bins: usize,
): void {
  if (word(matrix, MATRIX_WIDE)) scatter<u16>(matrix, feature, firstRow, count, bins);
  else scatter<u8>(matrix, feature, firstRow, count, bins);
}
