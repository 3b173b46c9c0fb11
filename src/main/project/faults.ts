import Database from 'better-sqlite3';
import { InputError } from '../../shared/errors.ts';

export function damage(path: string, finding: string): InputError {
  return new InputError(`${path} is damaged: ${finding}. Open a copy or a backup of it.`);
}

/** "BUSY" of SQLITE_BUSY_TIMEOUT. Null for an error that is not SQLite's. */
export function faultOf(error: unknown): string | null {
  return error instanceof Database.SqliteError ? error.code.split('_')[1] : null;
}

/** Puts what SQLite says of a file in plain words; any other error comes back as it is. */
export function explainFault(error: unknown, path: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  if (error.code === 'SQLITE_READONLY_ROLLBACK') {
    return new InputError(
      `${path} was not closed, and cannot be put in order where it is read-only. ` +
        'Copy it, with the -journal file beside it, to a folder of your own.',
    );
  }
  if (error.code === 'SQLITE_READONLY_DBMOVED') {
    return new InputError(`Cannot write ${path}: it has been moved or deleted. Use Save As.`);
  }
  switch (faultOf(error)) {
    case 'BUSY':
      return new InputError(`${path} is open in another Cairn. Close it there first.`);
    case 'CORRUPT':
    case 'NOTADB':
    case 'TOOBIG':
      return damage(path, 'it is cut short or partly overwritten');
    case 'FULL':
      return new InputError(`Cannot write ${path}: the disk is full.`);
    case 'READONLY':
    case 'CANTOPEN':
      return new InputError(`Cannot write ${path}: it, or its folder, is read-only.`);
    case 'IOERR':
      return new InputError(`Cannot use ${path}: its disk has failed, is full or is gone.`);
    default:
      return error;
  }
}
