import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/wording.ts';
import { scan, type Feature } from '../../frame/feature.ts';
import { tooLarge } from '../../recipe/spread.ts';

/** The training rows, and the class of each of them in the same order. */
export interface LabelledRows {
  rows: Uint32Array;
  labels: Uint8Array;
  classes: number;
}

/** For each class, of the values that are not missing. */
export interface Spreads {
  counts: Float64Array;
  means: Float64Array;
  /** Sums of squares about the class's mean. */
  squares: Float64Array;
}

/** Sums are taken about each class's first value, so a constant has no spread at all. */
export function tallySpreads(feature: Feature, { rows, labels, classes }: LabelledRows): Spreads {
  const [counts, origins, sums, squares] = [0, 1, 2, 3].map(() => new Float64Array(classes));
  scan(feature, rows, (values, first) => {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const k = labels[first + i];
      if (counts[k]++ === 0) origins[k] = values[i];
      const offset = values[i] - origins[k];
      sums[k] += offset;
      squares[k] += offset * offset;
    }
  });
  if (!squares.every(Number.isFinite)) throw tooLarge(feature);
  const offsets = sums.map((sum, k) => sum / Math.max(1, counts[k]));
  return {
    counts,
    means: origins.map((origin, k) => origin + offsets[k]),
    squares: squares.map((square, k) => Math.max(0, square - offsets[k] * sums[k])),
  };
}

/** Each class's total of a column of counts. */
export function tallyTotals(
  feature: Feature,
  { rows, labels, classes }: LabelledRows,
  modelType: string,
): Float64Array {
  const totals = new Float64Array(classes);
  scan(feature, rows, (values, first) => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] >= 0) totals[labels[first + i]] += values[i];
      else if (values[i] < 0) throw refusal(feature, values[i], modelType, 'counts of 0 or more');
    }
  });
  if (!totals.every(Number.isFinite)) throw tooLarge(feature);
  return totals;
}

/** `[level * classes + class]` counts the rows. A numeric column's levels are 0 and 1. */
export function tallyLevels(
  feature: Feature,
  { rows, labels, classes }: LabelledRows,
): Float64Array {
  const levels = countLevels(feature);
  const counts = new Float64Array(levels * classes);
  scan(feature, rows, (values, first) => {
    for (let i = 0; i < values.length; i++) {
      const level = values[i];
      if (isLevel(level, levels)) counts[level * classes + labels[first + i]]++;
      else if (!Number.isNaN(level)) throw refusal(feature, level, 'bernoulli', 'only 0 and 1');
    }
  });
  return counts;
}

export function countLevels(feature: Feature): number {
  return feature.categories?.().length ?? 2;
}

export function isLevel(value: number, levels: number): boolean {
  return value >>> 0 === value && value < levels;
}

function refusal({ name }: Feature, value: number, modelType: string, wanted: string): InputError {
  return new InputError(
    `bayes: modelType=${modelType} takes ${wanted}, and ${quoted(name)} has ${value}. ` +
      'Use modelType=mixed, or leave that column out.',
  );
}
