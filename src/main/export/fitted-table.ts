import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { StepReport } from '../../shared/preparation.ts';
import { nameStep } from '../../shared/steps/plan.ts';
import { assignRoles } from '../experiment/roles.ts';
import { withFittedSteps } from '../recipe/fitted-stage.ts';
import { runRowSteps } from '../recipe/row-steps.ts';
import type { StageCache } from '../recipe/stage-cache.ts';
import type { Stage } from '../recipe/stage.ts';
import type { Job } from '../scheduler/job.ts';

/** The table after all the fitted steps. Unlike a preview, it refuses what a run would refuse. */
export async function applyFittedSteps(
  job: Job,
  table: Stage,
  experiment: Experiment,
  cache: StageCache,
): Promise<{ table: Stage; reports: Map<number, StepReport> }> {
  const { recipe } = experiment;
  assignRoles(table.dataset, experiment);
  const fitted = await withFittedSteps(job, table, experiment, recipe.length, cache);
  for (const [index, { error }] of fitted.reports) {
    if (error) throw new InputError(`${nameStep({ index, step: recipe[index] })}: ${error}`);
  }
  return fitted;
}

/**
 * Makes text of the numbers that are labels. A fitted step may encode such a column under its own
 * name, and after this its type tells whether one has.
 */
export async function withLabelsAsText(
  job: Job,
  table: Stage,
  experiment: Experiment,
  cache: StageCache,
): Promise<Stage> {
  const columns = assignRoles(table.dataset, experiment)
    .inputs.filter(({ index, isCategorical }) => {
      return isCategorical && table.columns[index].type !== 'text';
    })
    .map(({ name }) => name);
  if (columns.length === 0) return table;
  const recipe = [{ step: 'retype', columns, type: 'text' }];
  return (await runRowSteps(job, { table, recipe, findTable: () => table }, cache)).table;
}
