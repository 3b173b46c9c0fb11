import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { PreparedTable } from '../../shared/preparation.ts';
import type { PlannedStep } from '../../shared/steps/plan.ts';
import type { Page } from '../../shared/table.ts';
import { readPage } from '../import/read-page.ts';
import { reportFittedSteps, withFittedSteps } from '../recipe/fitted-stage.ts';
import { runRowSteps, tryRowSteps } from '../recipe/row-steps.ts';
import { sampleOf } from '../recipe/sample.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { recipeOrderOf } from './inputs.ts';

/** All the rows of an experiment's dataset after its row steps, which run only if they are new. */
export function prepareTable(
  job: Job,
  core: Core,
  experiment: Experiment,
): ReturnType<typeof runRowSteps> {
  const order = recipeOrderOf(core.requireProject(), experiment);
  return runRowSteps(job, order, core.preparations.whole);
}

/** The separate test rows after the same row steps, if the experiment has any. */
export async function prepareTestTable(
  job: Job,
  core: Core,
  experiment: Experiment,
): Promise<{ table: StoredTable; sourceRows: number } | null> {
  const { testData } = experiment.split;
  if (testData === undefined) return null;
  const order = recipeOrderOf(core.requireProject(), experiment);
  const source = order.findTable(testData);
  const { id, name, rows } = source.dataset;
  if (id === order.table.dataset.id) {
    throw new InputError(`${name} is both trained and tested on. Choose other test rows.`);
  }
  const { table } = await runRowSteps(
    job,
    { ...order, table: source },
    core.preparations.whole,
  ).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`On ${name}: ${error.message}`) : error;
  });
  return { table, sourceRows: rows };
}

export function runRecipe(
  core: Core,
  { experiment }: Checked<'recipe.run'>,
): Promise<PreparedTable> {
  return core.exclusively(() =>
    core.scheduler.runJob('prepare', 'Preparing the table', async (job) => {
      const { table, stages, reports } = await prepareTable(job, core, experiment);
      const { rows, columns } = table.dataset;
      const token = core.preparations.show(table);
      return {
        token,
        sourceRows: stages[0].dataset.rows,
        rows,
        columns,
        changed: [],
        steps: reports,
      };
    }),
  );
}

export async function previewRecipe(
  core: Core,
  { experiment, steps }: Checked<'recipe.preview'>,
): Promise<PreparedTable> {
  const job = core.scheduler.sideJob();
  const { samples } = core.preparations;
  const order = recipeOrderOf(core.requireProject(), experiment);
  const sample = await sampleOf(job, order.table, samples);
  const { planned, stages, reports } = await tryRowSteps(job, { ...order, table: sample }, samples);

  const shown = Math.min(steps, planned.length);
  const isLast = shown === planned.length;
  const all = isLast ? null : await reportFittedSteps(job, stages.at(-1)!, experiment, samples);
  const fitted = await withFittedSteps(job, stages[shown], experiment, shown, samples);
  samples.trim();

  const { table } = fitted;
  return {
    token: core.preparations.show(table),
    sourceRows: sample.dataset.rows,
    rows: table.dataset.rows,
    columns: table.dataset.columns,
    changed: shown > 0 ? [...changedBy(planned[shown - 1]), ...fitted.changed] : [],
    steps: reports.map((report, index) => (all ?? fitted.reports).get(index) ?? report),
  };
}

export function readPreparedPage(
  core: Core,
  { token, ...rectangle }: Checked<'prepared.page'>,
): Promise<Page> {
  return readPage(core.scheduler, core.preparations.shown(token), rectangle);
}

function changedBy({ plan }: PlannedStep): string[] {
  const { writes = [], renames = [] } = plan ?? {};
  return [...writes.map(({ name }) => name), ...renames.map(({ to }) => to)];
}
