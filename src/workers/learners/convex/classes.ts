import { z } from 'zod';
import { outputsOf } from '../../../shared/task.ts';
import type { Feature } from '../../frame/feature.ts';
import type { Training } from '../learner.ts';
import type { DesignOrder } from './design.ts';
import { convexFitSchema, finiteArraySchema, type ConvexFit } from './fit.ts';

export const classifierSchema = convexFitSchema.extend({
  intercepts: finiteArraySchema,
  classes: z.int().min(1),
  seen: z.instanceof(Uint32Array),
});

/** It has a score for each class seen; or one, for the second of two; or none, for a lone class. */
export interface Classifier extends ConvexFit {
  intercepts: Float64Array;
  classes: number;
  /** The codes of the classes that the training rows had. The others have no probability. */
  seen: Uint32Array;
}

export function seenClasses({ target, rows, classes = 0 }: Training<unknown>): Uint32Array {
  const isSeen = new Uint8Array(classes);
  for (let i = 0; i < rows.length; i++) isSeen[target[rows[i]]] = 1;
  return Uint32Array.from(isSeen.keys()).filter((code) => isSeen[code]);
}

export function weightedRows(
  { input, target, rows, classWeights }: Training<Feature[]>,
  fitIntercept: boolean,
): DesignOrder {
  const weightAt = classWeights ? (at: number) => classWeights[target[rows[at]]] : undefined;
  return { input, rows, fitIntercept, weightAt };
}

export function loneClass(classes: number, seen: Uint32Array): Classifier {
  const none = new Float64Array(0);
  return { weights: none, intercepts: none, classes, seen, iterations: 0, isConverged: true };
}

export const LONE_CLASS_CAUTION =
  'Its training rows had only one class, so it always predicts that.';

export function suitsClasses(fit: Classifier, input: readonly Feature[], classes: number): boolean {
  const { weights, intercepts, seen } = fit;
  const scores = intercepts.length;
  return (
    fit.classes === classes &&
    seen.length > 0 &&
    seen.every((code, at) => code < classes && (at === 0 || code > seen[at - 1])) &&
    (seen.length === scores ? scores > 1 : seen.length === scores + 1 && scores < 2) &&
    weights.length === scores * input.length
  );
}

/** The softmax of each row's scores. A first class that has no score of its own has 0. */
export function toProbabilities(
  { classes, seen, intercepts }: Classifier,
  scores: Float64Array,
  rows: number,
): Float64Array {
  const count = intercepts.length;
  if (classes === 2 && count === 1) {
    for (let i = 0; i < rows; i++) scores[i] = 1 / (1 + Math.exp(-scores[i]));
    return scores;
  }
  const width = outputsOf(classes);
  const probabilities = new Float64Array(rows * width);
  const odds = new Float64Array(seen.length);
  const unscored = seen.length - count;
  for (let i = 0; i < rows; i++) {
    let most = -Infinity;
    for (let k = 0; k < odds.length; k++) {
      odds[k] = k < unscored ? 0 : scores[i * count + k - unscored];
      most = Math.max(most, odds[k]);
    }
    let sum = 0;
    for (let k = 0; k < odds.length; k++) sum += odds[k] = Math.exp(odds[k] - most);
    for (let k = 0; k < odds.length; k++) {
      if (width > 1) probabilities[i * width + seen[k]] = odds[k] / sum;
      else if (seen[k] === 1) probabilities[i] = odds[k] / sum;
    }
  }
  return probabilities;
}
