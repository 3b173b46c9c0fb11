import type { Scores } from '../../shared/metrics.ts';
import type { Points } from '../../shared/results.ts';
import type { Frame } from '../frame/frame.ts';
import { gather, testRows, trainingRows, unmarked } from '../frame/parts.ts';
import { findMargin, pickPoints, score } from './metrics.ts';

/** A model's predictions, indexed by row, in shared memory. */
export interface Predictions {
  /** By the model itself, for training and test rows. */
  final: Float64Array;
  /** For each training row, by the fit that held its fold out. Null without folds. */
  outOfFold: Float64Array | null;
}

export interface Assessment {
  train: Scores;
  validation: Scores | null;
  test: Scores | null;
  points: Points;
  margin: number | null;
}

export function assess(
  { target, parts, unscored }: Frame,
  { final, outOfFold }: Predictions,
): Assessment {
  const pair = (rows: Uint32Array, values: Float64Array): [Float64Array, Float64Array] => [
    gather(target, rows),
    gather(values, rows),
  ];
  const training = trainingRows(parts);
  const testing = unmarked(testRows(parts), unscored?.final);
  const train = pair(unmarked(training, unscored?.final), final);
  const validation = outOfFold && pair(unmarked(training, unscored?.outOfFold), outOfFold);
  const test = testing.length > 0 ? pair(testing, final) : null;
  return {
    train: score(...train),
    validation: validation && score(...validation),
    test: test && score(...test),
    points: test
      ? pickPoints('test', ...test)
      : pickPoints(validation ? 'validation' : 'train', ...(validation ?? train)),
    // New rows come with their outliers, so the interval allows for them.
    margin: outOfFold && findMargin(...pair(training, outOfFold)),
  };
}
