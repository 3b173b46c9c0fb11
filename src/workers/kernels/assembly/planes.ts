// Numbers on their way into a column's blob. `number-codec.ts` describes the layouts.
import {
  MEASURE_CONSTANT,
  MEASURE_DECIMALS,
  MEASURE_FINITE,
  MEASURE_MAX,
  MEASURE_MIN,
  MEASURE_PRESENT,
  MEASURE_SUM,
  MOST_DECIMALS,
} from '../table-layout';

/** Adding 1.5 * 2^52 leaves an integer in an f64's low bits, faster than converting. */
const ROUNDER: f64 = 6755399441055744.0;

function total(counts: v128): f64 {
  return <f64>(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
}

/** An odd value out is paired with NaN. */
function pairAt(address: usize, end: usize): v128 {
  const pair = v128.load(address);
  return address + 8 === end ? f64x2.replace_lane(pair, 1, NaN) : pair;
}

function rounded(pair: v128, scale: v128): v128 {
  return f64x2.floor(f64x2.add(f64x2.mul(pair, scale), f64x2.splat(0.5)));
}

export function measureNumbers(values: usize, count: usize, factor: f64, out: usize): void {
  const end = values + count * 8;
  const infinity = f64x2.splat(Infinity);
  const factors = f64x2.splat(factor);
  let present = i64x2.splat(0);
  let finite = present;
  let sum = f64x2.splat(0);
  let least = infinity;
  let most = f64x2.neg(infinity);
  let decimals = 0;
  let scale = f64x2.splat(1);
  for (let address = values; address < end; address += 16) {
    const pair = pairAt(address, end);
    const isPresent = f64x2.eq(pair, pair);
    const isFinite = f64x2.lt(f64x2.abs(pair), infinity);
    // All bits set is a NaN, which the comparisons pass over.
    const finiteOrNaN = v128.or(pair, v128.not(isFinite));
    present = i64x2.sub(present, isPresent);
    finite = i64x2.sub(finite, isFinite);
    sum = f64x2.add(sum, f64x2.mul(v128.and(pair, isFinite), factors));
    least = f64x2.pmin(least, finiteOrNaN);
    most = f64x2.pmax(most, finiteOrNaN);
    for (; decimals <= MOST_DECIMALS; decimals++) {
      const differs = f64x2.ne(f64x2.div(rounded(pair, scale), scale), pair);
      if (!v128.any_true(v128.and(differs, isPresent))) break;
      scale = f64x2.mul(scale, f64x2.splat(10));
    }
  }
  let same = values;
  while (same < end && load<u64>(same) === load<u64>(values)) same += 8;

  store<f64>(out, total(present), MEASURE_PRESENT * 8);
  store<f64>(out, total(finite), MEASURE_FINITE * 8);
  store<f64>(out, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), MEASURE_MIN * 8);
  store<f64>(out, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), MEASURE_MAX * 8);
  store<f64>(out, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1), MEASURE_SUM * 8);
  store<f64>(out, <f64>decimals, MEASURE_DECIMALS * 8);
  store<f64>(out, same === end ? 1 : 0, MEASURE_CONSTANT * 8);
}

/** Adds each finite value to the u32 at `floor(value * perUnit) - first`. */
export function countBars(
  values: usize,
  count: usize,
  perUnit: f64,
  first: f64,
  bars: usize,
): void {
  for (const end = values + count * 8; values < end; values += 8) {
    const value = load<f64>(values);
    // Any other adds 0 to the first bar, as a branch on scattered missing values costs more.
    const isFinite = <u32>((~reinterpret<u64>(value) << 1) >> 53 !== 0);
    const place = <u32>reinterpret<u64>(floor(value * perUnit) - first + ROUNDER) * isFinite;
    store<u32>(bars + place * 4, load<u32>(bars + place * 4) + isFinite);
  }
}

/** Writes an i64 code for each value: 0 for NaN, 1 for −0, else `round(value * scale) - base`. */
export function scaleNumbers(values: usize, count: usize, scale: f64, base: f64, out: usize): void {
  const scales = f64x2.splat(scale);
  const shift = f64x2.splat(ROUNDER - base);
  for (let i: usize = 0; i < count * 8; i += 16) {
    const pair = v128.load(values + i);
    const code = i64x2.sub(f64x2.add(rounded(pair, scales), shift), f64x2.splat(ROUNDER));
    const isNegativeZero = i64x2.eq(pair, f64x2.splat(-0.0));
    const marked = v128.bitselect(i64x2.splat(1), code, isNegativeZero);
    v128.store(out + i, v128.and(marked, f64x2.eq(pair, pair)));
  }
}

/** Writes the lowest byte of every 8-byte word, then the next, for `width` planes. */
export function splitPlanes(words: usize, count: usize, width: usize, out: usize): void {
  for (let plane: usize = 0; plane < width; plane++, out += count) {
    // Each load starts at the plane's byte, so lanes 0 and 8 are wanted. A plane may be overrun
    // by seven bytes, which the next one mends.
    for (let i: usize = 0, from = words + plane; i < count; i += 8, from += 64) {
      // prettier-ignore
      const low = i8x16.shuffle(v128.load(from), v128.load(from, 16), 0, 8, 16, 24, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
      // prettier-ignore
      const high = i8x16.shuffle(v128.load(from, 32), v128.load(from, 48), 0, 8, 16, 24, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
      store<i32>(out + i, i32x4.extract_lane(low, 0));
      store<i32>(out + i, i32x4.extract_lane(high, 0), 4);
    }
  }
}
