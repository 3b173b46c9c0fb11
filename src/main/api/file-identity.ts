import { createHash } from 'node:crypto';
import { statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { importOptionsSchema, type ImportOptions } from '../../shared/import-options.ts';

function statusOf(path: string): BigIntStats | null {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return null;
  }
}

/** Sees through links, and through letter case where the file system ignores it. */
export function isSameFile(first: string, second: string): boolean {
  if (resolve(first) === resolve(second)) return true;
  const [one, other] = [statusOf(first), statusOf(second)];
  // Some network file systems give every file the number 0.
  return !!one && !!other && one.ino !== 0n && one.ino === other.ino && one.dev === other.dev;
}

/**
 * Stays the same for as long as an import would read the same table, without reading the files.
 * It includes their change times, which move even when a program puts a modification time back.
 */
export function fingerprintOf(files: readonly string[], options: ImportOptions): string | null {
  // Parsing puts the options' keys in one order.
  const hash = createHash('sha256').update(JSON.stringify(importOptionsSchema.parse(options)));
  for (const file of files) {
    const status = statusOf(file);
    if (!status?.isFile()) return null;
    hash.update(`\0${resolve(file)}\0${status.size} ${status.mtimeNs} ${status.ctimeNs}`);
  }
  return hash.digest('hex');
}
