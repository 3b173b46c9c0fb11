import type { Classifier } from '../learners/convex/classes.ts';
import type { Scorer } from '../learners/convex/scores.ts';
import { scorerOf, type LinearFit } from '../learners/linear/linear.ts';
import type { Estimator } from '../model/estimator.ts';

export function isLinear({ learner }: Estimator): boolean {
  return ['linear', 'glm', 'logistic', 'svm'].includes(learner);
}

/** The weighted sums of a fit of any linear learner. */
export function sumsOf(fit: unknown): Scorer {
  const linear = fit as Classifier | LinearFit;
  return 'intercepts' in linear ? linear : scorerOf(linear);
}
