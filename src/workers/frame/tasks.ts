import type { Chunk } from '../../shared/chunks.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import { ColumnBuilder } from './column-builder.ts';
import type { FrameColumn } from './frame.ts';
import { splitTarget, trainingRows } from './parts.ts';

interface LoadedColumn {
  column: FrameColumn;
  infinities: number;
}

function loadColumns(
  { chunks, columns }: { chunks: Chunk[]; columns: { name: string; isCategorical: boolean }[] },
  context: TaskContext,
): LoadedColumn[] {
  const rows = chunks.reduce((sum, chunk) => sum + chunk.rows, 0);
  return columns.map(({ name, isCategorical }, index) => {
    const builder = new ColumnBuilder(name, rows, isCategorical);
    for (const [done, chunk] of chunks.entries()) {
      context.report((index + done / chunks.length) / columns.length);
      builder.append(decodeColumn(chunk.columns[index], chunk.rows));
    }
    return { column: builder.finish(), infinities: builder.infinities };
  });
}

interface SplitRows {
  target: Float64Array;
  parts: Uint8Array;
  train: number;
  test: number;
  /** Up to three different values of the target: in all the rows, and in the training rows. */
  values: number[];
  trainingValues: number[];
  largest: number;
}

function splitRows(input: {
  column: FrameColumn;
  split: Experiment['split'];
  seed: number;
}): SplitRows {
  const { target, parts, train, test } = splitTarget(input.column.values, input.split, input.seed);
  const values = new Set<number>();
  let largest = 0;
  for (const value of target) {
    if (Number.isNaN(value)) continue;
    largest = Math.max(largest, Math.abs(value));
    if (values.size < 3) values.add(value);
  }
  const trainingValues = new Set<number>();
  for (const row of trainingRows(parts)) if (trainingValues.add(target[row]).size === 3) break;
  return {
    target,
    parts,
    train,
    test,
    values: [...values],
    trainingValues: [...trainingValues],
    largest,
  };
}

export const frameTasks = { loadColumns, splitRows };
