import { appendFileSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf, type Layout } from '../src/workers/synthetic/layout.ts';
import { CACHE } from './python.ts';

const BATCH_CELLS = 30_000;

/** Gives the path of a synthetic CSV, which is written only once. */
export function writeSynthetic(name: string, layout: Layout, rows: number): string {
  const path = join(CACHE, `${name}-${rows}.csv`);
  if (existsSync(path)) return path;
  const partial = `${path}.partial`;
  const batch = Math.ceil(BATCH_CELLS / layout.header.length);
  writeFileSync(partial, '');
  for (let first = 0; first < rows; first += batch) {
    appendFileSync(partial, linesOf(layout, first, Math.min(batch, rows - first), 1));
  }
  renameSync(partial, path);
  return path;
}
