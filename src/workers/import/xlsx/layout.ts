import type { ImportOptions } from '../../../shared/import-options.ts';
import type { Change } from '../../../shared/receipt.ts';
import { findTableStart } from '../delimited/sniff-header.ts';
import { decideHeader, skipTitles, skipUnits } from '../table-top.ts';
import { textOf } from './cell-values.ts';
import type { SheetRow } from './sheet-parser.ts';

/** Where the table is among a sheet's first rows. */
export interface SheetLayout {
  header: SheetRow | null;
  /** The number of the table's first row, which may be its header. */
  topRow: number;
  /** The number of the row at which data may start. */
  dataRow: number;
  /** Those of the first rows that are data. */
  rows: SheetRow[];
  skipLines: number;
  warnings: string[];
  changes: Change[];
}

/** By the rules for delimited text. `head` is not empty, and has none of the rows to be skipped. */
export function findLayout(file: string, head: SheetRow[], options: ImportOptions): SheetLayout {
  const warnings: string[] = [];
  const top = options.skipLines === undefined ? findTableStart(outline(head)) : 0;
  const topRow = head[top].number;
  const place = { file, line: topRow, unit: 'row' as const };
  const titles = head
    .slice(0, top)
    .map(({ number, values }) => ({ ...place, line: number, text: textOf(values[0]) }));
  const changes = skipTitles(place, titles, warnings);
  const table = head.slice(top);
  const cells = grid(table, columnsIn(table));
  const isHeader = decideHeader(place, cells, options, warnings);
  const second = { ...place, line: table.at(1)?.number ?? 0 };
  const units = isHeader ? skipUnits(second, cells, options, warnings) : [];
  changes.push(...units);
  return {
    header: isHeader ? table[0] : null,
    topRow,
    dataRow: units.length > 0 ? second.line + 1 : topRow + Number(isHeader),
    rows: table.slice(Number(isHeader) + units.length),
    skipLines: options.skipLines ?? topRow - 1,
    warnings,
    changes,
  };
}

/** The rows as a CSV of only the table's columns would have them, with a title as a lone cell. */
function outline(rows: SheetRow[]): string[][] {
  const repeatedlyUsed = columnsIn(rows, 2);
  const columns = repeatedlyUsed.length > 0 ? repeatedlyUsed : columnsIn(rows);
  return grid(rows, columns).map((cells, at) => {
    const { values } = rows[at];
    // Above an unnamed index and one column of values, the header too is a lone cell.
    const mayBeHeader = cells.length === 2 && cells[1] !== '';
    const isTitle = (values.length === 1 && !mayBeHeader) || cells.every((cell) => cell === '');
    return isTitle ? [shown(rows[at], 0)] : cells;
  });
}

function columnsIn(rows: SheetRow[], fewestCells = 1): number[] {
  const counts = new Map<number, number>();
  for (const { columns } of rows) {
    for (const column of columns) counts.set(column, (counts.get(column) ?? 0) + 1);
  }
  const used = [...counts].filter(([, count]) => count >= fewestCells);
  return used.map(([column]) => column).sort((a, b) => a - b);
}

function grid(rows: SheetRow[], columns: number[]): string[][] {
  const places = new Map(columns.map((column, place) => [column, place]));
  return rows.map((row) => {
    const cells = new Array<string>(columns.length).fill('');
    row.columns.forEach((column, at) => {
      const place = places.get(column);
      if (place !== undefined) cells[place] = shown(row, at);
    });
    return cells;
  });
}

/** A cell that is missing for want of a result still takes up its place in the row. */
function shown({ values }: SheetRow, at: number): string {
  const { kind } = values[at];
  return kind === 'error' || kind === 'uncalculated' ? '#N/A' : textOf(values[at]).trim();
}
