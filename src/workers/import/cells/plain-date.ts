import { calendarDay } from './date-spelling.ts';

const ZERO = 0x30;
const HYPHEN = 0x2d;
const COLON = 0x3a;
const SPACE = 0x20;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;

/** The two digits at `at` as a number, or NaN. */
function pairAt(bytes: Buffer, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : NaN;
}

/** Reads `2024-01-31` or `2024-01-31T08:30:00[Z]` straight from bytes. Anything else is NaN. */
export function readPlainDate(bytes: Buffer, start: number, end: number): number {
  const length = end - start === 20 && bytes[end - 1] === LETTER_Z ? 19 : end - start;
  if (length !== 10 && length !== 19) return NaN;
  if (bytes[start + 4] !== HYPHEN || bytes[start + 7] !== HYPHEN) return NaN;
  const year = pairAt(bytes, start) * 100 + pairAt(bytes, start + 2);
  const day = calendarDay(year, pairAt(bytes, start + 5), pairAt(bytes, start + 8));
  if (length === 10) return day;

  if (bytes[start + 10] !== LETTER_T && bytes[start + 10] !== SPACE) return NaN;
  if (bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) return NaN;
  const hour = pairAt(bytes, start + 11);
  const minute = pairAt(bytes, start + 14);
  const second = pairAt(bytes, start + 17);
  if (!(hour < 24 && minute < 60 && second < 60)) return NaN;
  return day + ((hour * 60 + minute) * 60 + second) * 1000;
}
