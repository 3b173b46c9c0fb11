import type { Example } from '../../../shared/cell-evidence.ts';

const LONGEST_EXAMPLE_BYTES = 256;

/** One column of a chunk as UTF-8: row `r` lies in `bytes` from `starts[r]` up to `ends[r]`. */
export interface ColumnCells {
  file: string;
  bytes: Buffer;
  starts: Int32Array;
  ends: Int32Array;
  lines: Float64Array;
}

/** Rows of cells that are still text, from a file of any format. */
export interface CellSource {
  readonly rows: number;
  /** The rows whose cells cannot be matched to columns. */
  readonly garbled: readonly number[];
  /** Good until the next call. Column -1 is empty. */
  column(index: number): ColumnCells;
}

export function exampleAt({ file, bytes, starts, ends, lines }: ColumnCells, row: number): Example {
  const end = Math.min(ends[row], starts[row] + LONGEST_EXAMPLE_BYTES);
  return { file, line: lines[row], text: bytes.toString('utf8', starts[row], end) };
}
