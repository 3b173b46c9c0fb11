import { metricOf } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { seedFor } from '../../shared/random.ts';
import { rank, type ModelSummary } from '../../shared/results.ts';
import type { Stack } from '../../shared/stack.ts';
import type { Predictions } from '../../workers/evaluate/assessment.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { TaskInput } from '../../workers/tasks.ts';
import type { Approach, Fits } from './fits.ts';
import { fitBeside } from './fittings.ts';
import type { NewModel } from './recorder.ts';
import { keepChosen } from './selection.ts';
import { splittingTraits } from './splitting.ts';
import { predictionBytes } from './validation.ts';

/** A search's best setting, fitted on all the training rows and recorded. */
export interface Winner
  extends Predictions, Pick<ModelSummary, 'id' | 'name' | 'search' | 'train' | 'validation'> {
  approach: Approach;
  params: Setting;
  inputs: string[];
}

export type FittedStack = FinishedModel & Pick<NewModel, 'members'>;

type Members = Pick<TaskInput<'fitStack'>, 'members' | 'heldBack'> & {
  seconds: number;
  inputs: string[];
};

export async function fitStack(fits: Fits, stack: Stack, winners: Winner[]): Promise<FittedStack> {
  const { frame, fittings, dealing, experiment } = fits.run;
  const metric = metricOf(experiment);
  const { seconds, inputs, ...members }: Members =
    stack.method === 'heldBack'
      ? await refitBesideHeldBack(fits, stack, winners)
      : {
          members: winners.map(({ final, outOfFold }) => ({ final, outOfFold })),
          heldBack: null,
          seconds: 0,
          inputs: neededBy(fits, winners),
        };
  const bytes = predictionBytes(fits.run) * winners.length;
  const { weights, ...model } = await fits.job.add({
    task: 'fitStack',
    input: {
      frame,
      fittings,
      dealing,
      stack,
      ...members,
      favourite: winners.indexOf(rank(winners, metric)[0]),
      metric,
      seed: experiment.seed,
    },
    label: 'Stacking',
    family: 'stack',
    work: bytes * (fittings.folds.length + 8) * 2,
    memory: bytes * 3,
    takesHelp: true,
  });
  return {
    ...model,
    inputs,
    seconds: model.seconds + seconds,
    members: winners.map(({ id }, at) => ({ id, weight: weights[at] })),
  };
}

function neededBy({ run }: Fits, members: { inputs: string[] }[]): string[] {
  const needed = new Set(members.flatMap(({ inputs }) => inputs));
  return run.frame.inputs.map(({ name }) => name).filter((name) => needed.has(name));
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
    winners.map(async ({ approach, params }) =>
      fits.fitModel(approach, params, [], await fits.groundwork.extend(fitting, approach.steps)),
    ),
  );
  return {
    members: refitted.map(({ predictions }, at) => ({
      final: predictions,
      outOfFold: winners[at].outOfFold,
    })),
    heldBack: { fold, blobs: refitted.map(({ blob }) => blob) },
    seconds: refitted.reduce((sum, { seconds }) => sum + seconds, 0),
    inputs: neededBy(fits, refitted),
  };
}
