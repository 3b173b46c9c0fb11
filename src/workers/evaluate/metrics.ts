import { InputError } from '../../shared/errors.ts';
import type { Scores } from '../../shared/metrics.ts';

/** The two arrays pair up by position, and are not empty. */
export function score(actual: Float64Array, predicted: Float64Array): Scores {
  const count = actual.length;
  let total = 0;
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    total += actual[i] - actual[0];
    if (actual[i] < least) least = actual[i];
  }
  const mean = actual[0] + total / count;

  let squares = 0;
  let sizes = 0;
  let spread = 0;
  let logSquares = 0;
  for (let i = 0; i < count; i++) {
    const error = predicted[i] - actual[i];
    squares += error * error;
    sizes += Math.abs(error);
    const deviation = actual[i] - mean;
    spread += deviation * deviation;
    if (least < 0) continue;
    const logError = Math.log((1 + Math.max(0, predicted[i])) / (1 + actual[i]));
    logSquares += logError * logError;
  }
  if (!Number.isFinite(squares)) {
    throw new InputError(
      'Its predictions are too large to be scored. Look for extreme values in the inputs.',
    );
  }
  return {
    rmse: Math.sqrt(squares / count),
    mse: squares / count,
    mae: sizes / count,
    ...(least >= 0 && { rmsle: Math.sqrt(logSquares / count) }),
    ...(Number.isFinite(squares / spread) && { r2: 1 - squares / spread }),
  };
}
