import { z } from 'zod';
import type { Feature } from '../../frame/feature.ts';
import { countLevels, isLevel, type Spreads } from './tallies.ts';

/**
 * What one column adds to each class's score. Its table has a row of one number for each class:
 * - `normal`: three rows, of means, of reciprocal deviations and of their logarithms;
 * - `count`: one row, which the value multiplies;
 * - `level`: a row of log probabilities for each level;
 * - `none`: no rows, for a column that says nothing.
 */
export const termSchema = z.object({
  kind: z.enum(['normal', 'count', 'level', 'none']),
  table: z.instanceof(Float64Array).refine((table) => table.every(Number.isFinite)),
});

export type Term = z.output<typeof termSchema>;

export const NO_TERM: Term = { kind: 'none', table: new Float64Array(0) };

// Scores stay finite, so that classes can be compared even on a row that none of them explains.
const LEAST_SHARE = 1e-300;
export const LARGEST_VALUE = 1e100;

export function logShare(part: number, whole: number): number {
  return Math.log(part > 0 ? Math.max(LEAST_SHARE, part / whole) : LEAST_SHARE);
}

export function total(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** The mean and the population variance of all the classes together. */
export function pool(
  { counts, means, squares }: Spreads,
  weights: Float64Array,
): { mean: number; variance: number } {
  const masses = counts.map((count, k) => count * weights[k]);
  const mass = total(masses);
  if (mass === 0) return { mean: 0, variance: 0 };
  const origin = means[counts.findIndex((count) => count > 0)];
  const mean = origin + total(masses.map((each, k) => (each / mass) * (means[k] - origin)));
  const about = (k: number): number => squares[k] + counts[k] * (means[k] - mean) ** 2;
  const variance = total(weights.map((weight, k) => (counts[k] ? weight * about(k) : 0))) / mass;
  return { mean, variance };
}

/**
 * Each class's variance is taken as if it had `borrowed` more rows with the column's own variance,
 * and then has `floor` added. A class without values takes the whole column's.
 */
export function normalTerm(
  { counts, means, squares }: Spreads,
  whole: { mean: number; variance: number },
  { borrowed, floor }: { borrowed: number; floor: number },
): Term {
  if (!(whole.variance > 0 && floor > 0)) return NO_TERM;
  const reciprocals = counts.map((count, k) => {
    const own = count > 0 ? squares[k] / count : whole.variance;
    const variance = count > 0 ? own + (whole.variance - own) / (1 + count / borrowed) : own;
    return 1 / Math.sqrt(variance + floor);
  });
  const centres = means.map((mean, k) => (counts[k] > 0 ? mean : whole.mean));
  const table = Float64Array.from([...centres, ...reciprocals, ...reciprocals.map(Math.log)]);
  return { kind: 'normal', table };
}

/** With `skipsUnseen`, a level that no training row has says nothing about the class. */
export function levelTerm(
  counts: Float64Array,
  weights: Float64Array,
  { smoothing, skipsUnseen }: { smoothing: number; skipsUnseen: boolean },
): Term {
  const classes = weights.length;
  const starts = Array.from({ length: counts.length / classes }, (_, level) => level * classes);
  const counted = starts.filter(
    (start) => !skipsUnseen || total(counts.subarray(start, start + classes)) > 0,
  );
  const table = new Float64Array(counts.length);
  for (const [k, weight] of weights.entries()) {
    const parts = counted.map((start) => weight * counts[start + k] + smoothing);
    const whole = total(parts);
    for (const [at, start] of counted.entries()) {
      table[start + k] = whole > 0 ? logShare(parts[at], whole) : -Math.log(counted.length);
    }
  }
  return { kind: 'level', table };
}

export function termSuits({ kind, table }: Term, feature: Feature, classes: number): boolean {
  const rows = { normal: 3, count: 1, level: countLevels(feature), none: 0 }[kind];
  return table.length === rows * classes;
}

/** Adds to `scores[row * classes + class]`. A value that the term cannot take is left out. */
export function addTerm(
  { kind, table }: Term,
  values: Float64Array,
  classes: number,
  scores: Float64Array,
): void {
  if (kind === 'normal') addNormal(table, values, classes, scores);
  if (kind === 'count') addCount(table, values, classes, scores);
  if (kind === 'level') addLevel(table, values, classes, scores);
}

type Adder = (
  table: Float64Array,
  values: Float64Array,
  classes: number,
  scores: Float64Array,
) => void;

const addNormal: Adder = (table, values, classes, scores) => {
  for (let k = 0; k < classes; k++) {
    const [mean, reciprocal, height] = [table[k], table[classes + k], table[2 * classes + k]];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const distance = Math.min(LARGEST_VALUE, Math.abs(values[i] - mean) * reciprocal);
      scores[i * classes + k] += height - 0.5 * distance * distance;
    }
  }
};

const addCount: Adder = (table, values, classes, scores) => {
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] > 0)) continue;
    const count = Math.min(LARGEST_VALUE, values[i]);
    for (let k = 0; k < classes; k++) scores[i * classes + k] += count * table[k];
  }
};

const addLevel: Adder = (table, values, classes, scores) => {
  const levels = table.length / classes;
  for (let i = 0; i < values.length; i++) {
    if (!isLevel(values[i], levels)) continue;
    const start = values[i] * classes;
    for (let k = 0; k < classes; k++) scores[i * classes + k] += table[start + k];
  }
};
