import { GRAM_BLOCK, GRAM_BLOCK_ROWS, GRAM_COLUMNS, GRAM_PRODUCTS } from '../layout';
import { word } from './records';

const COLUMN_BYTES = GRAM_BLOCK_ROWS * 8;

function addLanes(address: usize, sums: v128): void {
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  store<f64>(address, load<f64>(address) + sum);
}

/** Two columns against four at a time, so that eight sums stay in registers. */
export function accumulateGram(gram: usize, item: usize, _scratch: usize): void {
  const block = word(gram, GRAM_BLOCK);
  const columns = word(gram, GRAM_COLUMNS);
  const i = item * 2;
  for (let j = i & ~3; j < columns; j += 4) {
    let s00 = f64x2.splat(0);
    let s01 = s00;
    let s02 = s00;
    let s03 = s00;
    let s10 = s00;
    let s11 = s00;
    let s12 = s00;
    let s13 = s00;
    let a = block + i * COLUMN_BYTES;
    let b = block + j * COLUMN_BYTES;
    for (const end = a + COLUMN_BYTES; a < end; a += 16, b += 16) {
      const a0 = v128.load(a);
      const a1 = v128.load(a, COLUMN_BYTES);
      const b0 = v128.load(b);
      s00 = f64x2.add(s00, f64x2.mul(a0, b0));
      s10 = f64x2.add(s10, f64x2.mul(a1, b0));
      const b1 = v128.load(b, COLUMN_BYTES);
      s01 = f64x2.add(s01, f64x2.mul(a0, b1));
      s11 = f64x2.add(s11, f64x2.mul(a1, b1));
      const b2 = v128.load(b, 2 * COLUMN_BYTES);
      s02 = f64x2.add(s02, f64x2.mul(a0, b2));
      s12 = f64x2.add(s12, f64x2.mul(a1, b2));
      const b3 = v128.load(b, 3 * COLUMN_BYTES);
      s03 = f64x2.add(s03, f64x2.mul(a0, b3));
      s13 = f64x2.add(s13, f64x2.mul(a1, b3));
    }
    const upper = word(gram, GRAM_PRODUCTS) + (i * columns + j) * 8;
    const lower = upper + columns * 8;
    addLanes(upper, s00);
    addLanes(upper + 8, s01);
    addLanes(upper + 16, s02);
    addLanes(upper + 24, s03);
    addLanes(lower, s10);
    addLanes(lower + 8, s11);
    addLanes(lower + 16, s12);
    addLanes(lower + 24, s13);
  }
}
