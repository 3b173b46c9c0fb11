import type { BoostingCurve } from '../../shared/diagnostics/results.ts';
import { allocateMatrix, fillMatrix } from '../bins/matrix.ts';
import { rowRange, type Feature } from '../frame/feature.ts';
import { countClasses, restore, widthOf, type Goal } from '../frame/goal.ts';
import type { BandedFit } from '../learners/bands.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import { applyEstimator, damagedModel, learnerFor, type Estimator } from '../model/estimator.ts';
import { decodeSingle } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyRecipe } from '../recipe/recipe.ts';
import type { Column } from '../table/column.ts';
import { scorePairs } from './predicted-rows.ts';
import { featuresOf } from './row-predictions.ts';

const MOST_STOPS = 48;

interface BoostingOrder {
  blob: Uint8Array;
  names: string[];
  pieces: Column[][];
  actual: Float64Array;
  classes: number;
  threshold: number | null;
}

/** A bag's fits may differ in length. One that has run out of trees stays as it ended. */
export function traceBoosting(
  { blob, names, pieces, actual, classes, threshold }: BoostingOrder,
  context: TaskContext,
): Pick<BoostingCurve, 'trees' | 'fits'> & Pick<BoostingCurve['train'], 'scores'> {
  const { goal, inputs, estimators } = decodeSingle(blob);
  const isBoosted = estimators.every(({ learner }) => learner === 'gbt');
  if (!isBoosted || countClasses(goal) !== classes) throw damagedModel();
  const count = actual.length;
  const features = featuresOf(inputs, names, pieces, count);
  const rounds = estimators
    .flatMap(ensemblesOf)
    .map(({ trees, base }) => trees.length / base.length);
  const trees = stopsUpTo(Math.max(1, ...rounds));

  const sums = trees.map(() => new Float64Array(count * widthOf(goal)));
  estimators.forEach((estimator, done) => {
    context.report(done / estimators.length);
    predictAtStops(estimator, features, { count, goal, trees }, context, (stop, values) => {
      const sum = sums[stop];
      for (let i = 0; i < sum.length; i++) sum[i] += values[i];
    });
  });
  const scores = sums.map((sum) => {
    const mean = sum.map((value) => value / estimators.length);
    const predicted = restore({ ...goal, transform: 'none' }, mean);
    return scorePairs({ actual, predicted, classes: goal.classes, threshold });
  });
  return { trees, fits: estimators.length, scores };
}

/** Closer together at first, where the loss falls fastest. */
function stopsUpTo(rounds: number): number[] {
  if (rounds <= MOST_STOPS) return Array.from({ length: rounds }, (_, stop) => stop + 1);
  const stops = Array.from({ length: MOST_STOPS }, (_, stop) =>
    Math.round(1 + (rounds - 1) * (stop / (MOST_STOPS - 1)) ** 2),
  );
  return [...new Set(stops)];
}

function ensemblesOf({ bands, fit }: Estimator): Ensemble[] {
  return (bands ? (fit as BandedFit).fits : [fit]) as Ensemble[];
}

function cutShort(estimator: Estimator, rounds: number): unknown {
  const fits = ensemblesOf(estimator).map((whole) => ({
    ...whole,
    trees: whole.trees.slice(0, rounds * whole.base.length),
  }));
  return estimator.bands ? { ...(estimator.fit as BandedFit), fits } : fits[0];
}

/** The learner walks each tree once for all the stops. */
function predictAtStops(
  estimator: Estimator,
  inputs: Feature[],
  { count, goal, trees }: { count: number; goal: Goal; trees: number[] },
  context: TaskContext,
  take: (stop: number, predictions: Float64Array) => void,
): void {
  // Predicting one row checks that the fit is safe to walk.
  applyEstimator(estimator, inputs, { count: 1, classes: countClasses(goal) }, context);
  const binnings = estimator.binnings!;
  const features = applyRecipe(estimator.recipe, inputs);
  const matrix = allocateMatrix(context.arena, binnings, count);
  try {
    fillMatrix(matrix, features, binnings, { first: 0, count }, context);
    const fits = trees.map((rounds) => cutShort(estimator, rounds));
    const learner = learnerFor(estimator.learner, estimator.bands);
    learner.predict(matrix, rowRange(0, count), fits, context, (stop, predictions) =>
      take(stop, restore({ ...goal, round: false }, predictions)),
    );
  } finally {
    context.arena.free(matrix.address);
  }
}
