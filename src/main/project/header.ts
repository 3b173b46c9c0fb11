import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { damage } from './faults.ts';
import { APPLICATION_ID } from './schema.ts';

// The layout is that of https://www.sqlite.org/fileformat.html#the_database_header.
const HEADER_BYTES = 100;
const SIGNATURE = 'SQLite format 3\0';
const JOURNAL_KINDS_AT = 18;
/** Both the one for writing and the one for reading. */
const ROLLBACK_JOURNALS = 0x0101;
const USER_VERSION_AT = 60;
const APPLICATION_ID_AT = 68;

/**
 * Null for any file that is not a project. SQLite is not asked, because merely opening another
 * program's database can write to it.
 *
 * On POSIX systems closing a file drops all of the process's locks on it, so a project that this
 * process has open must not be read here, nor by any other means than its connection.
 */
function readHeader(path: string): Buffer | null {
  // Reading from a pipe would take away its first bytes.
  if (!statSync(path).isFile()) return null;

  const header = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  const isProject =
    header.toString('latin1', 0, SIGNATURE.length) === SIGNATURE &&
    header.readInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;
  return isProject ? header : null;
}

/** Whether the file says that it is a project, of any version. One that cannot be read does not. */
export function hasProjectHeader(path: string): boolean {
  try {
    return readHeader(path) !== null;
  } catch {
    return false;
  }
}

export function checkHeader(path: string, newest: number): void {
  let header: Buffer | null;
  try {
    header = readHeader(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
  checkVersion(path, header?.readInt32BE(USER_VERSION_AT) ?? 0, newest);
  // Merely locking a database that has a write-ahead log would change it.
  if (header?.readUInt16BE(JOURNAL_KINDS_AT) !== ROLLBACK_JOURNALS) {
    throw damage(path, 'another program has changed its journal_mode from delete');
  }
}

export function checkVersion(path: string, version: number, newest: number): void {
  if (version < 1) throw new InputError(`${path} is not a Cairn project.`);
  if (version > newest) {
    throw new InputError(
      `${path} was saved by a newer Cairn (format ${version}; this one reads format ` +
        `${newest}). Update Cairn to open it.`,
    );
  }
}
