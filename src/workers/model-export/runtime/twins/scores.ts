import type { Feature } from '../../../frame/feature.ts';
import type { Scorer } from '../../../learners/convex/scores.ts';

/** The features are added in the kernel's order, so the sums have the same bits. */
export function scoreRows(
  features: readonly Feature[],
  rows: Uint32Array,
  scorers: readonly Scorer[],
  _context: unknown,
  take: (index: number, scores: Float64Array) => void,
): void {
  const values = new Float64Array(rows.length);
  scorers.forEach(({ weights, intercepts }, index) => {
    const outputs = intercepts.length;
    const scores = new Float64Array(rows.length * outputs).map((_, at) => intercepts[at % outputs]);
    features.forEach((feature, j) => {
      if (intercepts.every((_, k) => weights[k * features.length + j] === 0)) return;
      feature.read(rows, values);
      for (let k = 0; k < outputs; k++) {
        const weight = weights[k * features.length + j];
        for (let i = 0; i < rows.length; i++) scores[i * outputs + k] += weight * values[i];
      }
    });
    take(index, scores);
  });
}
