import type { StoredTable } from '../../shared/chunks.ts';
import type { Cell, Page } from '../../shared/table.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';

export interface PageWindow {
  firstRow: number;
  rows: number;
  firstColumn: number;
  columns: number;
}

/** The part of the window that lies within the table. Only the blobs under it are read. */
export async function readPage(
  scheduler: Scheduler,
  table: StoredTable,
  { firstRow, rows, firstColumn, columns }: PageWindow,
): Promise<Page> {
  const shown = table.dataset.columns.slice(firstColumn, firstColumn + columns);
  const indices = shown.map((_, offset) => firstColumn + offset);
  const types = shown.map((column) => column.type);

  const cells: Cell[][] = [];
  let chunkStart = 0;
  for (const [index, chunkRows] of table.chunkRows.entries()) {
    const from = Math.max(firstRow, chunkStart);
    const to = Math.min(firstRow + rows, chunkStart + chunkRows);
    if (from < to) {
      const chunk = table.read(index, indices);
      const input = { chunk, types, firstRow: from - chunkStart, rows: to - from };
      for (const row of await scheduler.quick('readCells', input)) cells.push(row);
    }
    chunkStart += chunkRows;
  }
  return { firstRow, firstColumn, cells };
}
