import type { Feature } from '../../frame/feature.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';

/** Some weighted sums of the features. `weights` has all of the first sum's, then the next one's. */
export interface Scorer {
  weights: Float64Array;
  intercepts: Float64Array;
}

/** Not a power of two, so that the columns of a block do not compete for the same cache sets. */
const BLOCK_ROWS = 504;
const BLOCK_BYTES = BLOCK_ROWS * 8;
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
    // Features are added four at a time. Those that fill the last four have no weight.
    const width = 4 * Math.ceil(used.length / 4);
    const factors = scope.array(Float64Array, sums.length * width);
    sums.forEach(({ weights }, k) =>
      used.forEach((j, at) => (factors[k * width + at] = weights[j])),
    );
    const values = scope.array(Float64Array, 4 * BLOCK_ROWS);
    const columns = [0, 1, 2, 3].map((at) => values.subarray(at * BLOCK_ROWS));
    const totals = scope.uncleared(Float64Array, sums.length * BLOCK_ROWS);
    for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
      context.stopIfCancelled();
      const block = rows.subarray(first, first + BLOCK_ROWS);
      const count = block.length + (block.length % 2);
      sums.forEach(({ intercept }, k) =>
        totals.fill(intercept, k * BLOCK_ROWS, k * BLOCK_ROWS + count),
      );
      for (let at = 0; at < width; at += 4) {
        columns.forEach((column, lane) => {
          if (at + lane < used.length) features[used[at + lane]].read(block, column);
          else column.fill(0, 0, count);
        });
        for (let k = 0; k < sums.length; k++) {
          const total = totals.byteOffset + k * BLOCK_BYTES;
          const four = factors.byteOffset + (k * width + at) * 8;
          context.kernels.addFourScaled(total, values.byteOffset, BLOCK_BYTES, count, four);
        }
      }
      sums.forEach(({ scores, stride }, k) => {
        const own = totals.subarray(k * BLOCK_ROWS, k * BLOCK_ROWS + block.length);
        if (stride === 1) scores.set(own, first);
        else for (let i = 0; i < own.length; i++) scores[(first + i) * stride] = own[i];
      });
    }
  });
  return all;
}
