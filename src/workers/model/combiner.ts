import { z } from 'zod';
import { outputsOf } from '../../shared/task.ts';
import { storedFeature, type Feature } from '../frame/feature.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyEstimator, damagedModel, estimatorSchema } from './estimator.ts';

/** What a stack makes of its members' predictions: a weighted mean, or a learner's prediction. */
export const combinerSchema = z.union([
  z.object({ weights: z.array(z.number().min(0).max(1)) }),
  z.object({ estimator: estimatorSchema }),
]);

export type Combiner = z.output<typeof combinerSchema>;

/** A tree's certainty must not count for infinitely much. */
export const LEAST_PROBABILITY = 1e-4;

/** A learner sees probabilities as logarithms, on which a linear model can give them back. */
export function featuresFrom(members: readonly Float64Array[], classes: number): Feature[] {
  const width = outputsOf(classes);
  const log = (probability: number): number => Math.log(Math.max(LEAST_PROBABILITY, probability));
  return members.flatMap((predictions, member) => {
    if (classes === 0) return storedFeature(String(member), predictions);
    return Array.from({ length: width }, (_, code) => {
      const values = new Float64Array(predictions.length / width).map((__, row) => {
        const probability = predictions[row * width + code];
        return log(probability) - (classes === 2 ? log(1 - probability) : 0);
      });
      return storedFeature(`${member}.${code}`, values);
    });
  });
}

/** Each member has predicted the same rows. */
export function combine(
  combiner: Combiner,
  members: readonly Float64Array[],
  classes: number,
  context: TaskContext,
): Float64Array {
  const { length } = members[0];
  if ('estimator' in combiner) {
    const shape = { count: length / outputsOf(classes), classes };
    return applyEstimator(combiner.estimator, featuresFrom(members, classes), shape, context);
  }
  if (combiner.weights.length !== members.length) throw damagedModel();
  const mean = new Float64Array(length);
  combiner.weights.forEach((weight, member) => {
    const predictions = members[member];
    for (let i = 0; weight > 0 && i < length; i++) mean[i] += weight * predictions[i];
  });
  return classes > 0 ? mean.map((probability) => Math.min(1, probability)) : mean;
}
