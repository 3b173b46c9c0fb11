import type { Cell } from './table.ts';

const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;
/** A sign followed by nothing but a number, however it is spelled, is no formula. */
const SIGNED_NUMBER = /^\s*[-+][\p{Sc}\d.,' ]*(e[-+]?\d+)?%?$/iu;

/** Text that a spreadsheet would run gets an apostrophe before it, which keeps it text. */
export function toField(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toLine(cells: readonly Cell[]): string {
  return `${cells.map(toField).join(',')}\n`;
}
