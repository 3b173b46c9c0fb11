import { z } from 'zod';
import { targetTransforms, type TargetTransform } from '../../shared/target-transform.ts';
import { MOST_CLASSES, outputsOf } from '../../shared/task.ts';

/** What a model's predictions mean. It is saved with the model. */
export const goalSchema = z.object({
  /** Null for a numeric target. */
  classes: z.array(z.string()).min(2).max(MOST_CLASSES).nullable(),
  transform: z.enum(targetTransforms),
  round: z.boolean(),
});

export type Goal = z.output<typeof goalSchema>;

export const NUMBERS: Goal = { classes: null, transform: 'none', round: false };

type Mapping = (value: number) => number;

export const transforms: Record<TargetTransform, { forth: Mapping; back: Mapping }> = {
  none: { forth: (value) => value, back: (value) => value },
  log: { forth: Math.log, back: Math.exp },
  log1p: { forth: Math.log1p, back: Math.expm1 },
  sqrt: { forth: Math.sqrt, back: (root) => Math.max(0, root) ** 2 },
};

/** 0 for a numeric target. */
export function countClasses({ classes }: Goal): number {
  return classes?.length ?? 0;
}

export function widthOf(goal: Goal): number {
  return outputsOf(countClasses(goal));
}

/** A learner's predictions on the target's own scale. They are copied if they must change. */
export function restore({ transform, round }: Goal, predictions: Float64Array): Float64Array {
  if (transform === 'none' && !round) return predictions;
  const { back } = transforms[transform];
  // Adding 0 makes −0 plain 0.
  return predictions.map((value) => (round ? Math.round(back(value)) + 0 : back(value)));
}

/** The likeliest class of the `index`th row of some predictions. A tie goes to the earlier. */
export function likeliest(predictions: Float64Array, index: number, classes: number): number {
  if (classes === 2) return Number(predictions[index] > 0.5);
  const first = index * classes;
  let best = 0;
  for (let k = 1; k < classes; k++)
    if (predictions[first + k] > predictions[first + best]) best = k;
  return best;
}

export function probabilityOf(
  predictions: Float64Array,
  index: number,
  classes: number,
  code: number,
): number {
  if (classes > 2) return predictions[index * classes + code];
  return code === 1 ? predictions[index] : 1 - predictions[index];
}

/** Balanced weights give each class the same total, and the rows their own number in all. */
export function weighClasses(
  weights: 'balanced' | Float64Array | null,
  codes: Float64Array,
  rows: Uint32Array,
  classes: number,
): Float64Array | null {
  if (classes === 0) return null;
  if (weights !== 'balanced') return weights;
  const counts = new Float64Array(classes);
  for (let i = 0; i < rows.length; i++) counts[codes[rows[i]]]++;
  const present = counts.filter((count) => count > 0).length;
  return counts.map((count) => (count > 0 ? rows.length / present / count : 1));
}
