import { InputError } from '../../shared/errors.ts';
import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Scores } from '../../shared/metrics.ts';
import { settingsOf } from '../../shared/search.ts';
import { fittedSteps } from '../../shared/steps/fitted/steps.ts';
import { approachOf, Fits } from '../experiment/fits.ts';
import type { PreparedRun } from '../experiment/prepare.ts';
import { Validation } from '../experiment/validation.ts';
import type { Job } from '../scheduler/job.ts';

const GRID = {
  maxIter: 100,
  learningRate: 0.15,
  numLeaves: 31,
  maxDepth: 10,
  maxBins: 255,
  minInstancesPerNode: 5,
};
/** With more rows, one share of them validates as well as folds do. */
const MOST_FOLDED_ROWS = 100_000;

/** The same table, inputs and split, with one small boosted model and no fitted steps. */
export function quickExperiment(given: Experiment): Experiment {
  const { autopilot, budget, selection, ...rest } = given;
  return resolveExperiment({
    ...rest,
    recipe: given.recipe.filter(({ step }) => !Object.hasOwn(fittedSteps, step)),
    learners: [{ learner: 'gbt', grid: GRID }],
    stack: null,
  });
}

/** Validates once, also where the experiment would not at all. */
export function validatedOnce(experiment: Experiment, rows: number): Experiment {
  const { folds, validation = rows > MOST_FOLDED_ROWS ? 0.2 : undefined } = experiment.split;
  const split = { ...experiment.split, folds: Math.min(5, folds || 5), validation, repeats: 1 };
  return { ...experiment, split };
}

/** Of a run of `quickExperiment`. Nothing is recorded. */
export async function validateQuickly(job: Job, run: PreparedRun): Promise<Scores> {
  const fits = new Fits(job, run);
  const [search] = run.experiment.learners;
  const group = {
    ...approachOf(search),
    search: 0,
    settings: settingsOf(search, fits.folds.length),
  };
  const [{ validation, error }] = await new Validation(fits, group).run();
  if (!validation) throw new InputError(`The quick model could not be fitted. ${error}`);
  return validation;
}
