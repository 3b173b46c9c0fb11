import { setImmediate } from 'node:timers/promises';
import type { Chunk, StoredTable } from '../../shared/chunks.ts';
import { counted, quoted } from '../../shared/wording.ts';
import type { FrameColumn } from '../../workers/frame/frame.ts';
import type { TaskOutput } from '../../workers/tasks.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import type { UsedColumn } from './roles.ts';

/** One task loads about this many cells, or one column. */
const TASK_CELLS = 4_000_000;
const SLICE_MILLISECONDS = 5;

/** Whole columns in shared memory. Infinite numbers become missing, with a warning. */
export async function loadColumns(
  job: Job,
  table: StoredTable,
  columns: readonly UsedColumn[],
  warnings: string[],
): Promise<FrameColumn[]> {
  const { rows } = table.dataset;
  const size = Math.min(Math.ceil(TASK_CELLS / rows), Math.ceil(columns.length / job.threads));
  const groups = Map.groupBy(columns, (_, place) => Math.floor(place / size));
  const loaded: TaskOutput<'loadColumns'> = [];
  await inOrder(
    groups.values(),
    job.threads + 1,
    async (group) =>
      job.add({
        task: 'loadColumns',
        input: { chunks: await readWhole(table, group), columns: group },
        label: 'Loading the columns',
        family: 'data',
        work: rows * group.length * 15,
      }),
    (some) => void loaded.push(...some),
  );
  return loaded.map(({ column, infinities }) => {
    if (infinities > 0) {
      warnings.push(
        `Took ${counted(infinities, 'infinite value')} of ${quoted(column.name)} as missing.`,
      );
    }
    return column;
  });
}

/** It reads a slice at a time, and into shared memory, so that the main thread is never held long. */
async function readWhole(table: StoredTable, columns: readonly UsedColumn[]): Promise<Chunk[]> {
  const indexes = columns.map(({ index }) => index);
  const chunks: Chunk[] = [];
  while (chunks.length < table.chunkRows.length) {
    if (chunks.length > 0) await setImmediate();
    const slice: Chunk[] = [];
    const end = performance.now() + SLICE_MILLISECONDS;
    do slice.push(table.read(chunks.length + slice.length, indexes));
    while (chunks.length + slice.length < table.chunkRows.length && performance.now() < end);

    const blobs = slice.flatMap((chunk) => chunk.columns);
    const shared = new SharedArrayBuffer(blobs.reduce((sum, { length }) => sum + length, 0));
    let offset = 0;
    const copy = (blob: Uint8Array): Uint8Array => {
      const view = new Uint8Array(shared, offset, blob.length);
      view.set(blob);
      offset += blob.length;
      return view;
    };
    for (const chunk of slice) chunks.push({ rows: chunk.rows, columns: chunk.columns.map(copy) });
  }
  return chunks;
}
