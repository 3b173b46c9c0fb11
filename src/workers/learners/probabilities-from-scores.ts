import { outputsOf } from '../../shared/task.ts';

/**
 * Writes the probabilities of a learner's `row`th prediction. `scores` has the logarithm of each
 * class's, less any constant, from `first` on; at least one is finite.
 */
export function writeProbabilities(
  scores: Float32Array | Float64Array,
  first: number,
  classes: number,
  predictions: Float64Array,
  row: number,
): void {
  if (classes === 2) {
    predictions[row] = 1 / (1 + Math.exp(scores[first] - scores[first + 1]));
    return;
  }
  const start = row * outputsOf(classes);
  let highest = -Infinity;
  for (let k = 0; k < classes; k++) highest = Math.max(highest, scores[first + k]);
  let sum = 0;
  for (let k = 0; k < classes; k++) {
    predictions[start + k] = Math.exp(scores[first + k] - highest);
    sum += predictions[start + k];
  }
  for (let k = 0; k < classes; k++) predictions[start + k] /= sum;
}
