import type { StoredTable } from '../../shared/chunks.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { WORK_PER_CELL } from './run-step.ts';
import type { StageCache } from './stage-cache.ts';
import { ColumnWriter, keyOf, Stage } from './stage.ts';

/** A table up to this size is previewed whole. */
const WHOLE = { rows: 50_000, cells: 3_000_000 };
const SAMPLE = { rows: 20_000, cells: 1_000_000, leastRows: 500 };
/** Chunks are decoded whole, so rows are taken from only about this many cells' worth. */
const MOST_CELLS_READ = 20_000_000;

/** Rows from all along a table, few enough for a recipe to run on them at once. */
export async function sampleOf(job: Job, table: StoredTable, cache: StageCache): Promise<Stage> {
  const whole = Stage.of(table);
  const { dataset, chunkRows, columns } = whole;
  const cells = dataset.rows * columns.length;
  if (dataset.rows <= WHOLE.rows && cells <= WHOLE.cells) return whole;

  const key = keyOf([whole.key, 'sample']);
  const { stage } = await cache.obtain(key, async () => {
    const count = Math.min(
      chunkRows.length,
      Math.ceil((chunkRows.length * MOST_CELLS_READ) / cells),
      16,
    );
    const chosen = Array.from({ length: count }, (_, i) =>
      Math.floor(((i + 0.5) * chunkRows.length) / count),
    );
    const rows = Math.max(SAMPLE.leastRows, Math.min(SAMPLE.rows, SAMPLE.cells / columns.length));
    const share = rows / chosen.reduce((sum, index) => sum + chunkRows[index], 0);
    const writer = new ColumnWriter(columns);
    await inOrder(
      chosen,
      job.threads + 1,
      (index) =>
        job.add({
          task: 'thinChunk',
          input: {
            chunk: whole.read(index, [...columns.keys()]),
            count: Math.ceil(chunkRows[index] * Math.min(1, share)),
          },
          label: 'Sampling',
          family: 'data',
          work: chunkRows[index] * columns.length * WORK_PER_CELL,
        }),
      (output) => writer.add(output),
    );
    return { stage: new Stage(key, dataset, writer.finish(), writer.chunkRows) };
  });
  return stage;
}
