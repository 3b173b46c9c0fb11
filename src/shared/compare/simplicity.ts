import type { ModelSummary } from '../results.ts';

const ORDER = [
  ['linear', 'glm', 'logistic', 'svm', 'bayes'],
  ['tree'],
  ['forest', 'gbt', 'mlp'],
  ['stack'],
];

/** A tree without a split, such as the baseline. */
export function isConstant({ learner, details }: ModelSummary): boolean {
  return learner === 'tree' && details.depth === 0;
}

function tierOf(model: ModelSummary): number {
  return isConstant(model) ? -1 : ORDER.findIndex((learners) => learners.includes(model.learner));
}

/** Of two that are alike, the earlier. */
export function simplestOf(models: readonly ModelSummary[]): ModelSummary {
  return models.toSorted((a, b) => tierOf(a) - tierOf(b) || a.bytes - b.bytes)[0];
}
