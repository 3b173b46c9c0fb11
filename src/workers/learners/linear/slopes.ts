import { mix, seedFor, uniform } from '../../../shared/random.ts';
import type { Feature } from '../../frame/feature.ts';
import { LOSS_SQUARED } from '../../kernels/convex-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { buildDesign } from '../convex/design.ts';
import { Loss } from '../convex/loss.ts';
import { dot } from '../convex/vectors.ts';
import type { Training } from '../learner.ts';
import { measureWithTarget } from './moments.ts';

/** Half the mean squared error, as a function of a weight for each feature and then the intercept. */
export interface Slopes {
  /** Over all the rows. */
  evaluate(weights: Float64Array): { value: number; gradient: Float64Array };
  /** Over an iteration's batch; null if that has no row. */
  gradientAt(weights: Float64Array, iteration: number): Float64Array | null;
}

/** After one pass over the rows, no iteration of any setting needs another. */
export function slopesFromMoments(training: Training<Feature[]>, context: TaskContext): Slopes {
  const { means, covariances } = measureWithTarget(training, context);
  const label = means.length - 1;
  const evaluate: Slopes['evaluate'] = (weights) => {
    const signed = weights.with(label, -1);
    const bias = dot(signed, means) + weights[label];
    const spread = signed.map((_, j) => dot(signed, covariances.subarray(j * means.length)));
    const gradient = spread.map((slope, j) => (j === label ? bias : slope + bias * means[j]));
    return { value: (dot(signed, spread) + bias * bias) / 2, gradient };
  };
  return { evaluate, gradientAt: (weights) => evaluate(weights).gradient };
}

/** Each row is in an iteration's batch with the chance `fraction`. */
export function slopesFromRows(
  { input, target, rows, seed }: Training<Feature[]>,
  fraction: number,
  scope: Scope,
  context: TaskContext,
): Slopes {
  const design = buildDesign({ input, rows, fitIntercept: true, isRaw: true }, scope, context);
  const loss = new Loss(design, LOSS_SQUARED, 1, scope, context);
  for (let i = 0; i < rows.length; i++) loss.target[i] = target[rows[i]];
  const { columns, shares } = design;

  const sumOver = (weights: Float64Array, count: number): ReturnType<Slopes['evaluate']> => {
    const point = new Float64Array(loss.size);
    point[0] = weights[input.length];
    for (const { feature, place, scale } of columns) point[place] = weights[feature] * scale;
    const sums = loss.evaluate(point);
    const gradient = new Float64Array(weights.length);
    gradient[input.length] = sums.gradient[0] / count;
    for (const { feature, place, scale } of columns) {
      gradient[feature] = (sums.gradient[place] * scale) / count;
    }
    return { value: sums.value / count, gradient };
  };
  return {
    evaluate(weights) {
      shares.fill(1, 0, rows.length);
      return sumOver(weights, rows.length);
    },
    gradientAt(weights, iteration) {
      const stream = mix(seedFor('rows', seed), iteration);
      let count = 0;
      for (let i = 0; i < rows.length; i++)
        count += shares[i] = Number(uniform(stream, i) < fraction);
      return count > 0 ? sumOver(weights, count).gradient : null;
    },
  };
}
