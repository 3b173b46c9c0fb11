import type { Chunk } from '../../shared/chunks.ts';
import { type Cell, type ColumnType, toCell } from '../../shared/table.ts';
import { damaged } from './blob.ts';
import { decodeColumn } from './codec.ts';

const FURTHEST_DATE = 8.64e15;

export interface CellsInput {
  chunk: Chunk;
  /** One for each column of the chunk. */
  types: ColumnType[];
  /** Counted from the start of the chunk. */
  firstRow: number;
  rows: number;
}

/** Some rows of a chunk, for display. */
export function readCells({ chunk, types, firstRow, rows }: CellsInput): Cell[][] {
  const count = Math.max(0, Math.min(rows, chunk.rows - firstRow));
  const cells = Array.from({ length: count }, (): Cell[] => []);
  types.forEach((type, index) => {
    const column = decodeColumn(chunk.columns[index], chunk.rows);
    if ((column.kind === 'text') !== (type === 'text')) throw damaged();
    cells.forEach((row, offset) => {
      if (column.kind === 'text') {
        row.push(column.dictionary[column.codes[firstRow + offset]] ?? null);
        return;
      }
      const value = column.values[firstRow + offset];
      if ((type === 'date' || type === 'time') && Math.abs(value) > FURTHEST_DATE) throw damaged();
      row.push(toCell(type, value));
    });
  });
  return cells;
}
