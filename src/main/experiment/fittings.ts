import type { Experiment } from '../../shared/experiment.ts';
import type { Step } from '../../shared/steps/description.ts';
import { InputError } from '../../shared/errors.ts';
import { fittedSteps } from '../../shared/steps/fitted/steps.ts';
import { nameStep } from '../../shared/steps/plan.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { Frame } from '../../workers/frame/frame.ts';
import type { FittedFold, Fitting, Fittings, PlacedStep } from '../../workers/recipe/fitting.ts';
import type { Job } from '../scheduler/job.ts';

interface Counts {
  train: number;
  test: number;
}

/** Rough nanoseconds for a step to learn from a cell. */
export const WORK_PER_FITTED_CELL = 8;

/** The fitted steps that are switched on. */
export function placeFittedSteps(recipe: readonly Step[]): PlacedStep[] {
  return recipe.flatMap((step, index) =>
    !step.off && Object.hasOwn(fittedSteps, step.step) ? { index, step } : [],
  );
}

/** A null fold means all the training rows. */
export function fittingOf(fittings: Fittings | undefined, fold: number | null): Fitting {
  if (!fittings) return { heldOut: fold, recipe: [], dropped: null };
  return fold === null ? fittings.final : fittings.folds[fold];
}

/** Fits the steps on every fold. The frame and the counts that come back are of the scored rows. */
export async function fitOnFolds(
  job: Job,
  whole: Frame,
  counts: Counts,
  { recipe, target, split, seed }: Experiment,
): Promise<Counts & { frame: Frame; fittings?: Fittings; warnings: string[] }> {
  const steps = placeFittedSteps(recipe);
  if (steps.length === 0) return { ...counts, frame: whole, warnings: [] };
  const unscoring = steps.filter(({ step }) => step.step === 'outliers' && step.rows === 'all');
  const marks = (): Uint8Array => new Uint8Array(new SharedArrayBuffer(whole.parts.length));
  const frame =
    unscoring.length > 0 ? { ...whole, unscored: { final: marks(), outOfFold: marks() } } : whole;

  const fit = (heldOut: number | null): Promise<FittedFold> =>
    job.add({
      task: 'fitSteps',
      input: { frame, steps, target, heldOut, seed },
      label: `Fitting the recipe${heldOut === null ? '' : `, fold ${heldOut + 1} of ${split.folds}`}`,
      family: 'data',
      work: counts.train * frame.inputs.length * steps.length * WORK_PER_FITTED_CELL,
      memory: counts.train * 64,
    });
  const started = [null, ...Array(split.folds).keys()].map(fit);
  // The refusal that is reported does not depend on which fold came to it first.
  const [final, ...folds] = (await Promise.allSettled(started)).map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });

  const warnings = steps.flatMap((placed, at) => {
    const { warnings: passedOver, droppedRows } = final.steps[at];
    const dropping =
      droppedRows > 0 && !unscoring.includes(placed)
        ? [`Left ${counted(droppedRows, 'training row')} out of the final fit, but not the scores.`]
        : [];
    return [...passedOver, ...dropping].map((warning) => `${nameStep(placed)}: ${warning}`);
  });
  if (unscoring.length > 0) warnings.unshift(describeUnscored(unscoring, counts, final, folds));
  return {
    frame,
    fittings: { final: final.fitting, folds: folds.map(({ fitting }) => fitting) },
    train: counts.train - final.unscored.training,
    test: counts.test - final.unscored.heldOut,
    warnings,
  };
}

function describeUnscored(
  steps: readonly PlacedStep[],
  { train, test }: Counts,
  final: FittedFold,
  folds: readonly FittedFold[],
): string {
  const names = steps.map(nameStep).join(' and ');
  const unvalidated = folds.reduce((sum, { unscored }) => sum + unscored.heldOut, 0);
  if (unvalidated === train) {
    throw new InputError(`${names} would leave no row to validate on. Use a larger factor.`);
  }
  const share = (gone: number, all: number, part: string): string[] =>
    all > 0 ? [`${formatCount(gone)} of ${counted(all, `${part} row`)}`] : [];
  const shares = [
    ...share(final.unscored.heldOut, test, 'test'),
    ...share(unvalidated, folds.length > 0 ? train : 0, 'validation'),
    ...share(final.unscored.training, train, 'training'),
  ];
  return (
    `The scores leave out outliers, so expect worse on new data. ` +
    `${names} dropped ${shares.join(', ')}.`
  );
}
