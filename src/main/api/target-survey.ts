import type { StoredTable } from '../../shared/chunks.ts';
import type { TargetSurvey } from '../../shared/target-survey.ts';
import { MOST_CLASSES } from '../../shared/task.ts';
import { tryRowSteps } from '../recipe/row-steps.ts';
import { sampleOf } from '../recipe/sample.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { recipeOrderOf } from './inputs.ts';
import { positionOf } from './profiles.ts';

/** Of all the rows, unless row steps have to run first: those run on the preview's sample. */
export async function surveyTarget(
  core: Core,
  { experiment }: Checked<'target.survey'>,
): Promise<TargetSurvey> {
  const job = core.scheduler.sideJob();
  const { samples } = core.preparations;
  const order = recipeOrderOf(core.requireProject(), experiment);
  const hasSteps = experiment.recipe.some(({ off }) => !off);
  const source = hasSteps ? await sampleOf(job, order.table, samples) : order.table;
  const { stages } = await tryRowSteps(job, { ...order, table: source }, samples);
  samples.trim();

  const table = stages.at(-1)!;
  const position = positionOf(table.dataset, experiment.target);
  const { type, missing, min = null } = table.dataset.columns[position];
  const present = table.dataset.rows - missing;
  const counts = await countClasses(core.scheduler, table, position);
  const classes = counts?.map(([value, count]) => ({
    label: String(type === 'boolean' ? value === 1 : value),
    share: count / present,
  }));
  return {
    rows: Math.round((present * order.table.dataset.rows) / Math.max(1, source.dataset.rows)),
    classes: classes ?? null,
    least: min,
  };
}

async function countClasses(
  scheduler: Scheduler,
  table: StoredTable,
  position: number,
): Promise<[number | string, number][] | null> {
  const counts = new Map<number | string, number>();
  for (const index of table.chunkRows.keys()) {
    const found = await scheduler.quick('countLabels', { chunk: table.read(index, [position]) });
    for (const [value, count] of found ?? []) counts.set(value, (counts.get(value) ?? 0) + count);
    if (!found || counts.size > MOST_CLASSES) return null;
  }
  return [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
}
