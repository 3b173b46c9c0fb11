import type { Feature } from '../../frame/feature.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';

/** Some weighted sums of the features. `weights` has all of the first sum's, then the next one's. */
export interface Scorer {
  weights: Float64Array;
  intercepts: Float64Array;
}

const BLOCK_ROWS = 1024;
/** The features are read once for as many scorers as have this many scores between them. */
const MOST_SCORES = 2 ** 24;

/** Gives `take` each scorer's sums, with a row's side by side. It may keep or change them. */
export function scoreRows(
  features: readonly Feature[],
  rows: Uint32Array,
  scorers: readonly Scorer[],
  context: TaskContext,
  take: (index: number, scores: Float64Array) => void,
): void {
  const outputs = Math.max(1, ...scorers.map(({ intercepts }) => intercepts.length));
  const atOnce = Math.ceil(MOST_SCORES / (Math.max(BLOCK_ROWS, rows.length) * outputs));
  for (let first = 0; first < scorers.length; first += atOnce) {
    const batch = scoreTogether(features, rows, scorers.slice(first, first + atOnce), context);
    batch.forEach((scores, index) => take(first + index, scores));
  }
}

function scoreTogether(
  features: readonly Feature[],
  rows: Uint32Array,
  scorers: readonly Scorer[],
  context: TaskContext,
): Float64Array[] {
  const all = scorers.map(({ intercepts }) => new Float64Array(rows.length * intercepts.length));
  const sums = scorers.flatMap(({ weights, intercepts }, index) =>
    Array.from(intercepts, (intercept, output) => ({
      weights: weights.subarray(output * features.length),
      intercept,
      scores: all[index].subarray(output),
      stride: intercepts.length,
    })),
  );
  const used = [...features.keys()].filter((j) => sums.some(({ weights }) => weights[j] !== 0));
  withScope(context.arena, (scope) => {
    const values = scope.uncleared(Float64Array, BLOCK_ROWS);
    const totals = scope.uncleared(Float64Array, sums.length * BLOCK_ROWS);
    for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
      context.stopIfCancelled();
      const block = rows.subarray(first, first + BLOCK_ROWS);
      sums.forEach(({ intercept }, k) =>
        totals.fill(intercept, k * BLOCK_ROWS, (k + 1) * BLOCK_ROWS),
      );
      for (const j of used) {
        features[j].read(block, values);
        for (let k = 0, total = totals.byteOffset; k < sums.length; k++, total += BLOCK_ROWS * 8) {
          const weight = sums[k].weights[j];
          if (weight !== 0)
            context.kernels.addScaled(total, values.byteOffset, block.length, weight);
        }
      }
      sums.forEach(({ scores, stride }, k) => {
        for (let i = 0; i < block.length; i++)
          scores[(first + i) * stride] = totals[k * BLOCK_ROWS + i];
      });
    }
  });
  return all;
}
