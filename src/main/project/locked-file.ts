import Database from 'better-sqlite3';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { attempt, explainFileError } from '../../shared/errors.ts';
import { damage, explainFault, faultOf } from './faults.ts';
import { hasSchema, versionOf, type Format } from './format.ts';
import { checkVersion } from './header.ts';

/** Long enough for a process that is ending to let go of the file. */
const LOCK_WAIT_MILLISECONDS = 80;
const PIECE_BYTES = 2 * 2 ** 20;

/**
 * A SQLite file with the schema of its format, which no other process can change. The lock is the
 * system's own, so it ends with its process.
 */
export class LockedFile {
  readonly path: string;
  readonly database: Database.Database;
  readonly isReadOnly: boolean;
  /** Of its format, when it was opened. */
  readonly version: number;
  /** Closing any descriptor of a file drops the process's locks on it, so this one stays open. */
  readonly #descriptor: number;

  constructor(path: string, format: Format) {
    let database: Database.Database | undefined;
    try {
      this.path = path;
      this.isReadOnly = !isWritable(path);
      const options = { readonly: this.isReadOnly, fileMustExist: true };
      database = new Database(path, { ...options, timeout: LOCK_WAIT_MILLISECONDS });
      this.database = database.exec(`
        PRAGMA trusted_schema = OFF;
        PRAGMA cell_size_check = ON;
        PRAGMA foreign_keys = ON;`);
      this.#lock();
      // Undoing a migration that a crash cut short changes what the header said before.
      this.version = Number(database.pragma('user_version', { simple: true }));
      checkVersion(path, this.version, versionOf(format));
      const { schema } = format.migrations.at(this.version - 1) ?? format;
      if (!hasSchema(database, schema)) throw damage(path, 'its tables have been altered');
      this.#descriptor = fs.openSync(path, this.isReadOnly ? 'r' : 'r+');
    } catch (error) {
      database?.close();
      if (faultOf(error) === 'ERROR') throw damage(path, 'SQLite cannot read it');
      throw explainFileError(explainFault(error, path), 'read', path);
    }
  }

  get status(): fs.Stats {
    return fs.fstatSync(this.#descriptor);
  }

  /** Its path without links. Null if another program has moved or deleted it. */
  locate(): string | null {
    const here = fs.statSync(this.path, { throwIfNoEntry: false });
    return here?.ino === this.status.ino ? fs.realpathSync(this.path) : null;
  }

  /** The file's bytes. They are a project only if nothing is written between the first and the last. */
  *pieces(): Generator<Uint8Array> {
    const buffer = Buffer.allocUnsafe(PIECE_BYTES);
    for (let position = 0; ;) {
      const length = fs.readSync(this.#descriptor, buffer, { position });
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
    }
  }

  /**
   * A commit waits for the disk, which after a large import takes seconds. So the wait is first
   * made on another thread. Any failure is left for the commit to meet and to report.
   */
  flush(): Promise<unknown> {
    return attempt(() => promisify(fs.fdatasync)(this.#descriptor));
  }

  close(): void {
    if (!this.database.open) return;
    this.database.close();
    fs.closeSync(this.#descriptor);
  }

  /**
   * A reader keeps the shared lock of its first read. For a writer, leaving `PERSIST` deletes the
   * spent journal that a killed process leaves behind.
   */
  #lock(): void {
    if (this.isReadOnly) {
      this.database.exec('PRAGMA locking_mode = EXCLUSIVE; SELECT count(*) FROM sqlite_schema;');
      return;
    }
    this.database.exec(`
      PRAGMA journal_mode = PERSIST;
      PRAGMA journal_mode = DELETE;
      PRAGMA locking_mode = EXCLUSIVE;
      PRAGMA journal_size_limit = 0;
      BEGIN EXCLUSIVE;
      COMMIT;`);
  }
}

/** The journal goes beside the file, so its folder counts too. */
function isWritable(path: string): boolean {
  const real = fs.realpathSync(path);
  try {
    for (const each of [real, dirname(real)]) fs.accessSync(each, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Of a project of any format, damaged or not. Like any opening, it undoes what a crash cut short. */
export function isOpenElsewhere(path: string): boolean {
  let database: Database.Database | undefined;
  try {
    database = new Database(path, { fileMustExist: true, timeout: LOCK_WAIT_MILLISECONDS });
    database.exec('PRAGMA trusted_schema = OFF; BEGIN EXCLUSIVE; ROLLBACK;');
    return false;
  } catch (error) {
    return faultOf(error) === 'BUSY';
  } finally {
    database?.close();
  }
}
