import {
  CELLS_BYTES,
  CELLS_CODES,
  CELLS_ENDS,
  CELLS_ROWS,
  CELLS_STARTS,
  CELLS_VALUES,
  EXACT_POWERS,
  NO_CODE,
  PLAIN_AMBIGUOUS,
  PLAIN_EMPTY,
  PLAIN_FRACTION,
  PLAIN_OTHER,
  PLAIN_UNROUNDED,
  PLAIN_WHOLE,
  UNREAD,
  UNROUNDED,
} from '../table-layout';
import { word } from './records';

const ZERO: u8 = 0x30;
const MINUS: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const LETTER_E: u8 = 0x65;
/** More whole digits than this may be an identifier. */
const MOST_WHOLE_DIGITS = 15;

function lanes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/** The 16 bytes before `end`, less the character 0. */
function digitsBefore(end: usize): v128 {
  return i8x16.sub(v128.load(end - 16), i8x16.splat(ZERO));
}

/** The number that the last `count` lanes spell, by joining pairs, fours and eights. */
function join(digits: v128, count: i32): u64 {
  const kept = v128.and(digits, i8x16.gt_s(lanes(), i8x16.splat(<i8>(15 - count))));
  const pairs = i16x8.shr_u(i16x8.mul(kept, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const narrow = i16x8.narrow_i32x4_s(fours, fours);
  const eights = i32x4.dot_i16x8_s(narrow, i16x8(10000, 1, 10000, 1, 10000, 1, 10000, 1));
  const both = <u64>i64x2.extract_lane(eights, 0);
  return (both & 0xffffffff) * 100000000 + (both >> 32);
}

function notDigits(digits: v128): u32 {
  return i8x16.bitmask(i8x16.gt_u(digits, i8x16.splat(9)));
}

/** How many digits follow `from`, before `end`. */
function countDigits(from: usize, end: usize): i32 {
  let next = from;
  for (let run: u32 = 16; run === 16 && next < end; next += run) {
    run = ctz(notDigits(digitsBefore(next + 16)) | 0x10000);
  }
  return <i32>(min(next, end) - from);
}

/** Exactly a × b − product, where `product` is a × b rounded (Dekker, 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const aHigh = splitA - (splitA - a);
  const bHigh = splitB - (splitB - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The quotient, corrected by its exact remainder. NaN when it is too near a tie to be sure of. */
function divideLong(mantissa: u64, divisor: f64): f64 {
  const high = <f64>(<i64>(mantissa >> 11)) * 2048;
  const low = <f64>(<i32>(mantissa & 2047));
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const value = quotient + correction * (1 + 1e-12);
  return value === quotient + correction * (1 - 1e-12) ? value : NaN;
}

/** Reads `digits[mark digits][e[±]digits]` into `out`, or NaN if it cannot round it. Gives its kind. */
function readLong(first: usize, end: usize, mark: u8, powers: usize, out: usize): i32 {
  const whole = countDigits(first, end);
  const isZero = load<u8>(first) === ZERO;
  if (whole === 0 || whole > MOST_WHOLE_DIGITS || (whole > 1 && isZero)) return PLAIN_OTHER;
  let next = first + <usize>whole;
  let mantissa = join(digitsBefore(next), whole);
  let decimals = 0;
  let fits = true;
  if (next < end && load<u8>(next) === mark) {
    decimals = countDigits(++next, end);
    if (decimals === 0) return PLAIN_OTHER;
    for (let left = decimals; left > 0;) {
      const count = ((left - 1) & 15) + 1;
      const power = load<f64>(powers + <usize>count * 8);
      fits = fits && <f64>(<i64>(mantissa >> 1)) * power < 5e18 && mantissa < 10000000000000000;
      next += <usize>count;
      left -= count;
      mantissa = mantissa * <u64>(<i64>power) + join(digitsBefore(next), count);
    }
  }

  let shift = decimals;
  if (next < end) {
    if ((load<u8>(next++) | 0x20) !== LETTER_E) return PLAIN_OTHER;
    const sign = load<u8>(next);
    if (sign === MINUS || sign === PLUS) next++;
    if (next >= end || end - next > 3) return PLAIN_OTHER;
    const count = <i32>(end - next);
    if (countDigits(next, end) !== count) return PLAIN_OTHER;
    const exponent = <i32>join(digitsBefore(end), count);
    // What may overflow is left to the general reader.
    if (sign !== MINUS && exponent > 290) return PLAIN_OTHER;
    shift += sign === MINUS ? exponent : -exponent;
  }

  // One operation on two exact doubles is correctly rounded (Clinger, 1990).
  let value: f64 = NaN;
  if (fits && abs(shift) < EXACT_POWERS) {
    const power = load<f64>(powers + <usize>abs(shift) * 8);
    const exact = <f64>(<i64>mantissa);
    if (mantissa >> 53 === 0) value = shift >= 0 ? exact / power : exact * power;
    else if (shift >= 0) value = divideLong(mantissa, power);
  }
  store<f64>(out, value);
  return decimals > 0 ? PLAIN_FRACTION : PLAIN_WHOLE;
}

function count(tally: usize, kind: i32, row: usize): void {
  const entry = tally + <usize>kind * 8;
  store<u32>(entry, load<u32>(entry) + 1);
  store<u32>(entry, row, 4);
}

/**
 * Reads the plain numbers of a column, correctly rounded, and declines all else, and whatever may
 * be an identifier: 007, or 16 digits. A cell of up to 15 bytes takes no branch on its contents.
 * It goes from the last row to the first, so that the tally is left with each kind's first row.
 */
export function readNumbers(cells: usize, mark: u8, powers: usize, tally: usize): void {
  const bytes = word(cells, CELLS_BYTES);
  const starts = word(cells, CELLS_STARTS);
  const ends = word(cells, CELLS_ENDS);
  const codes = word(cells, CELLS_CODES);
  const values = word(cells, CELLS_VALUES);
  const marks = i8x16.splat(mark - ZERO);
  for (let row = word(cells, CELLS_ROWS); row-- > 0;) {
    const start = bytes + <usize>load<u32>(starts + row * 4);
    const end = bytes + <usize>load<u32>(ends + row * 4);
    const out = values + row * 8;
    store<i32>(codes + row * 4, NO_CODE);
    if (start === end) {
      store<f64>(out, NaN);
      count(tally, PLAIN_EMPTY, row);
      continue;
    }

    const isNegative = load<u8>(start) === MINUS;
    const first = start + <usize>isNegative;
    const length = <i32>(end - first);
    const digits = digitsBefore(end);
    const within = ((<u32>0xffff0000) >> (<u32>length)) & 0xffff;
    const others = notDigits(digits) & within;
    const markBit = (<u32>i8x16.bitmask(i8x16.eq(digits, marks))) & within;
    const markLane = 31 - <i32>clz(markBit);
    const hasMark = <i32>(markBit !== 0);
    const decimals = (15 - markLane) & -hasMark;
    const whole = length - decimals - hasMark;
    const isZero = <i32>(load<u8>(first) === ZERO);
    const flaws =
      (others ^ markBit) |
      (markBit & (markBit - 1)) |
      (markBit & 0x8000) |
      (<u32>(length > 15)) |
      (<u32>(whole < 1)) |
      (<u32>((<i32>(whole > 1)) & isZero));

    let kind: i32;
    let size: f64;
    if (flaws === 0) {
      const beforeMark = i8x16.le_s(lanes(), i8x16.splat(<i8>markLane));
      const closed = v128.bitselect(digitsBefore(end - 1), digits, beforeMark);
      size = <f64>(<i64>join(closed, length - hasMark)) / load<f64>(powers + <usize>decimals * 8);
      const isAmbiguous = (<i32>(decimals === 3)) & (<i32>(whole <= 3)) & (isZero ^ 1);
      kind = PLAIN_WHOLE + hasMark + isAmbiguous * (PLAIN_AMBIGUOUS - PLAIN_FRACTION);
    } else {
      kind = readLong(first, end, mark, powers, out);
      size = load<f64>(out);
      if (kind === PLAIN_OTHER) {
        store<i32>(codes + row * 4, UNREAD);
      } else if (size !== size) {
        store<i32>(codes + row * 4, UNROUNDED);
        count(tally, PLAIN_UNROUNDED, row);
      }
    }
    store<u64>(out, reinterpret<u64>(size) | ((<u64>isNegative) << 63));
    count(tally, kind, row);
  }
}
