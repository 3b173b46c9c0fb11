import type { Scalar } from './scalar.ts';
import { bytesAt, type Values } from './values.ts';

export const DAY = 86_400_000;
export const JULIAN_DAY_OF_1970 = 2_440_588;
const LAST_DATE = 8.64e15;
/** Powers of ten are doubles up to here, so dividing by one rounds only once. */
const LARGEST_EXACT_SCALE = 22;

/** A value that no number can hold: a whole number from 2⁵³ up, or a date out of range. */
export const TOO_LARGE = null;

export type NumberReader = (index: number) => number | typeof TOO_LARGE;

/** Reads values as a `NumberColumn` holds them. */
export function numberReader(scalar: Scalar, values: Values): NumberReader {
  const { view, width } = values;
  switch (scalar.kind) {
    case 'boolean':
      return (index) => view.getUint8(index);
    case 'float':
      if (width === 8) return (index) => view.getFloat64(8 * index, true);
      if (width === 4) return (index) => view.getFloat32(4 * index, true);
      return (index) => view.getFloat16(2 * index, true);
    case 'integer': {
      const read = integerReader(values, scalar.isSigned);
      return width < 8 ? read : (index) => within(read(index), Number.MAX_SAFE_INTEGER);
    }
    case 'decimal':
      return decimalReader(scalar.scale, scalar.isBigEndian, values);
    case 'days':
      return (index) => within(view.getInt32(4 * index, true) * DAY, LAST_DATE);
    case 'timestamp': {
      const read = millisecondReader(values, scalar.perSecond);
      return (index) => within(read(index), LAST_DATE);
    }
    case 'int96':
      return (index) => {
        const days = view.getInt32(12 * index + 8, true) - JULIAN_DAY_OF_1970;
        return within(days * DAY + longAt(view, 12 * index) / 1e6, LAST_DATE);
      };
    case 'time': {
      const read = millisecondReader(values, scalar.perSecond);
      return (index) => (read(index) < 0 ? TOO_LARGE : within(read(index), DAY));
    }
    case 'duration':
      return decimalReader(Math.log10(scalar.perSecond), false, values);
    default:
      return () => NaN;
  }
}

function within(value: number, most: number): number | typeof TOO_LARGE {
  return Math.abs(value) <= most ? value : TOO_LARGE;
}

/** A signed 64-bit integer, rounded to the nearest double. */
export function longAt(view: DataView, at: number): number {
  return view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);
}

export function integerReader({ view, width }: Values, isSigned: boolean): (at: number) => number {
  switch (isSigned ? -width : width) {
    case -1:
      return (at) => view.getInt8(at);
    case 1:
      return (at) => view.getUint8(at);
    case -2:
      return (at) => view.getInt16(2 * at, true);
    case 2:
      return (at) => view.getUint16(2 * at, true);
    case -4:
      return (at) => view.getInt32(4 * at, true);
    case 4:
      return (at) => view.getUint32(4 * at, true);
    case -8:
      return (at) => longAt(view, 8 * at);
    default:
      return (at) => view.getUint32(8 * at + 4, true) * 2 ** 32 + view.getUint32(8 * at, true);
  }
}

/** An integer of any width, in two's complement. */
export function bigIntegerAt(values: Values, index: number, isBigEndian = false): bigint {
  if (!isBigEndian && values.width === 8) return values.view.getBigInt64(8 * index, true);
  const bytes = bytesAt(values, index);
  const digits = (isBigEndian ? bytes : Buffer.from(bytes).reverse()).toString('hex');
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${digits}`));
}

function millisecondReader(values: Values, perSecond: number): (index: number) => number {
  const read = integerReader(values, true);
  if (perSecond <= 1000) return (index) => read(index) * (1000 / perSecond);
  const perMillisecond = perSecond / 1000;
  const { view } = values;
  return (index) => {
    const ticks = read(index);
    if (Math.abs(ticks) <= Number.MAX_SAFE_INTEGER) return ticks / perMillisecond;
    // Long division by halves, so that a whole millisecond stays whole.
    const high = view.getInt32(8 * index + 4, true);
    const low = (high % perMillisecond) * 2 ** 32 + view.getUint32(8 * index, true);
    const whole = Math.trunc(high / perMillisecond) * 2 ** 32 + Math.trunc(low / perMillisecond);
    return whole + (low % perMillisecond) / perMillisecond;
  };
}

function decimalReader(scale: number, isBigEndian: boolean, values: Values): NumberReader {
  const { bytes, width, bounds } = values;
  const isQuick = scale >= 0 && scale <= LARGEST_EXACT_SCALE;
  const divisor = Number(`1e${scale}`);
  const step = isBigEndian ? 1 : -1;
  return (index) => {
    const start = bounds ? bounds.starts[index] : index * width;
    const length = bounds ? bounds.ends[index] - start : width;
    let at = isBigEndian ? start : start + length - 1;
    let digits = length > 0 ? (bytes[at] << 24) >> 24 : 0;
    for (let i = 1; i < length; i++) digits = digits * 256 + bytes[(at += step)];
    if (isQuick && Math.abs(digits) < 2 ** 52) return digits / divisor;
    const value = Number(`${bigIntegerAt(values, index, isBigEndian)}e${-scale}`);
    return scale > 0 ? value : within(value, Number.MAX_SAFE_INTEGER);
  };
}
