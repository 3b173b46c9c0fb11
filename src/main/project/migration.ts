import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { freeName } from '../../shared/wording.ts';
import { explainFault } from './faults.ts';
import { hasSchema, versionOf, type Format } from './format.ts';
import type { LockedFile } from './locked-file.ts';
import { StagedFile } from './staged-file.ts';

/** Beside the project, and named for the format that it has. */
export function backupPathOf({ path, version }: LockedFile): string {
  const { dir, name, ext } = parse(path);
  const pathOf = (stem: string): string => join(dir, stem + ext);
  return pathOf(freeName(`${name}.format-${version}`, (stem) => existsSync(pathOf(stem))));
}

export function backUp(file: LockedFile, path: string): void {
  const staged = new StagedFile(path, file.status.mode | 0o600);
  try {
    for (const piece of file.pieces()) staged.append(piece);
    staged.publish(false);
  } finally {
    staged.discard();
  }
}

/**
 * Takes the file through every later format in one transaction, which is committed only if `read`
 * can read the result. `name` is the project's path, for messages.
 */
export function migrate(file: LockedFile, format: Format, name: string, read: () => void): void {
  const { database, version } = file;
  database.pragma('foreign_keys = OFF');
  try {
    database.transaction(() => {
      for (const migration of format.migrations.slice(version - 1)) migration.apply(database);
      database.pragma(`user_version = ${versionOf(format)}`);
      if (!hasSchema(database, format.schema)) throw new Error('The tables came out wrong.');
      if (database.prepare('PRAGMA foreign_key_check').get()) throw new Error('A row has gone.');
      read();
    })();
  } catch (error) {
    const explained = explainFault(error, name);
    if (explained instanceof InputError) throw explained;
    throw new InputError(
      `${name} could not be brought from format ${version} to format ${versionOf(format)}, ` +
        `and is unchanged. ${(error as Error).message}`,
    );
  } finally {
    database.pragma('foreign_keys = ON');
  }
}
