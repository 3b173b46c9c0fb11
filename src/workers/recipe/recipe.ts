import { z } from 'zod';
import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import type { Feature } from '../frame/feature.ts';
import { index, oneHot, poolRare } from './categories.ts';
import { impute } from './impute.ts';
import { minMax } from './min-max.ts';
import { outliers } from './outliers.ts';
import { ramps } from './ramps.ts';
import { dropUseless, selectBest } from './selection.ts';
import { standardise } from './standardise.ts';
import type { FittedStep } from './step.ts';
import { targetEncode } from './target-encode.ts';

export const implementations: Record<FittedStepName, FittedStep> = {
  impute,
  outliers,
  poolRare,
  index,
  oneHot,
  targetEncode,
  standardise,
  minMax,
  ramps,
  dropUseless,
  selectBest,
};

/** What each step has learned, in order. With its views, it suits only the rows of its own run. */
export type FittedRecipe = { step: FittedStepName; state: unknown; view?: unknown }[];

export const fittedRecipeSchema: z.ZodType<FittedRecipe> = z.array(
  z.union(
    Object.entries(implementations).map(([step, { stateSchema }]) =>
      z.object({ step: z.literal(step as FittedStepName), state: stateSchema }),
    ),
  ),
);

/** The recipe as a model keeps it, for new rows. */
export function withoutViews(recipe: FittedRecipe): FittedRecipe {
  return recipe.map(({ step, state }) => ({ step, state }));
}

/** No row is dropped here. */
export function applyRecipe(recipe: FittedRecipe, inputs: readonly Feature[]): Feature[] {
  return recipe.reduce(
    (features, { step, state, view }) => implementations[step].apply(features, state, view),
    [...inputs],
  );
}

/** Those of the rows that are scored: all, unless a step drops outliers from all rows. */
export function keepScored(
  recipe: FittedRecipe,
  inputs: readonly Feature[],
  target: Feature | null,
  rows: Uint32Array,
): Uint32Array {
  const last = recipe.findLastIndex(({ step }) => 'sieve' in implementations[step]);
  let features = inputs;
  let kept = rows;
  for (const { step, state, view } of recipe.slice(0, last + 1)) {
    const sieve = implementations[step].sieve?.(features, state, target);
    if (sieve?.takesAllRows) kept = sieve.keep(kept);
    features = implementations[step].apply(features, state, view);
  }
  return kept;
}
