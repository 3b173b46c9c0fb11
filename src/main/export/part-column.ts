import type { Experiment } from '../../shared/experiment.ts';
import { freeName } from '../../shared/wording.ts';
import { splitTable } from '../experiment/splitting.ts';
import { inOrder } from '../import/in-order.ts';
import { WORK_PER_CELL } from '../recipe/run-step.ts';
import type { StageCache } from '../recipe/stage-cache.ts';
import { ColumnWriter, keyOf, Stage } from '../recipe/stage.ts';
import type { Job } from '../scheduler/job.ts';

const TRAITS = { label: 'Splitting the rows', family: 'data' };

/** The table with a last column that says `train` or `test`, as a run would deal its rows. */
export async function withPartColumn(
  job: Job,
  table: Stage,
  experiment: Experiment,
  cache: StageCache,
): Promise<Stage> {
  const { dataset, chunkRows } = table;
  const { target, task, positive, categorical, split, seed } = experiment;
  const key = keyOf([table.key, 'parts', target, task, positive, categorical, split, seed]);
  const { stage } = await cache.obtain(key, async () => {
    const { parts } = await splitTable(job, table, experiment);
    const name = freeName('part', (taken) => table.columns.some((other) => other.name === taken));
    const columns = [...table.columns, ...(await nameParts(job, name, parts, chunkRows)).finish()];
    return { stage: new Stage(key, dataset, columns, chunkRows) };
  });
  return stage;
}

async function nameParts(
  job: Job,
  name: string,
  parts: Uint8Array,
  chunkRows: number[],
): Promise<ColumnWriter> {
  const writer = new ColumnWriter([{ name, type: 'text' }]);
  let first = 0;
  try {
    await inOrder(
      chunkRows,
      job.threads + 2,
      (rows) => {
        const input = { parts: parts.subarray(first, first + rows) };
        first += rows;
        return job.add({ task: 'nameParts', input, ...TRAITS, work: rows * WORK_PER_CELL });
      },
      (stored, rows) => writer.add({ rows, columns: [stored] }),
    );
  } catch (error) {
    writer.file.discard();
    throw error;
  }
  return writer;
}
