import type { Dataset } from './table.ts';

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
