import { metricOf } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { seedFor } from '../../shared/random.ts';
import type { ModelSummary } from '../../shared/results.ts';
import type { Stack } from '../../shared/stack.ts';
import type { Predictions } from '../../workers/evaluate/assessment.ts';
import type { Method } from '../../workers/evaluate/trainer.ts';
import type { TaskInput, TaskOutput } from '../../workers/tasks.ts';
import type { Fits } from './fits.ts';
import { fitBeside } from './fittings.ts';
import { keepChosen } from './selection.ts';
import { splittingTraits } from './splitting.ts';
import { predictionBytes } from './validation.ts';

/** A search's best setting, fitted on all the training rows and recorded. */
export interface Winner
  extends Predictions, Pick<ModelSummary, 'id' | 'name' | 'train' | 'validation'> {
  method: Method;
  params: Setting;
}

type Members = Pick<TaskInput<'fitStack'>, 'members' | 'heldBack'> & { seconds: number };

export async function fitStack(
  fits: Fits,
  stack: Stack,
  winners: Winner[],
): Promise<TaskOutput<'fitStack'>> {
  const { frame, fittings, experiment } = fits.run;
  const { seconds, ...members }: Members =
    stack.method === 'heldBack'
      ? await refitBesideHeldBack(fits, stack, winners)
      : {
          members: winners.map(({ final, outOfFold }) => ({ final, outOfFold })),
          heldBack: null,
          seconds: 0,
        };
  const bytes = predictionBytes(fits.run) * winners.length;
  const model = await fits.job.add({
    task: 'fitStack',
    input: {
      frame,
      fittings,
      stack,
      ...members,
      metric: metricOf(experiment),
      seed: experiment.seed,
    },
    label: 'Stacking',
    family: 'stack',
    work: bytes * (fittings.folds.length + 8) * 2,
    memory: bytes * 3,
    takesHelp: true,
  });
  return { ...model, seconds: model.seconds + seconds };
}

/** The held-back rows are dealt as a validation share would be: by group, say, or the latest. */
async function refitBesideHeldBack(
  fits: Fits,
  { share }: Stack,
  winners: Winner[],
): Promise<Members> {
  const { job, run } = fits;
  const { frame, dealing, experiment, rows } = run;
  const [fold] = await job.add({
    task: 'dealFolds',
    input: {
      dealing,
      parts: frame.parts,
      split: { folds: 0, validation: share, repeats: 1 },
      seed: seedFor('stack', experiment.seed),
    },
    ...splittingTraits(rows.train),
  });
  const { fitting: whole } = await fitBeside(job, frame, fold, experiment);
  const fitting = await keepChosen(job, run, whole);
  const refitted = await Promise.all(
    winners.map(({ method, params }) => fits.fitModel(method, params, [], fitting)),
  );
  return {
    members: refitted.map(({ predictions }, at) => ({
      final: predictions,
      outOfFold: winners[at].outOfFold,
    })),
    heldBack: { fold, blobs: refitted.map(({ blob }) => blob) },
    seconds: refitted.reduce((sum, { seconds }) => sum + seconds, 0),
  };
}
