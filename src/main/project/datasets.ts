import { crc32 } from 'node:zlib';
import { z } from 'zod';
import type { Chunk, ChunkSink, StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import { importOptionsSchema, type ImportOptions } from '../../shared/import-options.ts';
import type { Dataset } from '../../shared/table.ts';
import { freeName, quoted, suggest } from '../../shared/wording.ts';
import type { Connection } from './connection.ts';
import { columnSummary, count, json, texts, toJson } from './stored-values.ts';

export interface DatasetSource {
  name: string;
  files: string[];
  options: ImportOptions;
  /** Null when nothing can tell whether the files have changed. */
  fingerprint: string | null;
}

export type DatasetContents = Pick<Dataset, 'rows' | 'columns' | 'warnings'>;

const SELECT = 'SELECT id, name, files, row_count AS rows, columns, warnings FROM datasets';

const datasetRow = z.object({
  id: count,
  name: z.string(),
  files: json(texts),
  rows: count,
  columns: json(z.array(columnSummary)),
  warnings: json(texts),
});

/** A project's imported tables. */
export class Datasets {
  readonly #connection: Connection;
  /** Scrolling asks for the same table many times a second, and a wide one is slow to validate. */
  #lastTable: StoredTable | null = null;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): Dataset[] {
    return this.#connection.all(datasetRow, `${SELECT} ORDER BY id`);
  }

  get(id: number): Dataset {
    const dataset = this.#connection.first(datasetRow, `${SELECT} WHERE id = ?`, id);
    if (!dataset) throw new InputError(`The project has no dataset ${id}.`);
    return dataset;
  }

  named(name: string): Dataset {
    const dataset = this.#connection.first(datasetRow, `${SELECT} WHERE name = ?`, name);
    if (dataset) return dataset;
    const known = this.list().map((candidate) => candidate.name);
    throw new InputError(`The project has no dataset ${quoted(name)}. ${suggest(name, known)}`);
  }

  withFingerprint(fingerprint: string | null): Dataset | undefined {
    return this.#connection.first(datasetRow, `${SELECT} WHERE fingerprint = ?`, fingerprint);
  }

  optionsOf(id: number): ImportOptions {
    const row = z.object({ options: json(importOptionsSchema) });
    const sql = 'SELECT options FROM datasets WHERE id = ?';
    return this.#connection.first(row, sql, id)?.options ?? {};
  }

  /** Must be called within a transaction: chunks without their dataset cannot be committed. */
  async add(
    source: DatasetSource,
    read: (sink: ChunkSink) => Promise<DatasetContents>,
  ): Promise<Dataset> {
    const [{ id }] = this.#connection.all(
      z.object({ id: count }),
      'SELECT coalesce(max(id), 0) + 1 AS id FROM datasets',
    );
    let isReading = true;
    const sink: ChunkSink = {
      put: (index, chunk) => {
        // A task can deliver its chunk after another one has failed the import.
        if (isReading) this.#putChunk(id, index, chunk);
      },
    };
    const { rows, columns, warnings } = await read(sink).finally(() => (isReading = false));

    const isTaken = (name: string): boolean =>
      this.#connection.has('SELECT 1 FROM datasets WHERE name = ?', name);
    this.#connection.write(
      `INSERT INTO datasets (id, name, files, options, fingerprint, row_count, columns, warnings)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      id,
      freeName(source.name, isTaken),
      toJson(source.files),
      toJson(source.options),
      source.fingerprint,
      rows,
      toJson(columns),
      toJson(warnings),
    );
    return this.get(id);
  }

  table(id: number): StoredTable {
    if (this.#lastTable?.dataset.id !== id) this.#lastTable = this.#readTable(id);
    return this.#lastTable;
  }

  /** After a rollback, the next dataset takes the id of the one that was undone. */
  forgetCached(): void {
    this.#lastTable = null;
  }

  #readTable(id: number): StoredTable {
    const dataset = this.get(id);
    const chunks = this.#connection.all(
      z.object({ chunk: count, rows: count }),
      'SELECT chunk, row_count AS rows FROM chunks WHERE dataset = ? ORDER BY chunk',
      id,
    );
    const chunkRows = chunks.map(({ rows }) => rows);
    const isWhole =
      chunks.every(({ chunk }, index) => chunk === index) &&
      chunkRows.reduce((sum, rows) => sum + rows, 0) === dataset.rows;
    if (!isWhole) throw this.#connection.damage(`rows of ${quoted(dataset.name)} are missing`);

    const part = `a part of ${quoted(dataset.name)}`;
    const sql =
      'SELECT checksum, bytes FROM chunk_columns WHERE dataset = ? AND chunk = ? AND position = ?';
    return {
      dataset,
      chunkRows,
      read: (index, columns) => ({
        rows: chunkRows[index],
        columns: columns.map((position) => this.#connection.blob(part, sql, id, index, position)),
      }),
    };
  }

  /** No savepoint guards these writes: it would copy pages, and a failure ends the import anyway. */
  #putChunk(dataset: number, index: number, chunk: Chunk): void {
    const connection = this.#connection;
    connection.write('DELETE FROM chunks WHERE dataset = ? AND chunk = ?', dataset, index);
    connection.write('INSERT INTO chunks VALUES (?, ?, ?)', dataset, index, chunk.rows);
    for (const [position, bytes] of chunk.columns.entries()) {
      connection.write(
        'INSERT INTO chunk_columns VALUES (?, ?, ?, ?, ?)',
        dataset,
        index,
        position,
        crc32(bytes),
        bytes,
      );
    }
  }
}
