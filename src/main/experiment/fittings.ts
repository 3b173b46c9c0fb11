import type { Experiment } from '../../shared/experiment.ts';
import type { Step } from '../../shared/steps/description.ts';
import { fittedSteps } from '../../shared/steps/fitted/steps.ts';
import { nameStep } from '../../shared/steps/plan.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { Frame } from '../../workers/frame/frame.ts';
import type { Fold } from '../../workers/frame/parts.ts';
import type { FittedFold, Fittings, PlacedStep, Widths } from '../../workers/recipe/fitting.ts';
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

/** Fits the steps on the training rows, less the fold's if there is one. */
export async function fitBeside(
  job: Job,
  frame: Frame,
  fold: Fold | null,
  { recipe, target, seed }: Experiment,
): Promise<FittedFold> {
  const steps = placeFittedSteps(recipe);
  if (steps.length === 0) {
    const fitting = { fold, recipe: [], dropped: null };
    return { fitting, steps: [], unscored: { training: 0, heldOut: 0, judged: 0 } };
  }
  const rows = frame.target.length;
  return job.add({
    task: 'fitSteps',
    input: { frame, steps, target, fold, seed },
    label: `Fitting the recipe${fold ? `, fold ${fold.part + 1}` : ''}`,
    family: 'data',
    work: rows * frame.inputs.length * steps.length * WORK_PER_FITTED_CELL,
    memory: rows * 64,
  });
}

/** Fits the steps on every fold. The frame and the counts that come back are of the scored rows. */
export async function fitOnFolds(
  job: Job,
  whole: Frame,
  dealt: Fold[],
  counts: Counts,
  experiment: Experiment,
): Promise<Counts & { frame: Frame; fittings: Fittings; widths: Widths; warnings: string[] }> {
  const steps = placeFittedSteps(experiment.recipe);
  const unscoring = steps.filter(({ step }) => step.step === 'outliers' && step.rows === 'all');
  const marks = (): Uint8Array | undefined =>
    unscoring.length > 0 ? new Uint8Array(new SharedArrayBuffer(whole.parts.length)) : undefined;
  const frame = { ...whole, unscored: marks() };
  const byRepeat = Array.from({ length: experiment.split.repeats }, marks);
  const marked = dealt.map((fold) => ({ ...fold, unscored: byRepeat[fold.repeat] }));

  const started = [null, ...marked].map((fold) => fitBeside(job, frame, fold, experiment));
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
  if (unscoring.length > 0) {
    for (const repeat of Map.groupBy(folds, ({ fitting }) => fitting.fold!.repeat).values()) {
      if (repeat.some(({ unscored }) => unscored.heldOut < unscored.judged)) continue;
      repeat[0].fitting.fold!.unscored!.fill(0);
      for (const { unscored } of repeat) unscored.heldOut = 0;
      warnings.push('Every validation row is an outlier, so all of them are scored.');
    }
    warnings.unshift(describeUnscored(unscoring, counts, final, folds));
  }
  const input = { frame, fitting: final.fitting };
  const counting = { label: 'Measuring the inputs', family: 'data', work: 0 };
  return {
    frame,
    widths: await job.add({ task: 'countColumns', input, ...counting }),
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
  const first = folds.filter(({ fitting }) => fitting.fold!.repeat === 0);
  const unvalidated = first.reduce((sum, { unscored }) => sum + unscored.heldOut, 0);
  const validated = first.reduce((sum, { unscored }) => sum + unscored.judged, 0);
  const share = (gone: number, all: number, part: string): string[] =>
    all > 0 ? [`${formatCount(gone)} of ${counted(all, `${part} row`)}`] : [];
  const shares = [
    ...share(final.unscored.heldOut, test, 'test'),
    ...share(unvalidated, validated, 'validation'),
    ...share(final.unscored.training, train, 'training'),
  ];
  return (
    `The scores leave out outliers, so expect worse on new data. ` +
    `${names} dropped ${shares.join(', ')}.`
  );
}
