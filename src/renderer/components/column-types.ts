import { toCell, type Cell, type ColumnType } from '../../shared/table.ts';
import { formatBrief } from './format.ts';

export const typeLabels: Record<ColumnType, string> = {
  number: 'Number',
  text: 'Text',
  boolean: 'Yes or no',
  date: 'Date',
  time: 'Time',
};

/** A moment loses its T, and its seconds if they are zero, so that it fits a narrow column. */
export function formatCell(type: ColumnType, cell: Cell | undefined): string {
  if (cell === null) return '–';
  const text = String(cell ?? '');
  return type === 'date' ? text.replace(/T(\d\d:\d\d)(?::00$)?/, ' $1') : text;
}

/** The longest text that fits a grid's narrowest column. */
export const CELL_CHARACTERS = 14;

/** A long fraction is rounded, because cutting it short could hide its exponent. */
export function formatGridCell(type: ColumnType, cell: Cell | undefined): string {
  const text = formatCell(type, cell);
  if (typeof cell !== 'number' || Number.isSafeInteger(cell) || text.length <= CELL_CHARACTERS) {
    return text;
  }
  const digits = text.includes('e') ? 7 : Math.max(9, String(Math.trunc(cell)).length + 2);
  return String(Number(cell.toPrecision(digits)));
}

/** One end of a column's range, short enough for both to fit under a histogram. */
export function formatEnd(type: ColumnType, value: number): string {
  if (type === 'number') return formatBrief(value);
  const text = String(toCell(type, value));
  return type === 'date' ? text.slice(0, 7) : text.slice(0, 5);
}
