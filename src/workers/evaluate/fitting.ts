import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Scores } from '../../shared/metrics.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { BinnedFrame } from '../bins/tasks.ts';
import { sharedArray, toFeature, type Frame } from '../frame/frame.ts';
import { foldRows, gather, scatter, testRows, trainingRows } from '../frame/parts.ts';
import { sampleRows, seedFor } from '../frame/random.ts';
import { implementations } from '../learners/registry.ts';
import { describeInput } from '../model/inputs.ts';
import { encodeModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyRecipe, fitRecipe, type FittedRecipe } from '../recipe/recipe.ts';
import { assess, type Assessment } from './assessment.ts';
import { score } from './metrics.ts';

/** What every fit is given. */
export interface FitOrder {
  frame: Frame;
  learner: LearnerName;
  recipe: Step[];
  /** For a learner that takes bins: the frame, with the recipe already fitted and applied. */
  binned: BinnedFrame | null;
  seed: number;
}

export interface FinishedModel extends Omit<Assessment, 'margin'> {
  blob: Uint8Array;
  /** Indexed by row, in shared memory. */
  predictions: Float64Array;
  seconds: number;
}

/** A trial's training score only shows how far it overfits, for which these are plenty. */
const MOST_SCORED_ROWS = 50_000;

function prepareInput(
  { frame, learner, recipe, binned }: FitOrder,
  setting: Setting,
  rows: Uint32Array,
): { recipe: FittedRecipe; input: unknown } {
  if (binned) return { recipe: binned.recipe, input: binned.matrix };
  const features = frame.inputs.map(toFeature);
  const steps = [...recipe, ...describeLearner(learner).preparation(setting)];
  const fitted = fitRecipe(steps, features, rows);
  return { recipe: fitted, input: applyRecipe(fitted, features) };
}

/** Fits settings that share a run on all folds but one, and writes their predictions of that one. */
export function fitFold(
  order: FitOrder & { settings: Setting[]; fold: number; outOfFold: Float64Array[] },
  context: TaskContext,
): { train: Scores[]; seconds: number } {
  const startedAt = performance.now();
  const { frame, settings, fold, seed } = order;
  const learner = implementations[order.learner];
  const rows = trainingRows(frame.parts, fold);
  const { input } = prepareInput(order, settings[0], rows);
  const fits = learner.fit({ input, target: frame.target, rows, seed }, settings, context);

  const heldOut = foldRows(frame.parts, fold);
  learner.predict(input, heldOut, fits, context, (index, predictions) =>
    scatter(predictions, heldOut, order.outOfFold[index]),
  );
  const scored = sampleRows(rows, MOST_SCORED_ROWS, seedFor('scoring', seed));
  const actual = gather(frame.target, scored);
  const train: Scores[] = [];
  learner.predict(input, scored, fits, context, (index, predictions) => {
    train[index] = score(actual, predictions);
  });
  return { train, seconds: (performance.now() - startedAt) / 1000 };
}

export function scoreFolds(
  { frame, outOfFold }: { frame: Frame; outOfFold: Float64Array[] },
  context: TaskContext,
): Scores[] {
  const rows = trainingRows(frame.parts);
  const actual = gather(frame.target, rows);
  return outOfFold.map((predictions, index) => {
    context.report(index / outOfFold.length);
    return score(actual, gather(predictions, rows));
  });
}

/** Fits one setting on all the training rows. Only now are the test rows predicted. */
export function fitModel(
  order: FitOrder & { setting: Setting; outOfFold: Float64Array | null },
  context: TaskContext,
): FinishedModel {
  const startedAt = performance.now();
  const { frame, setting, seed, outOfFold } = order;
  const learner = implementations[order.learner];
  const rows = trainingRows(frame.parts);
  const { input, recipe } = prepareInput(order, setting, rows);
  const [fit] = learner.fit({ input, target: frame.target, rows, seed }, [setting], context);
  const seconds = (performance.now() - startedAt) / 1000;

  const final = sharedArray(Float64Array, frame.target.length);
  for (const part of [rows, testRows(frame.parts)]) {
    learner.predict(input, part, [fit], context, (_, values) => scatter(values, part, final));
  }
  const { margin, ...assessment } = assess(frame, { final, outOfFold });
  const blob = encodeModel({
    kind: 'single',
    learner: order.learner,
    inputs: frame.inputs.map((column) => describeInput(toFeature(column), rows)),
    recipe,
    binnings: order.binned?.binnings ?? null,
    fit,
    margin,
  });
  return { ...assessment, blob, predictions: final, seconds };
}
