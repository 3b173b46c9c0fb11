import { rowRange, storedFeature } from '../frame/feature.ts';
import type { Classifier } from '../learners/convex/classes.ts';
import type { Scorer } from '../learners/convex/scores.ts';
import { scorerOf, type LinearFit } from '../learners/linear/linear.ts';
import { implementations } from '../learners/registry.ts';
import type { Estimator } from '../model/estimator.ts';
import type { TaskContext } from '../pool/context.ts';

export function isLinear({ learner }: Estimator): boolean {
  return ['linear', 'glm', 'logistic', 'svm'].includes(learner);
}

/** The weighted sums of a fit of any linear learner. */
export function sumsOf(fit: unknown): Scorer {
  const linear = fit as Classifier | LinearFit;
  return 'intercepts' in linear ? linear : scorerOf(linear);
}

/** Whether its prediction is a smooth function of some sums, in which a column has its own terms. */
export function isAdditive(estimator: Estimator): boolean {
  return isLinear(estimator) && !estimator.bands && sumsOf(estimator.fit).intercepts.length > 0;
}

/** Applies the learner's own link, by giving it a fit whose sums each take one of these as it is. */
export function predictFromSums(
  { learner, fit }: Estimator,
  sums: readonly Float64Array[],
  context: TaskContext,
): Float64Array {
  const outputs = sums.length;
  const passing = {
    ...(fit as object),
    weights: new Float64Array(outputs ** 2).map((_, i) => Number(i % (outputs + 1) === 0)),
    intercepts: new Float64Array(outputs),
    intercept: 0,
  };
  const input = sums.map((sum) => storedFeature('', sum));
  const rows = rowRange(0, sums[0].length);
  let predictions = new Float64Array(0);
  implementations[learner].predict(input, rows, [passing], context, (_, answers) => {
    predictions = answers.slice();
  });
  return predictions;
}
