import type { StoredTable } from '../../shared/chunks.ts';
import { counted, quoted } from '../../shared/wording.ts';
import type { FrameColumn } from '../../workers/frame/frame.ts';
import type { Job } from '../scheduler/job.ts';
import type { UsedColumn } from './roles.ts';

/** One task loads about this many cells, or one column. */
const TASK_CELLS = 4_000_000;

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
  const tasks = [...groups.values()].map((group) => {
    const indexes = group.map(({ index }) => index);
    return job.add({
      task: 'loadColumns',
      input: () => ({
        chunks: table.chunkRows.map((_, chunk) => table.read(chunk, indexes)),
        columns: group,
      }),
      label: 'Loading the columns',
      family: 'data',
      work: rows * group.length * 15,
    });
  });
  return (await Promise.all(tasks)).flat().map(({ column, infinities }) => {
    if (infinities > 0) {
      warnings.push(
        `Took ${counted(infinities, 'infinite value')} of ${quoted(column.name)} as missing.`,
      );
    }
    return column;
  });
}
