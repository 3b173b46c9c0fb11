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

/** One end of a column's range, short enough for both to fit under a histogram. */
export function formatEnd(type: ColumnType, value: number): string {
  if (type === 'number') return formatBrief(value);
  const text = String(toCell(type, value));
  return type === 'date' ? text.slice(0, 7) : text.slice(0, 5);
}
