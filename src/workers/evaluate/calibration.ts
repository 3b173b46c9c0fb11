import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import {
  conformalRank,
  MOST_FACTORS,
  MOST_KNOTS,
  scaleAt,
  type Interval,
} from '../model/interval.ts';

/** They settle the coverage to a tenth of a percent. */
const MOST_ROWS = 100_000;
/** The scales are learned from the very errors that they divide, so each must rest on many. */
const LEAST_GROUP_ROWS = 200;
const SCALE_LEVEL = 0.9;
/** Of the mean error. Where a model was always right, it can still be wrong on a new row. */
const LEAST_SCALE = 0.01;

/**
 * Normalised conformal prediction (Papadopoulos, Gammerman and Vovk, 2008), with the prediction
 * itself as the measure of a row's difficulty. The arrays are by row; `heldOut` are the rows
 * that have an out-of-fold prediction.
 *
 * Those predictions are by other fits than the model's own. `shrinkage` is how much smaller its
 * errors are known to be; and they are never taken for smaller than on the rows that it has seen.
 */
export function calibrate(
  target: Float64Array,
  { outOfFold, final }: Record<'outOfFold' | 'final', Float64Array>,
  heldOut: Uint32Array,
  { isNonNegative, shrinkage }: { isNonNegative: boolean; shrinkage: number },
): Interval | null {
  const rows = sampleRows(heldOut, MOST_ROWS, 0);
  const predicted = gather(outOfFold, rows);
  const errors = gather(target, rows).map((actual, i) => Math.abs(actual - predicted[i]));
  const meanError = errors.reduce((sum, error) => sum + error, 0) / errors.length;
  if (!Number.isFinite(meanError)) return null;

  const curve = fitScales(predicted, errors, meanError * LEAST_SCALE || 1);
  const scores = errors.map((error, i) => error / scaleAt(curve, predicted[i])).sort();
  const seen = gather(final, rows)
    .map((own, i) => Math.abs(target[rows[i]] - own) / scaleAt(curve, own))
    .sort();
  const count = Math.min(scores.length, MOST_FACTORS);
  const factors = Array.from({ length: count }, (_, at) => {
    const place = conformalRank(scores.length, (at + 1) / (count + 1)) - 1;
    return Math.max(shrinkage * scores[place], seen[place]);
  });
  if (!factors.every(Number.isFinite)) return null;
  return { ...curve, factors, isNonNegative };
}

/** Groups the rows by their prediction, evenly but for equal ones, which stay together. */
function fitScales(
  predicted: Float64Array,
  errors: Float64Array,
  least: number,
): Pick<Interval, 'knots' | 'scales'> {
  const sorted = predicted.toSorted();
  const size = Math.max(LEAST_GROUP_ROWS, Math.ceil(sorted.length / MOST_KNOTS));
  const groups: { top: number; middle: number; errors: number[] }[] = [];
  for (let start = 0, end: number; start < sorted.length; start = end) {
    end = start + size;
    while (end < sorted.length && sorted[end] === sorted[end - 1]) end++;
    if (sorted.length - end < LEAST_GROUP_ROWS) end = sorted.length;
    groups.push({ top: sorted[end - 1], middle: sorted[(start + end - 1) >> 1], errors: [] });
  }
  predicted.forEach((prediction, i) => {
    let group = 0;
    while (prediction > groups[group].top) group++;
    groups[group].errors.push(errors[i]);
  });
  return {
    knots: groups.map(({ middle }) => middle),
    scales: groups.map((group) => {
      const own = Float64Array.from(group.errors).sort();
      return Math.max(least, own[Math.floor(SCALE_LEVEL * own.length)]);
    }),
  };
}
