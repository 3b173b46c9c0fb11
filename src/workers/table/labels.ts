import type { Chunk } from '../../shared/chunks.ts';
import { MOST_CLASSES } from '../../shared/task.ts';
import { decodeColumn } from './codec.ts';

/** The rows of each value in a chunk's one column. Null if they are too many to be classes. */
export function countLabels({ chunk }: { chunk: Chunk }): [number | string, number][] | null {
  const column = decodeColumn(chunk.columns[0], chunk.rows);
  const isText = column.kind === 'text';
  const values = isText ? column.codes : column.values;
  const counts = new Map<number, number>();
  for (let row = 0; row < chunk.rows; row++) {
    const value = values[row];
    if (isText ? value < 0 : !Number.isFinite(value)) continue;
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > MOST_CLASSES) return null;
  }
  return [...counts].map(([value, count]) => [isText ? column.dictionary[value] : value, count]);
}
