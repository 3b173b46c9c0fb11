import type Database from 'better-sqlite3';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import { attempt, Cancelled, InputError } from '../../shared/errors.ts';
import { copyBytes, type Copying } from './copying.ts';
import { damage, explainFault } from './faults.ts';
import { versionOf, type Format } from './format.ts';
import { LockedFile } from './locked-file.ts';
import { backUp, backupPathOf, migrate } from './migration.ts';
import { putInPlace } from './staged-file.ts';

export type Value = string | number | Uint8Array | null;

const blobRow = z.object({ checksum: z.int(), bytes: z.instanceof(Uint8Array) });

/** The way into an open project. What it reads is validated, and its errors are in plain words. */
export class Connection {
  readonly format: Format;
  readonly #statements = new Map<string, Database.Statement<Value[]>>();
  #path: string;
  #file: LockedFile;
  /** Holds the up-to-date copy that stands in for a read-only file of an older format. */
  #standInFolder: string | null = null;
  #isMoving = false;
  #isInTransaction = false;
  #lastFault: unknown;
  /** Goes up whenever rows go that a copy under way may have counted on. */
  removals = 0;

  constructor(path: string, format: Format) {
    this.format = format;
    this.#path = path;
    this.#file = new LockedFile(path, format);
  }

  get path(): string {
    return this.#path;
  }

  get isReadOnly(): boolean {
    return this.#file.isReadOnly || this.#standInFolder !== null;
  }

  get isOpen(): boolean {
    return this.#file.database.open;
  }

  get bytes(): number {
    return this.#file.status.size;
  }

  /** Brings the file to this format, if `read` can then read it. Either way `read` is called. */
  bringUpToDate(read: () => void): void {
    const old = this.#file;
    if (old.version === versionOf(this.format)) return read();
    if (old.isReadOnly) {
      this.#standInFolder = mkdtempSync(join(tmpdir(), 'cairn-project-'));
      const standIn = join(this.#standInFolder, 'project.cairn');
      backUp(old, standIn);
      this.#use(new LockedFile(standIn, this.format));
      return migrate(this.#file, this.format, this.#path, read);
    }
    const backup = backupPathOf(old);
    backUp(old, backup);
    try {
      migrate(old, this.format, this.#path, read);
    } catch (error) {
      rmSync(backup, { force: true });
      throw error;
    }
  }

  refuseIfReadOnly(): void {
    if (!this.isReadOnly) return;
    throw new InputError(
      `${this.#path} is read-only, or its folder is, so it cannot be changed. ` +
        'Work on a copy of it: Save As makes one.',
    );
  }

  /** Gives the id of the row that the statement inserted, if it did. */
  write(sql: string, ...values: Value[]): number {
    this.#checkWritable();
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
    return this.#explain(() => this.#prepare(sql).get(...values)) !== undefined;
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
    this.#checkWritable();
    return this.#explain(this.#file.database.transaction(writes));
  }

  /** Whatever is written while the work lasts shares its fate. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    this.write('BEGIN');
    this.#isInTransaction = true;
    try {
      const result = await work();
      this.#checkOpen();
      await this.#file.flush();
      this.write('COMMIT');
      return result;
    } catch (error) {
      this.removals++;
      if (this.isOpen && this.#file.database.inTransaction) this.write('ROLLBACK');
      throw error;
    } finally {
      this.#isInTransaction = false;
    }
  }

  /**
   * At every moment the project is whole in the old place or in the new, or in both. A read-only
   * file stays where it is, and its copy takes over.
   */
  async moveTo(path: string, copying: Copying): Promise<void> {
    this.#checkOpen();
    const from = this.isReadOnly ? null : this.#file.locate();
    if (from !== null && this.#tryToRename(from, path, copying)) return;

    this.#isMoving = true;
    await copyBytes(this.#file, path, copying).finally(() => (this.#isMoving = false));
    this.#use(new LockedFile(path, this.format));
    this.#path = path;
    this.#dropStandIn();
    // If the old file will not go, the project has still arrived.
    if (from !== null) await attempt(() => rm(from));
  }

  damage(finding: string): InputError {
    return damage(this.#path, finding);
  }

  close(): void {
    this.#file.close();
    this.#dropStandIn();
  }

  /** False if it has to be copied, as to another disk. */
  #tryToRename(from: string, path: string, { checkPlace }: Copying): boolean {
    if (statSync(dirname(path)).dev !== this.#file.status.dev) return false;
    const replaces = checkPlace();
    // Windows cannot rename an open file, and SQLite names its journal when it opens one.
    this.#file.close();
    try {
      putInPlace(from, path, replaces);
      this.#path = path;
      return true;
    } catch (error) {
      if (error instanceof InputError) throw error;
      return false;
    } finally {
      this.#use(new LockedFile(this.#path, this.format));
    }
  }

  #use(file: LockedFile): void {
    this.#file.close();
    this.#file = file;
    this.#statements.clear();
  }

  #dropStandIn(): void {
    if (this.#standInFolder) rmSync(this.#standInFolder, { recursive: true, force: true });
    this.#standInFolder = null;
  }

  #prepare(sql: string): Database.Statement<Value[]> {
    this.#checkOpen();
    const statement = this.#statements.get(sql) ?? this.#file.database.prepare<Value[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** A page may still be on its way when its project is closed, and nobody wants it any more. */
  #checkOpen(): void {
    if (!this.isOpen) throw new Cancelled();
  }

  #checkWritable(): void {
    this.#checkOpen();
    this.refuseIfReadOnly();
    if (this.#isMoving) throw new InputError('The project is being moved. Try again after that.');
    // After some faults, such as a full disk, SQLite rolls back by itself. The rest of that
    // transaction's writes must not then be committed one by one.
    if (this.#isInTransaction && !this.#file.database.inTransaction) throw this.#lastFault;
  }

  #explain<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw (this.#lastFault = explainFault(error, this.#path));
    }
  }
}
