import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { StepReport } from '../../shared/preparation.ts';
import type { FrameColumn } from '../../workers/frame/frame.ts';
import type { PlacedStep } from '../../workers/recipe/fitting.ts';
import type { FittedTable } from '../../workers/recipe/tasks.ts';
import { placeFittedSteps, WORK_PER_FITTED_CELL } from '../experiment/fittings.ts';
import { loadColumns } from '../experiment/load-columns.ts';
import { splitTable } from '../experiment/splitting.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { WORK_PER_CELL } from './run-step.ts';
import type { StageCache } from './stage-cache.ts';
import { ColumnWriter, keyOf, Stage } from './stage.ts';

export interface FittedStage {
  table: Stage;
  /** By place in the recipe, for each fitted step that is on. The table is without the broken ones. */
  reports: Map<number, StepReport>;
  /** The columns to which the last of the steps gave new values. */
  changed: string[];
}

/** What goes with each of these stages for as long as the cache keeps it. */
const details = new WeakMap<Stage, FittedStage>();

/**
 * `table`, which has been through the row steps, after the fitted steps among the recipe's first
 * `steps`. They learn from its training rows. The target and the left-out columns pass through.
 */
export async function withFittedSteps(
  job: Job,
  table: Stage,
  experiment: Experiment,
  steps: number,
  cache: StageCache,
): Promise<FittedStage> {
  const placed = placeFittedSteps(experiment.recipe.slice(0, steps));
  if (placed.length === 0) return { table, reports: new Map(), changed: [] };
  const result = await obtain(job, { table, experiment, placed, isWritten: true }, cache);
  return placed.at(-1)!.index < Math.min(steps, experiment.recipe.length) - 1
    ? { ...result, changed: [] }
    : result;
}

/** The reports of all the fitted steps, without the work of writing their table. */
export async function reportFittedSteps(
  job: Job,
  table: Stage,
  experiment: Experiment,
  cache: StageCache,
): Promise<Map<number, StepReport>> {
  const placed = placeFittedSteps(experiment.recipe);
  if (placed.length === 0) return new Map();
  return (await obtain(job, { table, experiment, placed, isWritten: false }, cache)).reports;
}

interface StageOrder {
  table: Stage;
  experiment: Experiment;
  placed: PlacedStep[];
  isWritten: boolean;
}

async function obtain(job: Job, order: StageOrder, cache: StageCache): Promise<FittedStage> {
  const { table, placed, isWritten } = order;
  const { target, task, positive, ignore, categorical, split, seed } = order.experiment;
  const roles = [target, task, positive, ignore, categorical];
  const key = keyOf([table.key, placed, isWritten, roles, split, seed]);
  const { stage } = await cache.obtain(key, async () => {
    const { inputs, fitted } = await fit(job, order);
    const made = isWritten
      ? await write(job, key, table, inputs, fitted)
      : new Stage(key, table.dataset, [], []);
    details.set(made, {
      table: made,
      reports: new Map(placed.map(({ index }, at) => [index, fitted.reports[at]])),
      changed: fitted.columns.filter(({ isChanged }) => isChanged).map(({ name }) => name),
    });
    return { stage: made };
  });
  return details.get(stage)!;
}

/** Unlike a run, it takes the roles as they are: a draft may name no target, or absent columns. */
async function fit(
  job: Job,
  { table, experiment, placed }: StageOrder,
): Promise<{ inputs: FrameColumn[]; fitted: FittedTable }> {
  const { target, seed } = experiment;
  const ignored = new Set(experiment.ignore);
  const labels = new Set(experiment.categorical);
  const { rows } = table.dataset;
  const columns = table.columns.map(({ name, type }) => ({ name, type }));
  const used = columns.flatMap(({ name, type }, index) =>
    ignored.has(name) || name === target
      ? []
      : { index, name, isCategorical: type === 'text' || labels.has(name) },
  );
  const [inputs, split] = await Promise.all([
    loadColumns(job, table, used, []),
    splitTable(job, table, experiment).catch((error: unknown) => {
      if (error instanceof InputError) return null;
      throw error;
    }),
  ]);
  const fitted = await job.add({
    task: 'fitTable',
    input: {
      rows,
      columns,
      inputs,
      target: split && { ...split.target, name: target, parts: split.parts },
      seed,
      steps: placed,
    },
    label: 'Fitting the recipe',
    family: 'data',
    work: rows * inputs.length * placed.length * WORK_PER_FITTED_CELL,
  });
  return { inputs, fitted };
}

/** Unless rows go, the columns that no step changed are shared with the table before. */
async function write(
  job: Job,
  key: string,
  table: Stage,
  inputs: FrameColumn[],
  { recipe, columns, dropped }: FittedTable,
): Promise<Stage> {
  const computed = columns.filter(({ feature }) => feature !== null);
  const thinned = dropped ? columns.filter(({ feature }) => feature === null) : [];
  const features = computed.map(({ feature }) => feature!);
  const origins = thinned.map(({ origin }) => origin);
  const writer = new ColumnWriter([...computed, ...thinned]);
  let rowsSent = 0;
  try {
    await inOrder(
      table.chunkRows.entries(),
      job.threads + 2,
      ([index, rows]) => {
        const order = { recipe, dropped, inputs, features, firstRow: rowsSent };
        rowsSent += rows;
        return job.add({
          task: 'writeFittedChunk',
          input: () => ({ ...order, chunk: table.read(index, origins) }),
          label: 'Applying the recipe',
          family: 'data',
          work: rows * (features.length + 2 * origins.length) * WORK_PER_CELL,
        });
      },
      (output) => writer.add(output),
    );
  } catch (error) {
    writer.file.discard();
    throw error;
  }
  const written = new Map(writer.finish().map((column) => [column.name, column]));
  const all = columns.map(({ name, origin }) => written.get(name) ?? table.columns[origin]);
  return new Stage(key, table.dataset, all, writer.chunkRows);
}
