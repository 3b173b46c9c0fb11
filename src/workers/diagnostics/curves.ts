import type { Curves, ThresholdCounts } from '../../shared/diagnostics/results.ts';
import { THRESHOLD_STEPS } from '../../shared/diagnostics/thresholds.ts';
import { probabilityOf } from '../frame/goal.ts';

/** A curve keeps a point once it has moved this far, across and up together. */
const LEAST_MOVE = 0.005;
const CALIBRATION_BINS = 10;

/** The probabilities given to a class in the rows that are of it, and in the others. Ascending. */
export interface Separation {
  inside: Float64Array;
  outside: Float64Array;
}

/** With no `code`, every class of every row counts as a case of its own. */
export function separate(
  actual: Float64Array,
  predicted: Float64Array,
  classes: number,
  code: number | null,
): Separation {
  const codes = code === null ? [...Array(classes).keys()] : [code];
  const all = new Float64Array(actual.length * codes.length);
  let [front, back] = [0, all.length];
  for (const each of codes) {
    for (let i = 0; i < actual.length; i++) {
      all[actual[i] === each ? front++ : --back] = probabilityOf(predicted, i, classes, each);
    }
  }
  return { inside: all.subarray(0, front).sort(), outside: all.subarray(front).sort() };
}

/** Average precision is the sum of each gain in recall times the precision there. */
export function traceCurves(separation: Separation): Curves | null {
  const { inside, outside } = separation;
  const [positives, negatives] = [inside.length, outside.length];
  if (positives === 0 || negatives === 0) return null;
  const roc: Curves['roc'] = [[0, 0, 1]];
  const precisionRecall: Curves['precisionRecall'] = [];
  let [tp, fp, pairs, precisions] = [0, 0, 0, 0];
  while (tp < positives || fp < negatives) {
    const level = Math.max(inside[positives - 1 - tp] ?? -1, outside[negatives - 1 - fp] ?? -1);
    const [tpBefore, fpBefore] = [tp, fp];
    while (inside[positives - 1 - tp] === level) tp++;
    while (outside[negatives - 1 - fp] === level) fp++;
    pairs += ((fp - fpBefore) * (tp + tpBefore)) / 2;
    precisions += ((tp - tpBefore) * tp) / (tp + fp);

    extend(roc, [fp / negatives, tp / positives, level]);
    extend(precisionRecall, [tp / positives, tp / (tp + fp), level]);
  }
  const calibration = calibrate(separation);
  const gaps = calibration.map(({ predicted, observed, rows }) => {
    return rows * Math.abs(predicted - observed);
  });
  return {
    roc,
    auc: pairs / positives / negatives,
    precisionRecall,
    averagePrecision: precisions / positives,
    prevalence: positives / (positives + negatives),
    calibration,
    calibrationError: gaps.reduce((sum, gap) => sum + gap) / (positives + negatives),
  };
}

/** The last point gives way to a near one, so both ends of every long stretch are kept. */
function extend(curve: Curves['roc'], point: Curves['roc'][number]): void {
  const anchor = curve.at(-2);
  const isNear =
    anchor && Math.abs(point[0] - anchor[0]) + Math.abs(point[1] - anchor[1]) < LEAST_MOVE;
  curve[curve.length - (isNear ? 1 : 0)] = point;
}

function calibrate({ inside, outside }: Separation): Curves['calibration'] {
  const bins = Array.from({ length: CALIBRATION_BINS }, () => ({ sum: 0, hits: 0, rows: 0 }));
  for (const probabilities of [inside, outside]) {
    for (const probability of probabilities) {
      const bin = bins[Math.max(0, Math.ceil(probability * CALIBRATION_BINS) - 1)] ?? bins.at(-1);
      bin.sum += probability;
      bin.hits += Number(probabilities === inside);
      bin.rows++;
    }
  }
  return bins
    .filter(({ rows }) => rows > 0)
    .map(({ sum, hits, rows }) => ({ predicted: sum / rows, observed: hits / rows, rows }));
}

export function countAboveThresholds({
  inside,
  outside,
}: Separation): Omit<ThresholdCounts, 'part'> {
  const above = (sorted: Float64Array): number[] => {
    let upTo = 0;
    return Array.from({ length: THRESHOLD_STEPS + 1 }, (_, step) => {
      while (upTo < sorted.length && sorted[upTo] <= step / THRESHOLD_STEPS) upTo++;
      return sorted.length - upTo;
    });
  };
  return {
    positives: inside.length,
    negatives: outside.length,
    truePositives: above(inside),
    falsePositives: above(outside),
  };
}
