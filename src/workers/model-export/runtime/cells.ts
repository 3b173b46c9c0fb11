import { Reading } from '../../../shared/cell-evidence.ts';
import type { ColumnShape, ColumnType } from '../../../shared/table.ts';
import { quoted } from '../../../shared/wording.ts';
import type { MissingMarks } from '../../import/cells/missing-marks.ts';
import { BLANK, spell, valueUnder } from '../../import/cells/spelling.ts';
import type { Column } from '../../table/column.ts';

/** A column that a row must have, and how the training table spelled it. */
export interface SourceColumn extends ColumnShape {
  reading: number;
  /** Text such as `NA` that often marks a missing value, and was a category in training. */
  labels: string[];
}

export const WANTED: Record<ColumnType, string> = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a Date, or text such as "2024-03-01" or "2024-03-01T14:30:00Z"',
  time: 'text such as "14:30"',
};

/** Told the place of a row, and its value that cannot be read. */
export type Refusal = (row: number, value: unknown) => never;

export function readColumn(
  source: SourceColumn,
  cells: readonly unknown[],
  marks: MissingMarks,
  refuse: Refusal,
): Column {
  if (source.type !== 'text') {
    const values = Float64Array.from(
      cells,
      (cell, row) => readValue(source, cell, marks) ?? refuse(row, cell),
    );
    return { kind: 'numbers', values };
  }
  const places = new Map<string, number>();
  const codes = Int32Array.from(cells, (cell, row) => {
    if (isAbsent(cell)) return -1;
    const text = textOf(cell) ?? refuse(row, cell);
    if (!places.has(text)) {
      if (isMissingText(text, source, marks)) return -1;
      places.set(text, places.size);
    }
    return places.get(text)!;
  });
  return { kind: 'text', codes, dictionary: [...places.keys()] };
}

function isAbsent(cell: unknown): boolean {
  return cell === null || Number.isNaN(cell);
}

function textOf(cell: unknown): string | null {
  const isPlain = ['string', 'number', 'boolean', 'bigint'].includes(typeof cell);
  return isPlain ? String(cell) : null;
}

function isMissingText(text: string, { labels }: SourceColumn, marks: MissingMarks): boolean {
  const bare = text.trim();
  return bare === '' || (marks.find(bare)?.missingInText === true && !labels.includes(text));
}

/** The number that holds it: NaN for a missing value, and null if it cannot be read. */
function readValue(source: SourceColumn, cell: unknown, marks: MissingMarks): number | null {
  const { type } = source;
  if (isAbsent(cell)) return NaN;
  if (typeof cell === 'string') return readText(source, cell, marks);
  if (isDate(cell)) return type === 'date' && !Number.isNaN(+cell) ? +cell : null;
  if (textOf(cell) === null) return null;
  const value = Number(cell);
  if (marks.hideAmongValues && typeof cell !== 'boolean' && marks.find(String(value))) return NaN;
  return type === 'number' || (type === 'boolean' && (value === 0 || value === 1)) ? value : null;
}

function readText(
  { type, reading }: SourceColumn,
  text: string,
  marks: MissingMarks,
): number | null {
  const spelling = spell(text, marks, type);
  if (spelling === BLANK || spelling.mark) return NaN;
  // Whatever mark the training table had, a program writes 1.5.
  const fitting = [reading, Reading.decimalPoint].find((each) => spelling.mask & each);
  return fitting === undefined ? null : valueUnder(spelling, fitting);
}

/** One from another frame of a page is no instance of this frame's `Date`. */
function isDate(cell: unknown): cell is Date {
  return Object.prototype.toString.call(cell) === '[object Date]';
}

export function describeCell(cell: unknown): string {
  if (typeof cell === 'string') return quoted(cell);
  if (isDate(cell)) return Number.isNaN(+cell) ? 'an invalid Date' : 'a Date';
  return textOf(cell) ?? (typeof cell === 'object' ? 'an object' : `a ${typeof cell}`);
}
