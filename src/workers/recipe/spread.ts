import { InputError } from '../../shared/errors.ts';
import { quoted } from '../../shared/wording.ts';
import { scan, type Feature } from '../frame/feature.ts';

/**
 * The mean and the sample standard deviation of the values that are not missing; zeros if all are.
 * Sums are taken about the first value, so a constant gives exactly itself and zero.
 */
export function spreadOf(feature: Feature, rows: Uint32Array): { mean: number; deviation: number } {
  let origin = NaN;
  let count = 0;
  let sum = 0;
  let squares = 0;
  scan(feature, rows, (values) => {
    if (count === 0) origin = values.find((value) => !Number.isNaN(value)) ?? NaN;
    let blockCount = 0;
    let blockSum = 0;
    let blockSquares = 0;
    for (let i = 0, centre = origin; i < values.length; i++) {
      const offset = values[i] - centre;
      if (Number.isNaN(offset)) continue;
      blockCount++;
      blockSum += offset;
      blockSquares += offset * offset;
    }
    count += blockCount;
    sum += blockSum;
    squares += blockSquares;
  });
  if (count === 0) return { mean: 0, deviation: 0 };
  const variance = Math.max(0, squares - (sum / count) * sum) / Math.max(1, count - 1);
  return { mean: origin + sum / count, deviation: Math.sqrt(variance) };
}

export function tooLarge({ name }: Feature): InputError {
  return new InputError(
    `The values of ${quoted(name)} are too large to be summed or squared. ` +
      'Use smaller units for that column, or leave it out.',
  );
}
