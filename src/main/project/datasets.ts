import { crc32 } from 'node:zlib';
import { z } from 'zod';
import {
  contradictsType,
  type Chunk,
  type ChunkSink,
  type StoredTable,
} from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import { importOptionsSchema } from '../../shared/import-options.ts';
import { receiptSchema } from '../../shared/receipt.ts';
import { describeLackOfRows, origins, type Dataset } from '../../shared/table.ts';
import { freeName, quoted, suggest } from '../../shared/wording.ts';
import type { Connection } from './connection.ts';
import { columns, count, json, texts, toJson } from './stored-values.ts';

export interface DatasetSource extends Pick<
  Dataset,
  'name' | 'origin' | 'paths' | 'files' | 'options'
> {
  /** Null when nothing can tell whether the files have changed. */
  fingerprint: string | null;
}

export type DatasetContents = Pick<Dataset, 'rows' | 'columns' | 'warnings' | 'receipt'>;

export type DatasetReader = (sink: ChunkSink) => Promise<DatasetContents>;

const SELECT = `
  SELECT id, name, origin, paths, files, options, row_count AS rows, columns, warnings, receipt,
    EXISTS (SELECT 1 FROM chunks WHERE dataset = id) AS hasRows
  FROM datasets`;
const SELECT_CURRENT = `${SELECT} WHERE NOT is_retired`;

const datasetRow = z.object({
  id: count,
  name: z.string(),
  origin: z.enum(origins),
  paths: json(texts),
  files: json(texts),
  options: json(importOptionsSchema),
  rows: count,
  hasRows: count.transform(Boolean),
  columns: json(columns),
  warnings: json(texts),
  receipt: json(receiptSchema),
});

/**
 * A project's imported tables. Only a dataset's name ever changes: any other change makes a new
 * one and retires the old, so that a run always finds the types and options that it was trained on.
 */
export class Datasets {
  readonly #connection: Connection;
  /** Scrolling asks for the same table many times a second, and a wide one is slow to validate. */
  #lastTable: StoredTable | null = null;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): Dataset[] {
    return this.#connection.all(datasetRow, `${SELECT_CURRENT} ORDER BY lineage`);
  }

  /** It may be retired. */
  get(id: number): Dataset {
    return this.#require(`${SELECT} WHERE id = ?`, id);
  }

  current(id: number): Dataset {
    return this.#require(`${SELECT_CURRENT} AND id = ?`, id);
  }

  named(name: string): Dataset {
    const dataset = this.#connection.first(datasetRow, `${SELECT_CURRENT} AND name = ?`, name);
    if (dataset) return dataset;
    const known = this.list().map((candidate) => candidate.name);
    throw new InputError(`The project has no dataset ${quoted(name)}. ${suggest(name, known)}`);
  }

  withFingerprint(fingerprint: string | null): Dataset | undefined {
    return this.#connection.first(datasetRow, `${SELECT_CURRENT} AND fingerprint = ?`, fingerprint);
  }

  hasFingerprint(id: number, fingerprint: string | null): boolean {
    const sql = 'SELECT 1 FROM datasets WHERE id = ? AND fingerprint = ?';
    return this.#connection.has(sql, id, fingerprint);
  }

  /** Must be called within a transaction: chunks without their dataset cannot be committed. */
  async add(source: DatasetSource, read: DatasetReader): Promise<Dataset> {
    const { id, contents } = await this.#fill(read);
    const name = freeName(source.name, (candidate) => this.#holderOf(candidate) !== undefined);
    return this.#insert(id, id, { ...source, name }, contents);
  }

  /** Likewise. The new dataset takes the old one's name and its place in the list. */
  async replace(old: Dataset, source: DatasetSource, read: DatasetReader): Promise<Dataset> {
    const lineage = this.lineageOf(old.id);
    const { id, contents } = await this.#fill(read);
    this.#retire(old.id);
    return this.#insert(id, lineage, { ...source, name: old.name }, contents);
  }

  rename(id: number, name: string): void {
    if ((this.#holderOf(name) ?? id) !== id) {
      throw new InputError(`The project has a dataset ${quoted(name)} already. Use another name.`);
    }
    this.#connection.write('UPDATE datasets SET name = ? WHERE id = ?', name, id);
    this.forgetCached();
  }

  /** The rows of all its versions go. What their models need in order to predict stays. */
  remove(id: number): void {
    this.#connection.atomically(() => {
      this.#connection.write(
        'DELETE FROM chunks WHERE dataset IN (SELECT id FROM datasets WHERE lineage = ?)',
        this.lineageOf(id),
      );
      this.#retire(id);
    });
    this.forgetCached();
  }

  table(id: number): StoredTable {
    if (this.#lastTable?.dataset.id !== id) this.#lastTable = this.#readTable(this.current(id));
    return this.#lastTable;
  }

  /** It may be retired. Null if its rows have been removed. */
  version(id: number): StoredTable | null {
    const dataset = this.get(id);
    return dataset.hasRows ? this.#readTable(dataset) : null;
  }

  /** Deletes the retired ones that no run needs any more. */
  dropUnused(): void {
    const sql = 'SELECT id FROM datasets WHERE is_retired';
    for (const { id } of this.#connection.all(z.object({ id: count }), sql)) this.#retire(id);
  }

  /** After a rollback, the next dataset takes the id of the one that was undone. */
  forgetCached(): void {
    this.#lastTable = null;
  }

  #require(sql: string, id: number): Dataset {
    const dataset = this.#connection.first(datasetRow, sql, id);
    if (!dataset) throw new InputError(`The project has no dataset ${id}.`);
    return dataset;
  }

  #holderOf(name: string): number | undefined {
    const sql = 'SELECT id FROM datasets WHERE NOT is_retired AND name = ?';
    return this.#connection.first(z.object({ id: count }), sql, name)?.id;
  }

  /** What all the versions of a table have in common. */
  lineageOf(id: number): number {
    const sql = 'SELECT lineage FROM datasets WHERE id = ?';
    return this.#connection.first(z.object({ lineage: count }), sql, id)?.lineage ?? id;
  }

  /** One that no run has used is deleted outright. */
  #retire(id: number): void {
    this.#connection.removals++;
    if (this.#connection.has('SELECT 1 FROM runs WHERE dataset = ?', id)) {
      this.#connection.write('UPDATE datasets SET is_retired = 1 WHERE id = ?', id);
    } else {
      this.#connection.write('DELETE FROM chunks WHERE dataset = ?', id);
      this.#connection.write('DELETE FROM datasets WHERE id = ?', id);
    }
  }

  async #fill(read: DatasetReader): Promise<{ id: number; contents: DatasetContents }> {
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
    return { id, contents: await read(sink).finally(() => (isReading = false)) };
  }

  #insert(id: number, lineage: number, source: DatasetSource, contents: DatasetContents): Dataset {
    this.#connection.write(
      `INSERT INTO datasets (id, lineage, is_retired, name, origin, paths, files, options,
         fingerprint, row_count, columns, warnings, receipt)
       VALUES (?, ?, 0, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      id,
      lineage,
      source.name,
      source.origin,
      toJson(source.paths),
      toJson(source.files),
      toJson(source.options),
      source.fingerprint,
      contents.rows,
      toJson(contents.columns),
      toJson(contents.warnings),
      toJson(contents.receipt),
    );
    return this.get(id);
  }

  #readTable(dataset: Dataset): StoredTable {
    const { id } = dataset;
    if (!dataset.hasRows) throw new InputError(describeLackOfRows(dataset));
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
    const readColumn = (index: number, position: number): Uint8Array => {
      const blob = this.#connection.blob(part, sql, id, index, position);
      if (!contradictsType(blob, dataset.columns[position].type)) return blob;
      throw this.#connection.damage(`${part} has the wrong type`);
    };
    return {
      dataset,
      chunkRows,
      read: (index, positions) => ({
        rows: chunkRows[index],
        columns: positions.map((position) => readColumn(index, position)),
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
