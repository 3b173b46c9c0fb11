import type { Chunk } from '../../shared/chunks.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { ExportColumn } from '../../workers/export/layout.ts';
import { BlobFile, type BlobHandle } from '../recipe/blob-file.ts';

/** Predictions as compressed chunks in a scratch file, from which any format can be written. */
export class PredictedTable {
  columns: ExportColumn[] = [];
  readonly chunkRows: number[] = [];
  readonly #blobs = new BlobFile();
  readonly #handles: BlobHandle[][] = [];

  begin(columns: ColumnShape[]): void {
    this.columns = columns.map((shape) => ({
      ...shape,
      grain: 0,
      categories: null,
      hasMissing: true,
    }));
  }

  /** `grains` are of the first columns. The others' numbers are doubles, even if all are whole. */
  add({ rows, columns }: Chunk, grains: number[]): void {
    grains.forEach((grain, place) => {
      const column = this.columns[place];
      column.grain = this.chunkRows.length === 0 ? grain : Math.min(column.grain, grain);
    });
    this.chunkRows.push(rows);
    this.#handles.push(columns.map((blob) => this.#blobs.put(blob)));
  }

  read(index: number): Chunk {
    return { rows: this.chunkRows[index], columns: this.#handles[index].map((handle) => handle()) };
  }

  discard(): void {
    this.#blobs.discard();
  }
}
