import type { Feature } from '../frame/feature.ts';
import { countClasses, restore } from '../frame/goal.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyEstimator } from './estimator.ts';
import type { SingleModel } from './model.ts';

/** Predicts the rows from 0 up to `count`, on the target's scale. A bag is rounded as a whole. */
export function applySingle(
  { goal, estimators }: Pick<SingleModel, 'goal' | 'estimators'>,
  inputs: readonly Feature[],
  count: number,
  context: TaskContext,
): Float64Array {
  const shape = { count, classes: countClasses(goal) };
  const [first, ...others] = estimators;
  const unrounded = { ...goal, round: false };
  const mean = restore(unrounded, applyEstimator(first, inputs, shape, context));
  for (const other of others) {
    const answers = restore(unrounded, applyEstimator(other, inputs, shape, context));
    for (let i = 0; i < mean.length; i++) mean[i] += answers[i];
  }
  if (others.length > 0) for (let i = 0; i < mean.length; i++) mean[i] /= estimators.length;
  return restore({ ...goal, transform: 'none' }, mean);
}
