import { appendFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { explainFileError } from '../../../shared/errors.ts';
import type { RowPlaces } from '../cells/cells-builder.ts';
import type { ColumnCells } from '../cells/column-cells.ts';
import { readBytes } from '../text/text-file.ts';

/** Where one column of one piece is in a scratch file. */
export interface Staged {
  path: string;
  start: number;
  end: number;
}

/** Cells without text need no bounds. */
type Stored = Partial<Pick<ColumnCells, 'bytes' | 'starts' | 'ends' | 'typed'>>;

/** Says how many bytes it wrote. */
export function appendCells(path: string, { bytes, starts, ends, typed }: ColumnCells): number {
  const stored: Stored = bytes.length > 0 ? { bytes, starts, ends, typed } : { typed };
  const written = serialize(stored);
  try {
    appendFileSync(path, written);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
  return written.length;
}

export function readStagedCells({ path, start, end }: Staged, places: RowPlaces): ColumnCells {
  const stored = deserialize(readBytes({ name: places.file, path }, start, end)) as Stored;
  const none = new Int32Array(places.lines.length);
  return { ...places, bytes: Buffer.alloc(0), starts: none, ends: none, ...stored };
}
