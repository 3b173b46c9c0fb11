import { readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { explainFileError } from '../../shared/errors.ts';
import { writeWhole } from '../export/whole-file.ts';

/** Empty if there is no such file, and null if it cannot be read as an object. */
export function readJsonObject(path: string): Record<string, unknown> | null {
  try {
    // Some editors on Windows begin a file with a byte order mark, which `trim` takes off.
    const value: unknown = JSON.parse(readFileSync(path, 'utf8').trim());
    const isObject = typeof value === 'object' && !Array.isArray(value);
    return isObject ? (value as Record<string, unknown> | null) : null;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? {} : null;
  }
}

/** A crash leaves the old file or the new one. */
export async function writeJson(path: string, value: object): Promise<void> {
  await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, 'write', path);
  });
  await writeWhole(path, (append) => append(`${JSON.stringify(value, null, 2)}\n`));
}
