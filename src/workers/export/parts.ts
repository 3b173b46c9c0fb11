import { TEST, trainingRows } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { storeColumn, type StoredColumn } from '../table/store.ts';

/** A chunk's `train` or `test`, from its marks of `frame/parts.ts`. With no target it is missing. */
export function nameParts({ parts }: { parts: Uint8Array }, context: TaskContext): StoredColumn {
  const codes = Int32Array.from(parts, (part) => (part === TEST ? 1 : -1));
  for (const row of trainingRows(parts)) codes[row] = 0;
  return storeColumn({ kind: 'text', codes, dictionary: ['train', 'test'] }, context);
}
