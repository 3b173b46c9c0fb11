import type { Chunk } from '../../shared/chunks.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import { takeRows } from '../table/select.ts';
import { storeColumn, type StoredColumn } from '../table/store.ts';
import { runRowSteps } from './chain.ts';
import { findRepeats, hashRows } from './table/duplicates.ts';
import { packLookup } from './table/lookup.ts';

/** `count` evenly spread rows of a chunk. */
function thinChunk(
  { chunk, count }: { chunk: Chunk; count: number },
  context: TaskContext,
): { rows: number; columns: StoredColumn[] } {
  const rows = new Int32Array(count).map((_, i) => Math.floor((i * chunk.rows) / count));
  const columns = chunk.columns.map((blob) =>
    storeColumn(takeRows(decodeColumn(blob, chunk.rows), rows), context),
  );
  return { rows: count, columns };
}

export const rowStepTasks = { runRowSteps, thinChunk, hashRows, findRepeats, packLookup };
