import { z } from 'zod';
import type { Details } from '../../../shared/results.ts';

export const finiteArraySchema = z
  .instanceof(Float64Array)
  .refine((values) => values.every(Number.isFinite));

/** What every convex learner's fit has. The weights are in the features' own units. */
export const convexFitSchema = z.object({
  weights: finiteArraySchema,
  iterations: z.int().min(0),
  isConverged: z.boolean(),
});

export interface ConvexFit {
  weights: Float64Array;
  iterations: number;
  isConverged: boolean;
}

export function describeFit({ weights, iterations }: ConvexFit): Details {
  const zeroWeights = weights.reduce((count, weight) => count + Number(weight === 0), 0);
  return { weights: weights.length, zeroWeights, iterations };
}

export function convergenceCaution({ isConverged, iterations }: ConvexFit): string | null {
  if (isConverged) return null;
  return (
    `It had not converged after ${iterations} ${iterations === 1 ? 'iteration' : 'iterations'}. ` +
    'Raise maxIter, or the penalty regParam.'
  );
}
