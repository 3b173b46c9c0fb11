import type { Example } from '../../../shared/cell-evidence.ts';

const LONGEST_EXAMPLE_BYTES = 256;

/** One column of a chunk as UTF-8: row `r` lies in `bytes` from `starts[r]` up to `ends[r]`. */
export interface ColumnCells {
  file: string;
  bytes: Buffer;
  starts: Int32Array;
  ends: Int32Array;
  lines: Float64Array;
  unit?: Example['unit'];
  /** The cells that the file holds as values. Their text is empty. */
  typed?: TypedCells;
}

export interface TypedCells {
  /** For each row, `READINGS_OF` its type, or 0 if it is text or missing. */
  readings: Uint8Array;
  /** As a `NumberColumn` holds them. */
  values: Float64Array;
}

/** Rows of cells that have no column type yet, from a file of any format. */
export interface CellSource {
  readonly rows: number;
  /** The rows whose cells cannot be matched to columns. */
  readonly garbled: readonly number[];
  /** The format has its own way to say "missing", so no text is a mark unless the user says so. */
  readonly hasOwnNulls?: boolean;
  /** Good until the next call. Column -1 is empty. */
  column(index: number): ColumnCells;
}

export function exampleAt(cells: ColumnCells, row: number): Example {
  const { file, bytes, starts, ends, lines, unit } = cells;
  const end = Math.min(ends[row], starts[row] + LONGEST_EXAMPLE_BYTES);
  const text = bytes.toString('utf8', starts[row], end);
  return { file, line: lines[row], text, ...(unit && { unit }) };
}
