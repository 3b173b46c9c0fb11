import { Reading, READINGS_OF, Trait, VALUE_READINGS } from '../../../shared/cell-evidence.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { spellDate, spellTime } from './date-spelling.ts';
import { type Mark, MissingMarks } from './missing-marks.ts';
import { spellNumber } from './number-spelling.ts';

/** No value is written at greater length: the exact decimal of a double has up to 1,077 signs. */
const LONGEST_VALUE = 1100;

const TRUE = /^(?:true|wahr|vrai|verdadero|vero|verdadeiro|waar)$/i;
const FALSE = /^(?:false|falsch|faux|falso|onwaar)$/i;

/** These make labels as often as booleans, so they count only in a column known to be boolean. */
const YES = /^(?:t|y|yes|on|1|1\.0)$/i;
const NO = /^(?:f|n|no|off|0|0\.0)$/i;

/** All that a cell could mean. */
export interface Spelling {
  mask: number;
  /** Its value under each reading of its type, in the order of their bits. */
  values: readonly number[];
  mark?: Mark;
}

export const BLANK: Spelling = { mask: 0, values: [] };
export const WORDS: Spelling = { mask: 0, values: [] };
const SHORT_CODE: Spelling = { mask: Trait.shortCode, values: [] };

const usualMarks = new MissingMarks();

/** `type` is the column's type if that is known in advance, which admits looser spellings. */
export function spell(written: string, marks: MissingMarks, type?: ColumnType): Spelling {
  const text = written.trim();
  if (text === '') return BLANK;
  const mark = marks.find(text);
  if (mark) return { mask: 0, values: [], mark };
  if (text.length > LONGEST_VALUE) return WORDS;
  const value = type === 'text' ? null : spellValue(narrowed(text), type);
  return value ?? (/^[A-Z\d]{2,3}$/.test(text) ? SHORT_CODE : WORDS);
}

/** East Asian keyboards type full-width digits and signs. */
function narrowed(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
}

function spellValue(text: string, type: ColumnType | undefined): Spelling | null {
  const mayBe = (candidate: ColumnType): boolean => type === undefined || type === candidate;
  if (mayBe('boolean')) {
    if (TRUE.test(text) || (type && YES.test(text))) return { mask: Reading.boolean, values: [1] };
    if (FALSE.test(text) || (type && NO.test(text))) return { mask: Reading.boolean, values: [0] };
  }
  if (!/\d|inf|∞/i.test(text)) return null;

  const number = mayBe('number') ? spellNumber(text, type === 'number') : null;
  if (number) return { mask: number.mask, values: [number.withPoint, number.withComma] };
  const date = mayBe('date') ? spellDate(text, type === 'date') : null;
  if (date) return { mask: date.mask, values: [date.monthFirst, date.dayFirst, date.yearFirst] };
  const time = mayBe('time') ? spellTime(text) : NaN;
  return Number.isNaN(time) ? null : { mask: Reading.time, values: [time] };
}

/** NaN if the cell does not fit the reading. */
export function valueUnder({ mask, values }: Spelling, reading: number): number {
  if ((mask & reading) === 0) return NaN;
  if (reading === Reading.decimalComma || reading === Reading.dayFirst) return values[1];
  return reading === Reading.yearFirst ? values[2] : values[0];
}

/** The readings that give the same type as this one. */
export function siblingsOf(reading: number): number {
  return Object.values(READINGS_OF).find((readings) => readings & reading) ?? 0;
}

/** Whether a cell is a number, an identifier of digits, a boolean, a date or a time. */
export function looksTyped(text: string): boolean {
  const typed = VALUE_READINGS | Trait.leadingZero | Trait.tooManyDigits;
  return (spell(text, usualMarks).mask & typed) !== 0;
}

export function isUsualMark(text: string): boolean {
  return usualMarks.find(text) !== null;
}
