import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { chooseTables } from '../../shared/data-files.ts';
import { explainFileError, InputError } from '../../shared/errors.ts';

/** Puts the tables that lie directly in each folder in its place. */
export function listFiles(paths: readonly string[]): { files: string[]; warnings: string[] } {
  const warnings: string[] = [];
  const files = paths.flatMap((path) => {
    try {
      if (!statSync(path).isDirectory()) return path;
      const isFile = (name: string): boolean =>
        statSync(join(path, name), { throwIfNoEntry: false })?.isFile() ?? false;
      const found = chooseTables(basename(resolve(path)), readdirSync(path).filter(isFile));
      if (found.chosen.length === 0) {
        throw new InputError(`The folder ${path} has no files directly in it.`);
      }
      warnings.push(...found.warnings);
      return found.chosen.map((name) => join(path, name));
    } catch (error) {
      throw explainFileError(error, 'read', path);
    }
  });
  return { files, warnings };
}
