import type { Chunk } from '../../shared/chunks.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import { ColumnBuilder } from './column-builder.ts';
import { dealFolds, dealTest } from './dealing.ts';
import type { FrameColumn } from './frame.ts';
import { readTarget, transformTarget } from './target.ts';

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

export const frameTasks = { loadColumns, readTarget, transformTarget, dealTest, dealFolds };
