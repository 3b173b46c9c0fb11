import { randomUUID } from 'node:crypto';
import type { Chunk, StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Column } from '../../workers/table/column.ts';
import { locate } from '../experiment/roles.ts';
import { inOrder } from '../import/in-order.ts';
import type { FittedModel } from '../project/models.ts';
import { share, WORK_PER_CELL } from '../recipe/run-step.ts';
import type { Job } from '../scheduler/job.ts';

/** The wanted rows of one chunk, and where they start among all that are wanted. */
interface Portion {
  start: number;
  count: number;
  read: () => { chunk: Chunk; firstRow: number; rows: Uint32Array };
}

/** `rows` are ascending. */
function portionsOf(table: StoredTable, names: readonly string[], rows: Uint32Array): Portion[] {
  const { dataset, chunkRows } = table;
  checkRows(table, rows);
  const places = names.map((name) => locate(dataset, name, 'for the model'));
  const isShared = rows.buffer instanceof SharedArrayBuffer;
  let nextRow = 0;
  return chunkRows.flatMap((size, index) => {
    const firstRow = nextRow;
    nextRow += size;
    const [start, end] = [countBelow(rows, firstRow), countBelow(rows, nextRow)];
    if (start === end) return [];
    const read: Portion['read'] = () => ({
      chunk: table.read(index, places),
      firstRow,
      rows: isShared ? rows.subarray(start, end) : rows.slice(start, end),
    });
    return { start, count: end - start, read };
  });
}

export function checkRows({ dataset }: StoredTable, rows: Uint32Array): void {
  if ((rows.at(-1) ?? 0) < dataset.rows) return;
  throw new InputError(`${dataset.name} lacks rows that the model was scored on.`);
}

function countBelow(rows: Uint32Array, row: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A few rows of some columns, in pieces. */
export async function pickRows(
  job: Job,
  table: StoredTable,
  names: readonly string[],
  rows: Uint32Array,
): Promise<Column[][]> {
  const pieces: Column[][] = [];
  await inOrder(
    portionsOf(table, names, rows),
    job.threads + 1,
    ({ read }) =>
      job.add({
        task: 'diagnostics.pickRows',
        input: read,
        label: 'Reading the rows',
        family: 'data',
        work: table.chunkRows[0] * names.length * WORK_PER_CELL,
      }),
    (piece) => void pieces.push(piece),
  );
  return pieces;
}

/** Predicts rows of a table that has been through the row steps, into shared memory. */
export async function predictRows(
  job: Job,
  table: StoredTable,
  { blob, memberBlobs, inputs }: FittedModel,
  { rows, width }: { rows: Uint32Array; width: number },
): Promise<Float64Array> {
  const model = { key: randomUUID(), blob: share(blob), memberBlobs: memberBlobs.map(share) };
  const bytes = memberBlobs.reduce((sum, member) => sum + member.length, blob.length);
  const workPerRow = 300 + Math.sqrt(bytes);
  const predicted = new Float64Array(new SharedArrayBuffer(8 * rows.length * width));
  await inOrder(
    portionsOf(table, inputs, rows),
    job.threads + 1,
    ({ start, count, read }) => {
      const into = predicted.subarray(start * width, (start + count) * width);
      job.expect((rows.length - start - count) * workPerRow);
      return job.add({
        task: 'diagnostics.predictRows',
        input: () => ({ ...read(), model, names: inputs, into }),
        label: 'Predicting',
        family: 'data',
        work: count * workPerRow,
        takesHelp: true,
      });
    },
    () => undefined,
  );
  return predicted;
}
