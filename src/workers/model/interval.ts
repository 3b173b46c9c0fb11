import { z } from 'zod';

export const MOST_FACTORS = 999;
export const MOST_KNOTS = 20;

const ascends = (values: number[], isStrict: boolean): boolean =>
  values.every(
    (value, at) => at === 0 || (isStrict ? value > values[at - 1] : value >= values[at - 1]),
  );

/** What a model keeps of its held-out errors, which is enough for an interval at any level. */
export const intervalSchema = z
  .object({
    /** Predictions at which the usual size of an error is known. */
    knots: z.array(z.number()).min(1).max(MOST_KNOTS),
    /** That size at each knot. It is linear between knots, and constant beyond the outer ones. */
    scales: z.array(z.number().positive()),
    /** Errors over their scale. Of `n`, the `k`th covers a share `k / (n + 1)` of new rows. */
    factors: z.array(z.number().min(0)).min(1).max(MOST_FACTORS),
    /** No training target was negative, so no bound is, except to take in a negative prediction. */
    isNonNegative: z.boolean(),
  })
  .refine(
    ({ knots, scales, factors }) =>
      scales.length === knots.length && ascends(knots, true) && ascends(factors, false),
  );

export type Interval = z.output<typeof intervalSchema>;

/** The least rank among `count` errors that covers `level`. 0.07 × 100 must not round up to 8. */
export function conformalRank(count: number, level: number): number {
  return Math.max(1, Math.ceil((count + 1) * level - 1e-9));
}

/** Null where too few rows were held out to promise that much. */
export function factorAt({ factors }: Interval, level: number): number | null {
  return factors[conformalRank(factors.length, level) - 1] ?? null;
}

export function scaleAt(
  { knots, scales }: Pick<Interval, 'knots' | 'scales'>,
  prediction: number,
): number {
  let next = 0;
  while (next < knots.length && knots[next] <= prediction) next++;
  if (next === 0) return scales[0];
  if (next === knots.length) return scales[next - 1];
  const share = (prediction - knots[next - 1]) / (knots[next] - knots[next - 1]);
  return scales[next - 1] + share * (scales[next] - scales[next - 1]);
}

export function boundsOf(
  interval: Interval,
  factor: number,
  prediction: number,
): [lower: number, upper: number] {
  const reach = factor * scaleAt(interval, prediction);
  if (!interval.isNonNegative) return [prediction - reach, prediction + reach];
  return [Math.max(Math.min(0, prediction), prediction - reach), Math.max(0, prediction + reach)];
}
