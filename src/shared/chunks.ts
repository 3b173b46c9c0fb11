import type { ColumnType, Dataset } from './table.ts';

/** The first byte of a column's blob. These values are part of the project file's format. */
export const Layout = { constant: 1, scaled: 2, doubles: 3, utf8: 4, utf16: 5 } as const;

/** Whether it holds numbers where there should be text, or text where there should be numbers. */
export function contradictsType([layout]: Uint8Array, type: ColumnType): boolean {
  if (type === 'text') return layout <= Layout.doubles;
  return layout === Layout.utf8 || layout === Layout.utf16;
}

/** Consecutive rows of a table. Each column is a compressed blob that only workers look inside. */
export interface Chunk {
  rows: number;
  columns: Uint8Array[];
}

/** A chunk of a file that is being read with types chosen in advance. */
export interface TypedChunk extends Chunk {
  /** Cells that did not fit their column's type, and are missing in the chunk. */
  unreadable: { column: number; rows: Uint32Array }[];
}

/** Where an import puts its chunks, numbered from 0. Putting a number again replaces that chunk. */
export interface ChunkSink {
  put(index: number, chunk: Chunk): void;
}

/** A dataset as it is stored. */
export interface StoredTable {
  dataset: Dataset;
  /** How many rows each chunk has, in order. */
  chunkRows: number[];
  /** The chunk with only these columns, in this order. */
  read(index: number, columns: readonly number[]): Chunk;
}
