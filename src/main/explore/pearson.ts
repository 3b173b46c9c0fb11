import { correlationFrom, PAIR_MOMENTS, rescalingFor } from '../../shared/explore-moments.ts';
import type { Column, Scanner } from './scanner.ts';

export interface Pearson {
  rows: number;
  pearson: number | null;
}

/**
 * The correlation of each of the first `leading` columns with every column, over all the rows that
 * have both values.
 */
export async function correlate(
  scanner: Scanner,
  columns: readonly Column[],
  leading = 1,
): Promise<Pearson[][]> {
  const rescalings = columns.map(({ min, max }) => rescalingFor(min, max));
  const total = new Float64Array(leading * columns.length * PAIR_MOMENTS);
  await scanner.scan(
    'measurePairs',
    columns,
    (chunk) => ({ chunk, rescalings, leading }),
    (moments) => addMoments(total, moments),
  );
  return Array.from({ length: leading }, (_, a) =>
    columns.map((_, b) => {
      const at = (Math.min(a, b) * columns.length + Math.max(a, b)) * PAIR_MOMENTS;
      const [rows, , , xx, yy, xy] = total.subarray(at, at + PAIR_MOMENTS);
      const pearson = correlationFrom(xx, yy, xy);
      return { rows, pearson: a === b && pearson !== null ? 1 : pearson };
    }),
  );
}

/** Each part's sums are about its own means, so only the gap between the means is added to them. */
function addMoments(total: Float64Array, part: Float64Array): void {
  for (let at = 0; at < total.length; at += PAIR_MOMENTS) {
    if (part[at] === 0) continue;
    const share = part[at] / (total[at] + part[at]);
    const weight = total[at] * share;
    const gapX = part[at + 1] - total[at + 1];
    const gapY = part[at + 2] - total[at + 2];
    total[at] += part[at];
    total[at + 1] += gapX * share;
    total[at + 2] += gapY * share;
    total[at + 3] += part[at + 3] + gapX * gapX * weight;
    total[at + 4] += part[at + 4] + gapY * gapY * weight;
    total[at + 5] += part[at + 5] + gapX * gapY * weight;
  }
}
