const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const LONGEST_NUMBER = 1100;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** A number as programs write it, `nan` and `inf` included. Null if it is none, or overflows. */
export function readNumber(bytes: Buffer, start: number, end: number): number | null {
  const isNegative = bytes[start] === MINUS;
  let at = isNegative || bytes[start] === PLUS ? start + 1 : start;
  let whole = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      digits++;
    } else if (bytes[at] === POINT && point < 0) point = digits;
    else break;
  }
  if (at === end && digits > 0 && digits <= EXACT_DIGITS) {
    // Both operands are exact, so the quotient is the nearest double.
    const value = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point];
    return isNegative ? -value : value;
  }

  if (end - start > LONGEST_NUMBER) return null;
  const text = bytes.toString('latin1', start, end);
  if (DECIMAL.test(text)) {
    const value = Number(text);
    return Number.isFinite(value) ? value : null;
  }
  if (/^[-+]?inf(?:inity)?$/i.test(text)) return isNegative ? -Infinity : Infinity;
  return /^[-+]?nan$/i.test(text) ? NaN : null;
}
