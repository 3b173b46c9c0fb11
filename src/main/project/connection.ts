import Database from 'better-sqlite3';
import { closeSync, fdatasync, openSync } from 'node:fs';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import { attempt, Cancelled, InputError } from '../../shared/errors.ts';
import { APPLICATION_ID, FORMAT_VERSION, SCHEMA } from './schema.ts';

type Value = string | number | Uint8Array | null;

/** Long enough for a process that is ending to let go of the file. */
const LOCK_WAIT_MILLISECONDS = 80;

const OUTLINE = `
  SELECT entry.type, entry.name, (
    SELECT group_concat(name || ' ' || type) FROM pragma_table_xinfo(entry.name)
  ) AS columns
  FROM sqlite_schema AS entry WHERE entry.name NOT GLOB 'sqlite_*' ORDER BY entry.name`;

const blobRow = z.object({ checksum: z.int(), bytes: z.instanceof(Uint8Array) });

/** A locked SQLite file. What it reads is validated, and its errors are put in plain words. */
export class Connection {
  readonly path: string;
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement<Value[]>>();
  /** Closing any descriptor of a file drops the process's locks on it, so this one stays open. */
  #descriptor: number | null = null;

  /** A new file must exist, and be empty. */
  constructor(path: string, state: 'new' | 'existing') {
    this.path = path;
    this.#database = this.#explain(
      () => new Database(path, { fileMustExist: true, timeout: LOCK_WAIT_MILLISECONDS }),
    );
    try {
      this.#explain(() => {
        this.#database.exec(`
          PRAGMA trusted_schema = OFF;
          PRAGMA cell_size_check = ON;
          PRAGMA foreign_keys = ON;`);
        if (state === 'new') this.#writeSchema();
        else this.#checkSchema();
        this.#lock();
      });
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  /** Gives the id of the row that the statement inserted, if it did. */
  write(sql: string, ...values: Value[]): number {
    return this.#explain(() => Number(this.#prepare(sql).run(...values).lastInsertRowid));
  }

  all<Row>(schema: z.ZodType<Row>, sql: string, ...values: Value[]): Row[] {
    const rows = this.#explain(() => this.#prepare(sql).all(...values));
    return rows.map((row) => {
      const result = schema.safeParse(row);
      if (result.success) return result.data;
      throw this.damage(`a value at ${z.core.toDotPath(result.error.issues[0].path)} is not valid`);
    });
  }

  first<Row>(schema: z.ZodType<Row>, sql: string, ...values: Value[]): Row | undefined {
    return this.all(schema, sql, ...values).at(0);
  }

  has(sql: string, ...values: Value[]): boolean {
    return this.first(z.object({}), sql, ...values) !== undefined;
  }

  /** The query selects `checksum` and `bytes`. SQLite itself notices no damage inside a blob. */
  blob(what: string, sql: string, ...values: Value[]): Uint8Array {
    const row = this.first(blobRow, sql, ...values);
    if (!row) throw this.damage(`${what} is missing`);
    if (crc32(row.bytes) !== row.checksum) throw this.damage(`${what} fails its checksum`);
    return row.bytes;
  }

  /** All of the writes or none. It may be nested in a longer transaction. */
  atomically<Result>(writes: () => Result): Result {
    this.#checkOpen();
    return this.#explain(this.#database.transaction(writes));
  }

  /** Whatever is written while the work lasts shares its fate. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    this.write('BEGIN');
    try {
      const result = await work();
      await this.#flush();
      this.write('COMMIT');
      return result;
    } finally {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
      if (this.#database.open && this.#database.inTransaction) this.write('ROLLBACK');
    }
  }

  damage(finding: string): InputError {
    return new InputError(`${this.path} is damaged: ${finding}. Open a copy or a backup of it.`);
  }

  close(): void {
    this.#database.close();
    if (this.#descriptor !== null) closeSync(this.#descriptor);
    this.#descriptor = null;
  }

  /**
   * A commit waits for the disk, which after a large import takes seconds. So the wait is first
   * made on another thread. Any failure is left for the commit to meet and to report.
   */
  #flush(): Promise<unknown> {
    this.#checkOpen();
    return attempt(() => promisify(fdatasync)((this.#descriptor ??= openSync(this.path, 'r+'))));
  }

  /**
   * With `auto_vacuum` there are no free pages. SQLite does not journal those, so without it a
   * rollback would restore the file's meaning but not its bytes.
   */
  #writeSchema(): void {
    this.#database.exec(`
      PRAGMA page_size = 8192;
      PRAGMA auto_vacuum = FULL;
      BEGIN;
      PRAGMA application_id = ${APPLICATION_ID};
      PRAGMA user_version = ${FORMAT_VERSION};
      ${SCHEMA}
      COMMIT;`);
  }

  /** This also keeps out triggers and views, through which a file could have its own SQL run. */
  #checkSchema(): void {
    const outline = (database: Database.Database): string =>
      JSON.stringify(database.prepare(OUTLINE).all());
    const reference = new Database(':memory:').exec(SCHEMA);
    const expected = outline(reference);
    reference.close();
    if (outline(this.#database) !== expected) throw this.damage('its tables have been altered');
  }

  /**
   * The lock is the system's own, so it ends with its process. Leaving `PERSIST` deletes the spent
   * journal that a killed process leaves behind.
   */
  #lock(): void {
    this.#database.exec(`
      PRAGMA journal_mode = PERSIST;
      PRAGMA journal_mode = DELETE;
      PRAGMA locking_mode = EXCLUSIVE;
      PRAGMA journal_size_limit = 0;
      BEGIN EXCLUSIVE;
      COMMIT;`);
  }

  #prepare(sql: string): Database.Statement<Value[]> {
    this.#checkOpen();
    const statement = this.#statements.get(sql) ?? this.#database.prepare<Value[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** A page may still be on its way when its project is closed, and nobody wants it any more. */
  #checkOpen(): void {
    if (!this.#database.open) throw new Cancelled();
  }

  #explain<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Database.SqliteError)) throw error;
      switch (error.code.split('_')[1]) {
        case 'BUSY':
          throw new InputError(`${this.path} is open in another Cairn. Close it there first.`);
        case 'CORRUPT':
        case 'NOTADB':
          throw this.damage('it is cut short or partly overwritten');
        case 'FULL':
          throw new InputError(`Cannot write ${this.path}: the disk is full.`);
        case 'READONLY':
        case 'CANTOPEN':
          throw new InputError(`Cannot write ${this.path}: it, or its folder, is read-only.`);
        case 'IOERR':
          throw new InputError(`Cannot use ${this.path}: its disk has failed, is full or is gone.`);
        default:
          throw error;
      }
    }
  }
}
