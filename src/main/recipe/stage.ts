import { createHash } from 'node:crypto';
import type { StoredTable } from '../../shared/chunks.ts';
import type { Statistics } from '../../shared/column-statistics.ts';
import type { ColumnShape, ColumnSummary, Dataset } from '../../shared/table.ts';
import type { StoredColumn } from '../../workers/table/store.ts';
import { mergeStatistics, summarise } from '../import/summary.ts';
import { BlobFile, type BlobHandle } from './blob-file.ts';

export interface StageColumn extends ColumnSummary {
  blobAt: (chunk: number) => Uint8Array;
  /** Null for a column of the project. */
  file: BlobFile | null;
}

/** A table after some steps. It shares with the one before it every column that has not changed. */
export class Stage implements StoredTable {
  /** The same for two stages only if their contents are. */
  readonly key: string;
  readonly columns: readonly StageColumn[];
  readonly chunkRows: number[];
  readonly dataset: Dataset;

  constructor(key: string, origin: Dataset, columns: readonly StageColumn[], chunkRows: number[]) {
    this.key = key;
    this.columns = columns;
    this.chunkRows = chunkRows;
    this.dataset = {
      ...origin,
      rows: chunkRows.reduce((sum, rows) => sum + rows, 0),
      columns: columns.map(({ blobAt, file, ...summary }) => summary),
    };
  }

  static of(table: StoredTable): Stage {
    if (table instanceof Stage) return table;
    const { dataset, chunkRows } = table;
    const columns = dataset.columns.map((summary, place) => ({
      ...summary,
      blobAt: (chunk: number) => table.read(chunk, [place]).columns[0],
      file: null,
    }));
    // An id alone can come back after a dataset has been removed.
    const key = keyOf([dataset.id, dataset.files, dataset.options, dataset.columns, chunkRows]);
    return new Stage(key, dataset, columns, chunkRows);
  }

  read(index: number, places: readonly number[]): { rows: number; columns: Uint8Array[] } {
    const columns = places.map((place) => this.columns[place].blobAt(index));
    return { rows: this.chunkRows[index], columns };
  }

  placesOf(names: readonly string[]): number[] {
    const places = new Map(this.columns.map(({ name }, place) => [name, place]));
    return names.map((name) => places.get(name)!);
  }
}

export function keyOf(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** Collects computed columns, chunk after chunk. */
export class ColumnWriter {
  readonly file = new BlobFile();
  readonly chunkRows: number[] = [];
  readonly #columns: { shape: ColumnShape; handles: BlobHandle[]; statistics: Statistics }[];

  constructor(shapes: readonly ColumnShape[]) {
    this.#columns = shapes.map((shape) => ({ shape, handles: [], statistics: { present: 0 } }));
  }

  /** A chunk with no rows is left out. */
  add({ rows, columns }: { rows: number; columns: StoredColumn[] }): void {
    if (rows === 0) return;
    this.chunkRows.push(rows);
    this.#columns.forEach((column, place) => {
      column.handles.push(this.file.put(columns[place].blob));
      column.statistics = mergeStatistics(column.statistics, columns[place].statistics);
    });
  }

  finish(): StageColumn[] {
    const rows = this.chunkRows.reduce((sum, count) => sum + count, 0);
    return this.#columns.map(({ shape, handles, statistics }) => ({
      ...summarise(shape.name, shape.type, rows, statistics),
      blobAt: (chunk) => handles[chunk](),
      file: this.file,
    }));
  }
}
