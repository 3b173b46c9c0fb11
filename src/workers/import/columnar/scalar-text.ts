import { isUtf8 } from 'node:buffer';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes } from '../../../shared/wording.ts';
import { check, Refusal } from './columnar-file.ts';
import { bigIntegerAt, DAY, JULIAN_DAY_OF_1970, numberReader } from './scalar-numbers.ts';
import type { IntervalParts, Scalar } from './scalar.ts';
import { bytesAt, type Values } from './values.ts';

const NANOSECONDS_PER_DAY = 86_400_000_000_000n;
/** The calendar repeats after 400 years. */
const DAYS_PER_CYCLE = 146_097n;

export function checkCell(bytes: number): void {
  if (bytes <= importLimits.cellBytes) return;
  throw new Refusal(
    `has a cell over the limit of ${formatBytes(importLimits.cellBytes)}. ` +
      'Export it again without the column that holds such cells.',
  );
}

export function checkUtf8(bytes: Uint8Array): void {
  check(isUtf8(bytes), 'its text is not UTF-8');
}

/** A value written out with all its digits. */
export function textAt(scalar: Scalar, values: Values, index: number): string {
  const { view } = values;
  switch (scalar.kind) {
    case 'null':
      return '';
    case 'boolean':
      return String(view.getUint8(index) !== 0);
    case 'float':
      return String(numberReader(scalar, values)(index));
    case 'integer': {
      const value = numberReader(scalar, values)(index);
      if (value !== null) return String(value);
      return String(view[scalar.isSigned ? 'getBigInt64' : 'getBigUint64'](8 * index, true));
    }
    case 'decimal':
      return decimalText(bigIntegerAt(values, index, scalar.isBigEndian), scalar.scale);
    case 'duration':
      return decimalText(bigIntegerAt(values, index), Math.log10(scalar.perSecond));
    case 'days':
      return dateText(bigIntegerAt(values, index) * NANOSECONDS_PER_DAY);
    case 'timestamp':
      return dateText(bigIntegerAt(values, index) * BigInt(1e9 / scalar.perSecond));
    case 'int96': {
      const days = BigInt(view.getInt32(12 * index + 8, true) - JULIAN_DAY_OF_1970);
      return dateText(days * NANOSECONDS_PER_DAY + view.getBigInt64(12 * index, true));
    }
    case 'time': {
      const time = bigIntegerAt(values, index) * BigInt(1e9 / scalar.perSecond);
      const isInDay = time >= 0n && time <= NANOSECONDS_PER_DAY;
      return isInDay ? timeText(time) : `${decimalText(time, 9)} seconds`;
    }
    case 'interval':
      return intervalText(scalar.parts, bytesAt(values, index));
    case 'uuid':
      return bytesAt(values, index)
        .toString('hex')
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    case 'text':
    case 'binary': {
      const bytes = bytesAt(values, index);
      checkCell(bytes.length);
      if (scalar.kind === 'text') checkUtf8(bytes);
      else if (!isUtf8(bytes) || bytes.some(isControl)) return `0x${bytes.toString('hex')}`;
      return bytes.toString();
    }
  }
}

/** A value inside a list or a map. JSON has no NaN, which is null, or infinity, which is text. */
export function jsonAt(scalar: Scalar, values: Values, index: number): string {
  if (index < 0 || scalar.kind === 'null') return 'null';
  const text = textAt(scalar, values, index);
  switch (scalar.kind) {
    case 'float':
      if (text === 'NaN') return 'null';
      return text.endsWith('Infinity') ? `"${text}"` : text;
    case 'boolean':
    case 'integer':
    case 'decimal':
    case 'duration':
      return text;
    default:
      return JSON.stringify(text);
  }
}

function isControl(byte: number): boolean {
  return byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d;
}

function decimalText(digits: bigint, scale: number): string {
  if (scale <= 0) return String(digits * 10n ** BigInt(-scale));
  const padded = String(digits < 0n ? -digits : digits).padStart(scale + 1, '0');
  const fraction = padded.slice(-scale).replace(/0+$/, '');
  return `${digits < 0n ? '-' : ''}${padded.slice(0, -scale)}${fraction && '.'}${fraction}`;
}

function timeText(nanoseconds: bigint): string {
  const minutes = Number(nanoseconds / 60_000_000_000n);
  const seconds = decimalText(nanoseconds % 60_000_000_000n, 9).replace(/^\d\b/, '0$&');
  const pad = (part: number): string => String(part).padStart(2, '0');
  return `${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}:${seconds}`;
}

/** ISO 8601 for any year, also one that a `Date` cannot hold. */
function dateText(nanoseconds: bigint): string {
  const time = ((nanoseconds % NANOSECONDS_PER_DAY) + NANOSECONDS_PER_DAY) % NANOSECONDS_PER_DAY;
  const days = (nanoseconds - time) / NANOSECONDS_PER_DAY;
  const near = new Date(Number(days % DAYS_PER_CYCLE) * DAY);
  const year = near.getUTCFullYear() + 400 * Number(days / DAYS_PER_CYCLE);
  const yearText =
    year >= 0 && year <= 9999
      ? String(year).padStart(4, '0')
      : `${year < 0 ? '-' : '+'}${String(Math.abs(year)).padStart(6, '0')}`;
  return `${yearText}${near.toISOString().slice(4, 10)}${time === 0n ? '' : `T${timeText(time)}`}`;
}

/** An ISO 8601 duration. Months and days have no fixed length, so it cannot be a number. */
function intervalText(parts: IntervalParts, bytes: Buffer): string {
  const seconds = (ticks: number | bigint, scale: number): string =>
    `T${decimalText(BigInt(ticks), scale)}S`;
  const first = bytes.readInt32LE(0);
  if (parts === 'months') return `P${first}M`;
  const second = bytes.readInt32LE(4);
  if (parts === 'days-millis') return `P${first}D${seconds(second, 3)}`;
  return parts === 'months-days-millis'
    ? `P${first}M${second}D${seconds(bytes.readUInt32LE(8), 3)}`
    : `P${first}M${second}D${seconds(bytes.readBigInt64LE(8), 9)}`;
}
