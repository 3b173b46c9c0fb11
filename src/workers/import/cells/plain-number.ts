import type { ColumnCells } from './column-cells.ts';

const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LETTER_E = 0x65;

/** 10^22 is the largest power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const EXACT_BELOW = 1e15;

const OTHER = 0;
const EMPTY = 1;
const WHOLE = 2;
const FRACTION = 3;
const AMBIGUOUS = 4;

/** A whole number reads the same under either mark. In 1.234 the mark could separate thousands. */
export const Plain = {
  other: OTHER,
  empty: EMPTY,
  whole: WHOLE,
  fraction: FRACTION,
  ambiguous: AMBIGUOUS,
} as const;

/**
 * Reads a whole column: plain numbers go to `values`, and `kinds` says what each cell was. Cells
 * of up to nine digits, which are most, are read here in integer arithmetic.
 */
export function readPlainNumbers(
  { bytes, starts, ends }: ColumnCells,
  mark: number,
  values: Float64Array,
  kinds: Int32Array,
): void {
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    const end = ends[row];
    if (start === end) {
      values[row] = NaN;
      kinds[row] = EMPTY;
      continue;
    }
    const lead = bytes[start];
    if (end - start === 1 && (lead - ZERO) >>> 0 < 10) {
      values[row] = lead - ZERO;
      kinds[row] = WHOLE;
      continue;
    }

    const first = lead === MINUS ? start + 1 : start;
    let mantissa = 0;
    let markAt = end;
    let i = first;
    if (end - first <= 9) {
      for (; i < end; i++) {
        const digit = bytes[i] - ZERO;
        if (digit >>> 0 < 10) mantissa = (Math.imul(mantissa, 10) + digit) | 0;
        else if (digit === mark - ZERO && markAt === end) markAt = i;
        else break;
      }
    }
    const wholeDigits = markAt - first;
    if (
      i < end ||
      wholeDigits === 0 ||
      markAt === end - 1 ||
      (wholeDigits > 1 && bytes[first] === ZERO)
    ) {
      kinds[row] = readAnyLength(bytes, start, end, mark, values, row);
      continue;
    }
    const decimals = markAt === end ? 0 : end - markAt - 1;
    const value = mantissa / POWERS[decimals];
    values[row] = first > start ? -value : value;
    const isAmbiguous = decimals === 3 && wholeDigits <= 3 && bytes[first] !== ZERO;
    kinds[row] = decimals === 0 ? WHOLE : isAmbiguous ? AMBIGUOUS : FRACTION;
  }
}

/**
 * Reads `[-]digits[mark digits][e[±]digits]` straight from bytes into `values[row]`, correctly
 * rounded. It declines all else, and whatever may be an identifier: 007, or 16 digits.
 */
function readAnyLength(
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  row: number,
): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let i = first;
  let mantissa = 0;
  let digit: number;
  for (; i < end && (digit = bytes[i] - ZERO) >>> 0 < 10; i++) mantissa = mantissa * 10 + digit;
  const wholeDigits = i - first;
  if (wholeDigits === 0 || wholeDigits > 15) return OTHER;
  if (wholeDigits > 1 && bytes[first] === ZERO) return OTHER;
  if (i === end) {
    values[row] = first > start ? -mantissa : mantissa;
    return WHOLE;
  }

  // Digits beyond those that `mantissa` holds exactly go to `tail`.
  let decimals = 0;
  let tail = 0;
  let tailDigits = 0;
  if (bytes[i] === mark) {
    const afterMark = ++i;
    for (; i < end && (digit = bytes[i] - ZERO) >>> 0 < 10; i++) {
      if (mantissa < EXACT_BELOW / 10) {
        mantissa = mantissa * 10 + digit;
      } else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    decimals = i - afterMark;
    if (decimals === 0) return OTHER;
  }

  let kind: number = decimals > 0 ? FRACTION : WHOLE;
  let shift = decimals;
  if (i < end) {
    shift -= readExponent(bytes, i, end);
    if (shift !== shift) return OTHER;
  } else if (decimals === 3 && wholeDigits <= 3 && bytes[first] !== ZERO) {
    kind = AMBIGUOUS;
  }

  // One operation on two exact doubles is correctly rounded (Clinger, 1990).
  let value = NaN;
  if (tailDigits === 0 && Math.abs(shift) < POWERS.length) {
    value = shift >= 0 ? mantissa / POWERS[shift] : mantissa * POWERS[-shift];
  } else if (tailDigits <= 4 && shift >= 0 && shift < POWERS.length) {
    value = divideLong(mantissa, tail, POWERS[tailDigits], POWERS[shift]);
  }
  if (value !== value) value = Number(bytes.toString('latin1', first, end).replace(',', '.'));
  if (value === Infinity) return OTHER;
  values[row] = first > start ? -value : value;
  return kind;
}

/** NaN unless the rest of the cell is an exponent of up to three digits. */
function readExponent(bytes: Buffer, start: number, end: number): number {
  if ((bytes[start] | 0x20) !== LETTER_E || start + 1 === end) return NaN;
  const sign = bytes[start + 1];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if (first === end || end - first > 3) return NaN;
  let exponent = 0;
  for (let i = first; i < end; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >>> 0 >= 10) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

/**
 * (head × scale + tail) / divisor for up to 19 digits, as programs print doubles. The quotient is
 * corrected by its exact remainder. NaN when the result is too near a tie to be sure of.
 */
function divideLong(head: number, tail: number, scale: number, divisor: number): number {
  const high = head * scale;
  const low = productError(head, scale, high) + tail;
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const value = quotient + correction * (1 + 1e-12);
  return value === quotient + correction * (1 - 1e-12) ? value : NaN;
}

/** Exactly a × b − product, where `product` is a × b rounded (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134_217_729 * a;
  const splitB = 134_217_729 * b;
  const aHigh = splitA - (splitA - a);
  const bHigh = splitB - (splitB - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
