import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { APPLICATION_ID, FORMAT_VERSION } from './schema.ts';

// The layout is that of https://www.sqlite.org/fileformat.html#the_database_header.
const HEADER_BYTES = 100;
const SIGNATURE = 'SQLite format 3\0';
const USER_VERSION_AT = 60;
const APPLICATION_ID_AT = 68;

/**
 * Null for any file that is not a project. SQLite is not asked, because merely opening another
 * program's database can write to it.
 *
 * On POSIX systems closing a file drops all of the process's locks on it, so a project that this
 * process has open must not be read here, nor by any other means than its connection.
 */
function readFormatVersion(path: string): number | null {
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
  return isProject ? header.readInt32BE(USER_VERSION_AT) : null;
}

/** Whether the file says that it is a project, of any version. One that cannot be read does not. */
export function hasProjectHeader(path: string): boolean {
  try {
    return readFormatVersion(path) !== null;
  } catch {
    return false;
  }
}

export function checkHeader(path: string): void {
  let version: number | null;
  try {
    version = readFormatVersion(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
  if (version === null || version < 1) throw new InputError(`${path} is not a Cairn project.`);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${path} was saved by a newer Cairn (format ${version}; this one reads format ` +
        `${FORMAT_VERSION}). Update Cairn to open it.`,
    );
  }
}
