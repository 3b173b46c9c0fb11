import { InputError } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import type { Scores } from '../../shared/metrics.ts';
import { seedFor } from '../../shared/random.ts';
import type { Details } from '../../shared/results.ts';
import { sharedArray, targetFeature, toFeature } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import {
  gather,
  heldOutRows,
  rowsBeside,
  scatter,
  testRows,
  trainingRows,
  type Fold,
} from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import type { BandedFit } from '../learners/bands.ts';
import { onlyFit } from '../model/estimator.ts';
import { describeInputs, type ModelInput } from '../model/inputs.ts';
import { encodeModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { collectGarbage } from '../pool/garbage.ts';
import { fittedRows, type Fitting } from '../recipe/fitting.ts';
import { keepScored } from '../recipe/recipe.ts';
import { assess, outcomeOf, scoreFor, type Assessment, type Outcome } from './assessment.ts';
import { keepFits } from './kept-fits.ts';
import { Trainer, type FitOrder } from './trainer.ts';

export interface FinishedModel extends Omit<Assessment, 'interval'> {
  blob: Uint8Array;
  /** Indexed by row, in shared memory. */
  predictions: Float64Array;
  details: Details;
  /** The names of the frame's inputs that it needs. */
  inputs: string[];
  seconds: number;
}

export interface FoldResult {
  train: Scores;
  test: Scores | null;
  details: Details;
}

/** A trial's training and test scores only show how far it overfits, for which these are plenty. */
const MOST_SCORED_ROWS = 50_000;
/** Fewer do for a bag, whose winning fits go on to predict every row. */
const MOST_BAG_ROWS = 5000;

export interface FoldFits {
  outcomes: Outcome<FoldResult>[];
  heldOut: Float64Array[];
  /** For a bag: the fits themselves. */
  kept: Uint8Array | null;
  seconds: number;
}

/** Fits settings that share a run beside one fold, and gives their predictions of that fold. */
export function fitFold(
  order: FitOrder & { settings: Setting[]; isBagged: boolean; mostSeconds?: number },
  context: TaskContext,
): FoldFits {
  const startedAt = performance.now();
  const { frame, fitting, settings, seed, isBagged } = order;
  const trainer = new Trainer(order, settings[0], context);
  const fits = trainer.fit(settings, order.mostSeconds);
  const heldOut = fits.map((): Float64Array => new Float64Array(0));
  trainer.predict(heldOutRows(fitting.fold!), fits, (index, predictions) => {
    heldOut[index] = sharedArray(Float64Array, predictions.length);
    heldOut[index].set(predictions);
  });
  collectGarbage();

  const scoreSample = (all: Uint32Array): Outcome<{ scores: Scores }>[] => {
    const sample = sampleRows(
      all,
      isBagged ? MOST_BAG_ROWS : MOST_SCORED_ROWS,
      seedFor('scoring', seed),
    );
    const inputs = frame.inputs.map(toFeature);
    const rows = keepScored(fitting.recipe, inputs, targetFeature(frame, 'the target'), sample);
    const actual = gather(frame.target, rows);
    const scored: Outcome<{ scores: Scores }>[] = fits.map(() => ({ error: 'No row is scored.' }));
    if (rows.length === 0) return scored;
    trainer.predict(rows, fits, (index, predictions) => {
      scored[index] = outcomeOf(() => ({ scores: scoreFor(frame.goal, actual, predictions) }));
    });
    return scored;
  };
  const train = scoreSample(rowsBeside(fitting.fold!));
  const seconds = (performance.now() - startedAt) / 1000;
  const test = scoreSample(testRows(frame.parts));

  const outcomes = fits.map((fit, index): Outcome<FoldResult> => {
    const [onTraining, onTest] = [train[index], test[index]];
    if (fit instanceof InputError) return { error: fit.message };
    if ('error' in onTraining) return onTraining;
    return {
      train: onTraining.scores,
      // Not even a failure on the test rows may have a say in which setting is chosen.
      test: 'error' in onTest ? null : onTest.scores,
      details: trainer.learner.describe?.(fit) ?? {},
    };
  });
  const kept = isBagged
    ? keepFits(fits.map((fit) => (fit instanceof InputError ? null : trainer.estimatorOf(fit))))
    : null;
  return { outcomes, heldOut, kept, seconds };
}

/** What every model of a fitting has been given. A bag needs whatever any fold's steps keep. */
export function describeFitting({
  frame,
  fitting,
  folds = [],
}: Pick<FitOrder, 'frame' | 'fitting'> & { folds?: Fitting[] }): ModelInput[] {
  const recipes = (folds.length > 0 ? folds : [fitting]).map(({ recipe }) => recipe);
  const inputs = frame.inputs.map(toFeature);
  return describeInputs(inputs, recipes, fittedRows(frame, fitting), trainingRows(frame.parts));
}

/** Fits one setting on the fitting's rows, and predicts all training and test rows. */
export function fitModel(
  order: FitOrder & {
    setting: Setting;
    folds: Fold[];
    outOfFold: Float64Array[];
    inputs: ModelInput[];
  },
  context: TaskContext,
): FinishedModel {
  const startedAt = performance.now();
  const { frame, setting, folds, outOfFold, inputs } = order;
  const trainer = new Trainer(order, setting, context);
  const fit = onlyFit(trainer.fit([setting]));
  const seconds = (performance.now() - startedAt) / 1000;

  const width = widthOf(frame.goal);
  const final = sharedArray(Float64Array, frame.target.length * width);
  for (const rows of [trainingRows(frame.parts), testRows(frame.parts)]) {
    trainer.predict(rows, [fit], (_, values) => scatter(values, rows, final, width));
  }
  const bands = order.bands && (fit as BandedFit);
  const { interval, ...assessment } = assess(frame, folds, { final, outOfFold }, bands);
  const blob = encodeModel({
    kind: 'single',
    goal: trainer.goal,
    inputs,
    estimators: [trainer.estimatorOf(fit)],
    interval,
  });
  const caution = trainer.learner.caution?.(fit);
  return {
    ...assessment,
    blob,
    predictions: final,
    details: trainer.learner.describe?.(fit) ?? {},
    inputs: inputs.filter(({ isUnused }) => !isUnused).map(({ name }) => name),
    cautions: [...(caution ? [caution] : []), ...assessment.cautions],
    seconds,
  };
}
