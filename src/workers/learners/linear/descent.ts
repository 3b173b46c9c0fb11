import { InputError } from '../../../shared/errors.ts';
import { MOST_GRAM_COLUMNS } from '../../../shared/learners/linear.ts';
import { uniform } from '../../../shared/random.ts';
import type { Feature } from '../../frame/feature.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { difference, norm } from '../convex/vectors.ts';
import type { Training } from '../learner.ts';
import type { LinearFit, LinearSetting } from './linear.ts';
import { slopesFromMoments, slopesFromRows, type Slopes } from './slopes.ts';

const POWER_ITERATIONS = 30;

/** MLlib's gradient descent, on the features as they are. */
export function fitByDescent(
  training: Training<Feature[]>,
  settings: LinearSetting[],
  context: TaskContext,
): (LinearFit | InputError)[] {
  const [{ miniBatchFraction, fitIntercept }] = settings;
  const features = training.input.length;
  return withScope(context.arena, (scope) => {
    const slopes =
      miniBatchFraction === 1 && features <= MOST_GRAM_COLUMNS
        ? slopesFromMoments(training, context)
        : slopesFromRows(training, miniBatchFraction, scope, context);
    // MLlib's intercept is one more weight, which starts at 1.
    const start = new Float64Array(features + 1).with(features, Number(fitIntercept));
    const atZero = slopes.evaluate(new Float64Array(features + 1));
    const baseline = Math.max(atZero.value, slopes.evaluate(start).value);
    let curvature: number | undefined;

    return settings.map((setting) => {
      const { point, iterations } = descend(slopes, start, setting, context);
      const { value } = slopes.evaluate(point);
      if (!(value <= baseline * (1 + 1e-9))) {
        curvature ??= largestCurvature(slopes, features, fitIntercept);
        const limit = 2 / (curvature + (setting.regType === 'l2' ? setting.regParam : 0));
        // A stable step on small batches can end a little worse than it began, by chance.
        if (setting.stepSize > limit || !(value <= 2 * baseline)) return diverged(setting, limit);
      }
      return {
        weights: point.slice(0, features),
        intercept: point[features],
        iterations,
        // Stopping at maxIter is how this solver is meant to be used.
        isConverged: true,
        ignoresPenalty: setting.regType === 'none' && setting.regParam > 0,
      };
    });
  });
}

function descend(
  slopes: Slopes,
  start: Float64Array,
  { maxIter, stepSize, regType, regParam, fitIntercept, convergenceTol }: LinearSetting,
  context: TaskContext,
): { point: Float64Array; iterations: number } {
  let point = start;
  let updates = 0;
  for (let iterations = 1; iterations <= maxIter; iterations++) {
    context.stopIfCancelled();
    const gradient = slopes.gradientAt(point, iterations);
    if (!gradient) continue;
    if (!fitIntercept) gradient[gradient.length - 1] = 0;
    const step = stepSize / Math.sqrt(iterations);
    const kept = regType === 'l2' ? 1 - step * regParam : 1;
    const cut = regType === 'l1' ? step * regParam : 0;
    const next = point.map((weight, j) => {
      const moved = kept * weight - step * gradient[j];
      return Math.abs(moved) <= cut ? 0 : moved - Math.sign(moved) * cut;
    });
    const [move, size] = [norm(difference(next, point)), norm(next)];
    point = next;
    const isStill = ++updates > 1 && move < convergenceTol * Math.max(size, 1);
    if (isStill || !Number.isFinite(size)) return { point, iterations };
  }
  return { point, iterations: maxIter };
}

/** The Hessian's largest eigenvalue, by power iteration on differences of the gradient. */
function largestCurvature(slopes: Slopes, features: number, fitIntercept: boolean): number {
  const atZero = slopes.evaluate(new Float64Array(features + 1)).gradient;
  // A long vector keeps the difference from being lost in the gradient at zero.
  const reach = 1e6 * Math.max(1, norm(atZero) ** 0.5);
  let vector: Float64Array = atZero.map((_, j) => 0.5 + uniform(1, j));
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    if (!fitIntercept) vector[features] = 0;
    const length = norm(vector) || 1;
    const { gradient } = slopes.evaluate(vector.map((value) => (value / length) * reach));
    vector = gradient.map((slope, j) => (slope - atZero[j]) / reach);
  }
  return norm(fitIntercept ? vector : vector.subarray(0, features));
}

function diverged({ stepSize }: LinearSetting, limit: number): InputError {
  const shown = (value: number): number => Number(value.toPrecision(2));
  const advice = !(limit > 0)
    ? 'The columns are too large for any step.'
    : stepSize > limit
      ? `On these columns a step is stable below about ${shown(limit)}; try ${shown(limit / 2)}.`
      : `The batches are too small for that step: raise miniBatchFraction, or try ${shown(stepSize / 10)}.`;
  return new InputError(
    `Gradient descent diverged with stepSize ${stepSize}. ${advice} ` +
      'Standardising the columns allows larger steps, and solver=auto needs none.',
  );
}
