// Adding the same amount to every class's weight for a column changes no probability. Only the
// penalty curves along such a shift, so conjugate gradients are kept off it, and it is solved alone.
import type { Penalty } from './penalty.ts';

/** Makes the outputs' weights add up to zero at each place, or only where all of them are free. */
export function centreOutputs(
  point: Float64Array,
  width: number,
  isFree?: Uint8Array,
): Float64Array {
  for (let place = 0; place < width; place++) {
    let sum = 0;
    let isWhole = 1;
    for (let j = place; j < point.length; j += width) {
      sum += point[j];
      isWhole &= isFree ? isFree[j] : 1;
    }
    const mean = (isWhole * sum * width) / point.length;
    for (let j = place; j < point.length; j += width) point[j] -= mean;
  }
  return point;
}

/** The point with each column's weights shifted to where their penalty is least. */
export function shiftOutputs(
  point: Float64Array,
  width: number,
  { lasso, ridge }: Penalty,
): Float64Array {
  const shifted = point.slice();
  const own = new Float64Array(point.length / width);
  for (let place = 0; place < width; place++) {
    if (lasso[place] === 0) continue;
    own.forEach((_, output) => (own[output] = point[output * width + place]));
    const shift = bestShift(own.sort(), lasso[place], ridge[place]);
    for (let j = place; j < point.length; j += width) shifted[j] -= shift;
  }
  return shifted;
}

/** It lies between the mean, which a ridge wants, and the median, which a lasso does. */
function bestShift(sorted: Float64Array, lasso: number, ridge: number): number {
  const count = sorted.length;
  const mean = sorted.reduce((sum, weight) => sum + weight) / count;
  for (let below = 1; below < count; below++) {
    const surplus = 2 * below - count;
    const flat =
      surplus === 0 ? (ridge > 0 ? mean : 0) : mean - (lasso * surplus) / (ridge * count);
    if (flat <= sorted[below]) return Math.max(flat, sorted[below - 1]);
  }
  return sorted[count - 1];
}
