import type { Experiment } from '../../shared/experiment.ts';
import { freeName } from '../../shared/wording.ts';
import { assignRoles } from '../experiment/roles.ts';
import { inOrder } from '../import/in-order.ts';
import { WORK_PER_CELL } from '../recipe/run-step.ts';
import { ColumnWriter, keyOf, Stage } from '../recipe/stage.ts';
import type { Job } from '../scheduler/job.ts';

/** Lends `use` the table with a last column that says `train` or `test`, as a run would deal them. */
export async function withPartColumn<Result>(
  job: Job,
  table: Stage,
  experiment: Experiment,
  use: (table: Stage, name: string) => Promise<Result>,
): Promise<Result> {
  const { dataset, chunkRows } = table;
  const { split, seed } = experiment;
  const { target } = assignRoles(dataset, experiment);
  const traits = { label: 'Splitting the rows', family: 'data', work: dataset.rows * 40 };
  const [{ column }] = await job.add({
    task: 'loadColumns',
    input: () => ({
      chunks: chunkRows.map((_, index) => table.read(index, [target.index])),
      columns: [target],
    }),
    ...traits,
  });
  const { parts } = await job.add({ task: 'splitRows', input: { column, split, seed }, ...traits });

  const name = freeName('part', (taken) => dataset.columns.some(({ name }) => name === taken));
  const writer = new ColumnWriter([{ name, type: 'text' }]);
  try {
    let first = 0;
    await inOrder(
      chunkRows,
      job.threads + 2,
      (rows) => {
        const input = { parts: parts.subarray(first, first + rows) };
        first += rows;
        return job.add({ task: 'nameParts', input, ...traits, work: rows * WORK_PER_CELL });
      },
      (stored, rows) => writer.add({ rows, columns: [stored] }),
    );
    const key = keyOf([table.key, 'parts', target.name, split, seed]);
    const columns = [...table.columns, ...writer.finish()];
    return await use(new Stage(key, dataset, columns, chunkRows), name);
  } finally {
    writer.file.discard();
  }
}
