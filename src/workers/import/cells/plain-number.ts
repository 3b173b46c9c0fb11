const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LETTER_E = 0x65;

/** 10^22 is the largest power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const EXACT_BELOW = 1e15;

/** What `readPlainNumber` found. */
export const Plain = {
  no: 0,
  /** No decimal mark, so it reads the same under either. */
  whole: 1,
  fraction: 2,
  /** Like 1.234, where the mark could also separate thousands. */
  ambiguous: 3,
} as const;

/**
 * Reads `[-]digits[mark digits][e[±]digits]` straight from bytes into `values[row]`, correctly
 * rounded. It declines all else, and whatever may be an identifier: 007, or 16 digits.
 */
export function readPlainNumber(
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
  let digit = 0;
  for (; i < end && (digit = bytes[i] - ZERO) >>> 0 < 10; i++) mantissa = mantissa * 10 + digit;
  const wholeDigits = i - first;
  if (wholeDigits === 0 || wholeDigits > 15) return Plain.no;
  if (wholeDigits > 1 && bytes[first] === ZERO) return Plain.no;
  if (i === end) {
    values[row] = first > start ? -mantissa : mantissa;
    return Plain.whole;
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
    if (decimals === 0) return Plain.no;
  }

  let kind: number = decimals > 0 ? Plain.fraction : Plain.whole;
  let shift = decimals;
  if (i < end) {
    shift -= readExponent(bytes, i, end);
    if (shift !== shift) return Plain.no;
  } else if (decimals === 3 && wholeDigits <= 3 && bytes[first] !== ZERO) {
    kind = Plain.ambiguous;
  }

  // One operation on two exact doubles is correctly rounded (Clinger, 1990).
  let value = NaN;
  if (tailDigits === 0 && Math.abs(shift) < POWERS.length) {
    value = shift >= 0 ? mantissa / POWERS[shift] : mantissa * POWERS[-shift];
  } else if (tailDigits <= 4 && shift >= 0 && shift < POWERS.length) {
    value = divideLong(mantissa, tail, POWERS[tailDigits], POWERS[shift]);
  }
  if (value !== value) value = Number(bytes.toString('latin1', first, end).replace(',', '.'));
  if (value === Infinity) return Plain.no;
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
