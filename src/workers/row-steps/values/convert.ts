import { lowestBit, Reading, READINGS_OF } from '../../../shared/cell-evidence.ts';
import { typeNouns, type HeldType } from '../../../shared/steps/values/literal.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { quoted } from '../../../shared/wording.ts';
import { MissingMarks } from '../../import/cells/missing-marks.ts';
import { spell, valueUnder } from '../../import/cells/spelling.ts';
import type { Column, NumberColumn } from '../../table/column.ts';
import { asText, readEntries } from './entries.ts';
import { tallyLost, type Source } from './tally-rows.ts';

export const DAY = 86_400_000;

const EXACT_DIGITS = 15;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const PLAIN_DECIMAL = /^[-+]?\d{1,15}\.\d{1,20}$/;

const noMarks = new MissingMarks([]);

export function usualReading(type: HeldType): number {
  return lowestBit(READINGS_OF[type]);
}

/** Digits with at most a sign, as packed fields have them. Anything else is NaN. */
function readWhole(text: string): number {
  const first = text.charCodeAt(0);
  const start = first === PLUS || first === MINUS ? 1 : 0;
  if (text.length === start || text.length > EXACT_DIGITS) return NaN;
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = 10 * value + digit;
  }
  return first === MINUS ? 0 - value : value;
}

/** Reads text as an import does in a column whose type it was told. NaN if it cannot. */
export function readerOf(type: HeldType, reading = usualReading(type)): (text: string) => number {
  const readSpelt = (text: string): number => valueUnder(spell(text, noMarks, type), reading);
  if (type !== 'number') return readSpelt;
  return (text) => {
    const whole = readWhole(text);
    if (whole === whole) return whole;
    const isPlain = reading === Reading.decimalPoint && PLAIN_DECIMAL.test(text);
    return isPlain ? Number(text) : readSpelt(text);
  };
}

export function timesOfDay(dates: Float64Array): Float64Array {
  const times = new Float64Array(dates.length);
  for (let row = 0; row < dates.length; row++) {
    times[row] = dates[row] - Math.floor(dates[row] / DAY) * DAY;
  }
  return times;
}

/** The source as numbers that hold this type. What is lost on the way is counted. */
export function toHeld(source: Source, type: HeldType, reading?: number): NumberColumn {
  const { column } = source;
  if (column.kind === 'numbers') {
    if (source.type === type || (source.type === 'boolean' && type === 'number')) return column;
    if (source.type === 'date' && type === 'time') {
      return { kind: 'numbers', values: timesOfDay(column.values) };
    }
  }
  const read = readerOf(type, column.kind === 'text' ? reading : undefined);
  const label = `Values of ${quoted(source.name)} that are not ${typeNouns[type]}`;
  return tallyLost(source, label, readEntries(asText(source), read));
}

export function convert(source: Source, type: ColumnType, reading?: number): Column {
  return type === 'text' ? asText(source) : toHeld(source, type, reading);
}
