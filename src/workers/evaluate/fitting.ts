import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Scores } from '../../shared/metrics.ts';
import type { BinnedFrame } from '../bins/tasks.ts';
import { storedFeature } from '../frame/feature.ts';
import { sharedArray, toFeature, type Frame } from '../frame/frame.ts';
import { foldRows, gather, scatter, testRows, trainingRows, unmarked } from '../frame/parts.ts';
import { sampleRows, seedFor } from '../frame/random.ts';
import { implementations } from '../learners/registry.ts';
import { describeInput } from '../model/inputs.ts';
import { encodeModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { fitRecipe } from '../recipe/fitter.ts';
import { fittedRows, type Fitting } from '../recipe/fitting.ts';
import { applyRecipe, keepScored, withoutViews, type FittedRecipe } from '../recipe/recipe.ts';
import { assess, type Assessment } from './assessment.ts';
import { score } from './metrics.ts';

/** What every fit is given. */
export interface FitOrder {
  frame: Frame;
  learner: LearnerName;
  fitting: Fitting;
  /** For a learner that takes bins: the frame, with the recipe already applied. */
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
  { frame, learner, fitting, binned, seed }: FitOrder,
  setting: Setting,
  rows: Uint32Array,
): { recipe: FittedRecipe; input: unknown } {
  if (binned) return { recipe: fitting.recipe, input: binned.matrix };
  const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
  const steps = describeLearner(learner).preparation(setting);
  const own = fitRecipe(steps, features, { rows, target: null, seed });
  return { recipe: [...fitting.recipe, ...own], input: applyRecipe(own, features) };
}

/** Fits settings that share a run on all folds but one, and writes their predictions of that one. */
export function fitFold(
  order: FitOrder & { settings: Setting[]; fold: number; outOfFold: Float64Array[] },
  context: TaskContext,
): { train: Scores[]; seconds: number } {
  const startedAt = performance.now();
  const { frame, fitting, settings, fold, seed } = order;
  const learner = implementations[order.learner];
  const rows = fittedRows(frame, fitting);
  const { input } = prepareInput(order, settings[0], rows);
  const fits = learner.fit({ input, target: frame.target, rows, seed }, settings, context);

  const heldOut = foldRows(frame.parts, fold);
  learner.predict(input, heldOut, fits, context, (index, predictions) =>
    scatter(predictions, heldOut, order.outOfFold[index]),
  );
  const scored = keepScored(
    fitting.recipe,
    frame.inputs.map(toFeature),
    storedFeature('the target', frame.target),
    sampleRows(trainingRows(frame.parts, fold), MOST_SCORED_ROWS, seedFor('scoring', seed)),
  );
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
  const rows = unmarked(trainingRows(frame.parts), frame.unscored?.outOfFold);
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
  const rows = fittedRows(frame, order.fitting);
  const { input, recipe } = prepareInput(order, setting, rows);
  const [fit] = learner.fit({ input, target: frame.target, rows, seed }, [setting], context);
  const seconds = (performance.now() - startedAt) / 1000;

  const final = sharedArray(Float64Array, frame.target.length);
  for (const part of [trainingRows(frame.parts), testRows(frame.parts)]) {
    learner.predict(input, part, [fit], context, (_, values) => scatter(values, part, final));
  }
  const { margin, ...assessment } = assess(frame, { final, outOfFold });
  const blob = encodeModel({
    kind: 'single',
    learner: order.learner,
    inputs: frame.inputs.map((column) => describeInput(toFeature(column), rows)),
    recipe: withoutViews(recipe),
    binnings: order.binned?.binnings ?? null,
    fit,
    margin,
  });
  return { ...assessment, blob, predictions: final, seconds };
}
