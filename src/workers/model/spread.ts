import { z } from 'zod';
import { countCategories, rankCategories, type Feature } from '../frame/feature.ts';
import { presentValues } from '../recipe/order-statistics.ts';

const BINS = 10;
/** Of a constant's bin, as a share of its size. */
const CONSTANT_WIDTH = 1e-12;
const MOST_LABELS = 12;
/** A rarer category may lead by luck alone, and would then seem to have faded from new rows. */
const LEAST_LABEL_ROWS = 10;

const count = z.int().min(0);
const counts = {
  /** Of each bin or label. */
  counts: z.array(count),
  missing: count,
};

/** How the training rows, or a sample of them, were spread over a number's values. */
export const numberSpreadSchema = z
  .object({
    /** Ascending. A bin holds the values above the cut before it, up to and with its own. */
    cuts: z.array(z.number()).max(2 * BINS),
    /** It is one of the values. Null when all were missing. */
    median: z.number().nullable(),
    ...counts,
  })
  .refine(
    ({ cuts, counts }) =>
      counts.length === cuts.length + 1 && cuts.every((cut, at) => at === 0 || cut > cuts[at - 1]),
  );

/** The commonest categories. The last count is of all the others. */
export const categorySpreadSchema = z
  .object({ labels: z.array(z.string()).max(MOST_LABELS), ...counts })
  .refine(({ labels, counts }) => counts.length === labels.length + 1);

export type NumberSpread = z.output<typeof numberSpreadSchema>;
export type CategorySpread = z.output<typeof categorySpreadSchema>;

export function binOf(cuts: readonly number[], value: number): number {
  let bin = 0;
  while (bin < cuts.length && value > cuts[bin]) bin++;
  return bin;
}

/** Cuts at the tenths. A value that fills a tenth by itself gets a bin of its own. */
export function spreadOfNumbers(feature: Feature, rows: Uint32Array): NumberSpread {
  const values = presentValues(feature, rows, new Float64Array(rows.length)).sort();
  const missing = rows.length - values.length;
  if (values.length === 0) return { cuts: [], median: null, counts: [0], missing };

  const [least, median] = [values[0], values[values.length >> 1]];
  if (least === values.at(-1)) {
    // Empty bins on both sides show when a constant has changed.
    const below = least - Math.max(1, Math.abs(least)) * CONSTANT_WIDTH;
    if (Number.isFinite(below)) {
      return { cuts: [below, least], median, counts: [0, values.length, 0], missing };
    }
  }

  const cuts: number[] = [];
  const counts: number[] = [];
  let binStart = 0;
  const cutBefore = (end: number): void => {
    if (end === binStart || end === values.length) return;
    cuts.push(values[end - 1]);
    counts.push(end - binStart);
    binStart = end;
  };
  const size = values.length / BINS;
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && values[end] === values[start]) end++;
    if (end - start >= size) cutBefore(start);
    if (end - binStart >= size) cutBefore(end);
  }
  counts.push(values.length - binStart);
  return { cuts, median, counts, missing };
}

export function spreadOfCategories(feature: Feature, rows: Uint32Array): CategorySpread {
  const byCode = countCategories(feature, rows);
  const present = byCode.reduce((sum, count) => sum + count, 0);
  const common = byCode.map((count) => (count >= LEAST_LABEL_ROWS ? count : 0));
  const labels = rankCategories(feature, common, MOST_LABELS);
  const categories = feature.categories!();
  const counts = labels.map((label) => byCode[categories.indexOf(label)]);
  const others = counts.reduce((left, count) => left - count, present);
  return { labels, counts: [...counts, others], missing: rows.length - present };
}
