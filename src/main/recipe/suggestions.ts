import type { Experiment } from '../../shared/experiment.ts';
import type { Suggestion } from '../../shared/suggestions.ts';
import type { Job } from '../scheduler/job.ts';
import { tryRowSteps, type RecipeOrder } from './row-steps.ts';
import { WORK_PER_CELL } from './run-step.ts';
import { sampleOf } from './sample.ts';
import type { StageCache } from './stage-cache.ts';

/** Looks at a sample after the row steps that can run. */
export async function suggestFor(
  job: Job,
  order: RecipeOrder,
  experiment: Experiment,
  cache: StageCache,
): Promise<Suggestion[]> {
  const { dataset } = order.table;
  const sample = await sampleOf(job, order.table, cache);
  const { planned, stages } = await tryRowSteps(job, { ...order, table: sample }, cache);
  cache.trim();
  const table = stages.at(-1)!;
  if (table.dataset.rows === 0) return [];

  const sources = new Map(dataset.columns.map((column) => [column.name, column]));
  for (const { plan } of planned) {
    for (const { name } of plan?.writes ?? []) sources.delete(name);
    for (const { to } of plan?.renames ?? []) sources.delete(to);
  }
  const ignored = new Set(experiment.ignore);
  const named = new Set([experiment.target, ...experiment.categorical]);
  const columns = table.dataset.columns
    .filter(({ name }) => !ignored.has(name))
    .map((column) => ({
      ...column,
      isNamed: named.has(column.name),
      source: sources.get(column.name),
    }));
  const places = table.placesOf(columns.map(({ name }) => name));
  return job.add({
    task: 'suggestSteps',
    input: {
      chunks: table.chunkRows.map((_, index) => table.read(index, places)),
      columns,
      experiment,
      names: new Set(table.columns.map(({ name }) => name)),
      sourceRows: dataset.rows,
      isSampled: sample.dataset.rows < dataset.rows,
    },
    label: 'Looking for likely steps',
    family: 'data',
    work: 4 * table.dataset.rows * columns.length * WORK_PER_CELL,
  });
}
