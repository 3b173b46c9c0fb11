import type { ModelSummary } from '../../shared/results.ts';

const ORDER = [
  ['linear', 'glm', 'logistic', 'svm', 'bayes'],
  ['tree'],
  ['forest', 'gbt', 'mlp'],
  ['stack'],
];

function tierOf({ learner, details }: ModelSummary): number {
  const isConstant = learner === 'tree' && details.depth === 0;
  return isConstant ? -1 : ORDER.findIndex((learners) => learners.includes(learner));
}

/** Of two that are alike, the earlier. */
export function simplestOf(models: readonly ModelSummary[]): ModelSummary {
  return models.toSorted((a, b) => tierOf(a) - tierOf(b) || a.bytes - b.bytes)[0];
}
