import Database from 'better-sqlite3';
import { statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import type { SharedCopy } from '../../shared/project/requests.ts';
import type { Connection, Value } from './connection.ts';
import { Pace, type Copying } from './copying.ts';
import { explainFault, faultOf } from './faults.ts';
import { layOut } from './format.ts';
import { StagedFile } from './staged-file.ts';
import { count } from './stored-values.ts';
import { withoutData } from './without-data.ts';

export type Row = Record<string, Value>;

type Entry = [table: string, row: Row];

const anyRow = z.custom<Row>();
const TRIALS_AT_A_TIME = 200;

/** Something that the copy had counted on has been deleted meanwhile. */
class Overtaken extends Error {}

/**
 * Writes the project as it stands into a new database, row by row, so that the copy has no bytes
 * but those of the rows chosen here. A run or an import may go on meanwhile.
 */
export async function share(
  source: Connection,
  path: string,
  hasData: boolean,
  copying: Copying,
): Promise<SharedCopy> {
  for (;;) {
    const staged = new StagedFile(path);
    try {
      const snapshot = new Snapshot(source, hasData);
      const pace = new Pace(staged, snapshot.expectedBytes, copying);
      await write(source, snapshot, staged, pace);
      await pace.finish();
      return { bytes: statSync(path).size, withoutData: !hasData, ...snapshot.counts() };
    } catch (error) {
      if (faultOf(error) === 'CONSTRAINT') throw source.damage('its parts do not fit together');
      if (!(error instanceof Overtaken)) throw explainFault(error, path);
    } finally {
      staged.discard();
    }
  }
}

async function write(
  source: Connection,
  snapshot: Snapshot,
  staged: StagedFile,
  pace: Pace,
): Promise<void> {
  const { removals } = source;
  const database = new Database(staged.path);
  try {
    // A copy that is cut short is thrown away, so it needs no journal.
    database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
    layOut(database, source.format).exec('PRAGMA cache_size = -2000; BEGIN');
    const inserts = new Map<string, Database.Statement<Value[]>>();
    for (const [table, given] of snapshot.entries()) {
      const row = snapshot.hasData ? given : withoutData(source, table, given);
      const { bytes, checksum } = row;
      if (bytes instanceof Uint8Array && crc32(bytes) !== checksum) {
        throw source.damage(`a row of its ${table} fails its checksum`);
      }
      const values = Object.values(row);
      const insert =
        inserts.get(table) ??
        database.prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?').join()})`);
      inserts.set(table, insert);
      insert.run(...values);
      if (!pace.add(bytes instanceof Uint8Array ? bytes.length : 0)) continue;
      await pace.rest();
      if (source.removals !== removals) throw new Overtaken();
    }
    database.exec('COMMIT');
  } finally {
    database.close();
  }
}

/**
 * The rows that can change are read at once, and they name the rest: blobs and trials, which are
 * only ever added or deleted. Checkpoints, the pending experiment, half-saved models and the chunks
 * of an import under way are named by nothing, and stay behind.
 */
class Snapshot {
  readonly hasData: boolean;
  readonly expectedBytes: number;
  readonly #source: Connection;
  readonly #tables: Map<string, Row[]>;
  readonly #lastTrial: number;

  constructor(source: Connection, hasData: boolean) {
    this.#source = source;
    this.hasData = hasData;
    // The counters go first, or SQLite would start its own for the tables that follow.
    const names = ['sqlite_sequence', 'datasets', 'runs', 'models', 'stack_members', 'draft'];
    this.#tables = new Map(names.map((name) => [name, this.#select(name)]));
    const last = 'SELECT coalesce(max(id), 0) AS id FROM trials';
    this.#lastTrial = source.first(z.object({ id: count }), last)!.id;
    const modelBytes = this.#rows('models').reduce((sum, { bytes }) => sum + Number(bytes), 0);
    this.expectedBytes = hasData ? source.bytes : modelBytes;
  }

  counts(): Pick<SharedCopy, 'datasets' | 'runs' | 'unfinishedRuns' | 'models'> {
    return {
      datasets: this.#rows('datasets').filter((row) => !row.is_retired).length,
      runs: this.#rows('runs').length,
      unfinishedRuns: this.#rows('runs').filter(({ status }) => status !== 'finished').length,
      models: this.#rows('models').filter((row) => !row.is_deleted).length,
    };
  }

  /** Each row comes after those that it refers to. */
  *entries(): Generator<Entry> {
    for (const [table, rows] of this.#tables) for (const row of rows) yield [table, row];
    for (const { id } of this.#rows('runs')) yield* this.#oneByOne('lookups', 'step', { run: id });
    yield* this.#trials();
    for (const { id, blob } of this.#rows('models')) {
      yield* this.#oneByOne('blob_pieces', 'position', { blob });
      if (this.hasData) yield* this.#oneByOne('model_predictions', 'model', { model: id });
    }
    if (!this.hasData) return;
    for (const { id: dataset } of this.#rows('datasets')) {
      for (const row of this.#select('chunks WHERE dataset = ?', dataset)) {
        yield ['chunks', row];
        yield* this.#oneByOne('chunk_columns', 'position', { dataset, chunk: row.chunk });
      }
    }
  }

  *#trials(): Generator<Entry> {
    const batch = `trials WHERE id > ? AND id <= ? ORDER BY id LIMIT ${TRIALS_AT_A_TIME}`;
    for (let after: Value = -1; ;) {
      const trials = this.#select(batch, after, this.#lastTrial);
      if (trials.length === 0) return;
      for (const trial of trials) {
        yield ['trials', trial];
        if (this.hasData) yield* this.#oneByOne('trial_predictions', 'trial', { trial: trial.id });
        after = trial.id;
      }
    }
  }

  /** The rows that have these values, each read only when it is wanted. */
  *#oneByOne(table: string, key: string, values: Row): Generator<Entry> {
    const where = `${table} WHERE ${Object.keys(values).join(' = ? AND ')} = ?`;
    const given = Object.values(values);
    const keys = this.#source.all(anyRow, `SELECT ${key} FROM ${where} ORDER BY ${key}`, ...given);
    for (const each of keys) {
      for (const row of this.#select(`${where} AND ${key} = ?`, ...given, each[key])) {
        yield [table, row];
      }
    }
  }

  #rows(table: string): Row[] {
    return this.#tables.get(table)!;
  }

  #select(from: string, ...values: Value[]): Row[] {
    return this.#source.all(anyRow, `SELECT * FROM ${from}`, ...values);
  }
}
