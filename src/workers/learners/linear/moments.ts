import { storedFeature, type Feature } from '../../frame/feature.ts';
import {
  GRAM_BLOCK,
  GRAM_BLOCK_ROWS,
  GRAM_COLUMNS,
  GRAM_PRODUCTS,
  GRAM_WORDS,
} from '../../kernels/layout.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { tooLarge } from '../../recipe/spread.ts';
import type { Training } from '../learner.ts';

/** With fewer, handing a block to another core takes longer than its products do. */
const LEAST_SHARED_COLUMNS = 96;

export interface Moments {
  means: Float64Array;
  /** Row-major and symmetric, with the number of rows as the divisor. */
  covariances: Float64Array;
}

/** Of the features, and then the target. */
export function measureWithTarget(
  { input, target, rows }: Training<Feature[]>,
  context: TaskContext,
): Moments {
  const columns = [...input, storedFeature('the target', target)];
  const moments = measureMoments(columns, rows, context);
  const overflowing = columns.find(
    (_, j) => !Number.isFinite(moments.covariances[j * columns.length + j]),
  );
  if (overflowing) throw tooLarge(overflowing);
  return moments;
}

/**
 * One pass over the rows, which serves every setting. Products are taken about the first row, so
 * a large offset costs no precision and a constant column has a variance of exactly zero.
 */
export function measureMoments(
  features: readonly Feature[],
  rows: Uint32Array,
  context: TaskContext,
): Moments {
  const size = features.length;
  // The column after the features holds ones, whose products are the sums.
  const columns = (size + 4) & ~3;
  return withScope(context.arena, (scope) => {
    const block = scope.array(Float64Array, columns * GRAM_BLOCK_ROWS);
    const products = scope.array(Float64Array, columns * columns);
    const record = scope.array(Uint32Array, GRAM_WORDS);
    record[GRAM_BLOCK] = block.byteOffset;
    record[GRAM_COLUMNS] = columns;
    record[GRAM_PRODUCTS] = products.byteOffset;
    const views = Array.from({ length: size + 1 }, (_, j) =>
      block.subarray(j * GRAM_BLOCK_ROWS, (j + 1) * GRAM_BLOCK_ROWS),
    );
    const origins = new Float64Array(size);
    const ones = views[size].fill(1).byteOffset;

    for (let first = 0; first < rows.length; first += GRAM_BLOCK_ROWS) {
      context.report((0.8 * first) / rows.length);
      const blockRows = rows.subarray(first, first + GRAM_BLOCK_ROWS);
      for (let j = 0; j < size; j++) {
        const view = views[j];
        features[j].read(blockRows, view);
        if (first === 0) origins[j] = view[0];
        context.kernels.addScaled(view.byteOffset, ones, blockRows.length, -origins[j]);
      }
      if (blockRows.length < GRAM_BLOCK_ROWS)
        views.forEach((view) => view.fill(0, blockRows.length));
      if (columns >= LEAST_SHARED_COLUMNS) {
        context.team.run('accumulateGram', record.byteOffset, columns / 2);
      } else {
        for (let item = 0; item < columns / 2; item++) {
          context.kernels.accumulateGram(record.byteOffset, item, 0);
        }
      }
    }

    const offsets = origins.map((_, j) => products[j * columns + size] / rows.length);
    const covariances = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      for (let k = j; k < size; k++) {
        const covariance = products[j * columns + k] / rows.length - offsets[j] * offsets[k];
        covariances[j * size + k] = covariances[k * size + j] = covariance;
      }
    }
    return { means: origins.map((origin, j) => origin + offsets[j]), covariances };
  });
}
