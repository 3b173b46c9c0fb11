import { toCell } from '../../../shared/table.ts';
import { type NumberFormat, padIdentifier } from './number-formats.ts';

const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const FIRST_DATE = Date.parse('0001-01-01T00:00:00Z');
const LAST_DATE = Date.UTC(10_000, 0, 1) - 1;

/** Excel counts a 29 February 1900, which never was, so the days before it are out by one. */
const FALSE_LEAP_DAY = 60;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;
const ISO_DURATION = /^(-)?P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

export type CellValue =
  /** Held as a column of that type holds it. A duration is in seconds. */
  | { kind: 'number' | 'boolean' | 'date' | 'time' | 'duration'; value: number }
  /** An error such as `#DIV/0!`, and a formula whose result was not saved, are missing. */
  | { kind: 'text' | 'error' | 'uncalculated'; value: string };

function isWritten(cell: CellValue): cell is Extract<CellValue, { value: string }> {
  return typeof cell.value === 'string';
}

export function textOf(cell: CellValue): string {
  if (isWritten(cell)) return cell.value;
  return String(toCell(cell.kind === 'duration' ? 'number' : cell.kind, cell.value));
}

/** What is not a plain number, or is a whole one that a double would round, is left as text. */
export function readNumber(text: string, format: NumberFormat, countsFrom1904: boolean): CellValue {
  if (!DECIMAL.test(text)) return { kind: 'text', value: text };
  const value = Number(text);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    const isKept = Number.isFinite(value) && /[.eE]/.test(text);
    return isKept ? { kind: 'number', value } : { kind: 'text', value: text };
  }
  switch (format.kind) {
    case 'number':
      return { kind: 'number', value };
    case 'identifier':
      return Number.isInteger(value) && value >= 0
        ? { kind: 'text', value: padIdentifier(value, format.pattern) }
        : { kind: 'number', value };
    case 'duration':
      return { kind: 'duration', value: Math.round(value * DAY) / 1000 };
    case 'date':
    case 'time':
      return readSerial(value, format.kind, countsFrom1904);
  }
}

/** A format only hides a part of the value, so a time that has a day as well keeps it. */
function readSerial(days: number, shown: 'date' | 'time', countsFrom1904: boolean): CellValue {
  const elapsed = Math.round(days * DAY);
  const isTime = shown === 'time' ? elapsed <= DAY : elapsed < DAY && !countsFrom1904;
  if (elapsed >= 0 && isTime) return { kind: 'time', value: elapsed };
  if (elapsed < 0 && shown === 'time') return { kind: 'duration', value: elapsed / 1000 };

  let value = (countsFrom1904 ? EPOCH_1904 : EPOCH_1900) + elapsed;
  if (!countsFrom1904 && days > 0) {
    if (Math.floor(days) === FALSE_LEAP_DAY) return { kind: 'text', value: '1900-02-29' };
    if (days < FALSE_LEAP_DAY) value += DAY;
  }
  const isDate = value >= FIRST_DATE && value <= LAST_DATE;
  return isDate ? { kind: 'date', value } : { kind: 'number', value: days };
}

/** A cell of type `d`. One with a time zone is left as text, so that its conversion is reported. */
export function readIsoDate(text: string, format: NumberFormat): CellValue {
  const duration = ISO_DURATION.exec(text);
  if (duration) {
    const [, minus, days = '0', ...clock] = duration;
    const seconds = (Number(days) * DAY + millisecondsOf(clock)) / 1000;
    return { kind: 'duration', value: minus ? -seconds : seconds };
  }

  const moment = ISO_MOMENT.exec(text);
  if (!moment?.[1] && !moment?.[2]) return { kind: 'text', value: text };
  const [, day, ...clock] = moment;
  const time = millisecondsOf(clock);
  const midnight = day ? Date.parse(`${day}T00:00:00Z`) : 0;
  const isReal = !Number.isNaN(midnight) && (!day || toCell('date', midnight) === day);
  if (!isReal || time > DAY) return { kind: 'text', value: text };
  const isOnlyTime = !day || (format.kind === 'time' && /^(?:1899-12-3|1904-01-01)/.test(day));
  if (!isOnlyTime) return { kind: 'date', value: midnight + time };
  return format.kind === 'duration'
    ? { kind: 'duration', value: time / 1000 }
    : { kind: 'time', value: time };
}

function millisecondsOf([hours = '0', minutes = '0', seconds = '0']: string[]): number {
  return Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}
