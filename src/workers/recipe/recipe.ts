import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import { describeStep, resolveStep } from '../../shared/steps/registry.ts';
import type { Feature } from '../frame/feature.ts';
import { impute } from './impute.ts';
import { oneHot } from './one-hot.ts';
import { standardise } from './standardise.ts';
import type { FittedStep } from './step.ts';

const implementations: Record<FittedStepName, FittedStep> = { impute, standardise, oneHot };

/** What each step has learned, in order. */
export type FittedRecipe = { step: FittedStepName; state: unknown }[];

export const fittedRecipeSchema: z.ZodType<FittedRecipe> = z.array(
  z.union(
    Object.entries(implementations).map(([step, { stateSchema }]) =>
      z.object({ step: z.literal(step as FittedStepName), state: stateSchema }),
    ),
  ),
);

/** Nothing outside `rows` is read. */
export function fitRecipe(
  steps: readonly Step[],
  inputs: readonly Feature[],
  rows: Uint32Array,
): FittedRecipe {
  let features = inputs;
  return steps.map((given) => {
    const { step, ...values } = resolveStep(given);
    const implementation = implementations[step as FittedStepName];
    try {
      const state = implementation.fit(features, rows, values);
      features = implementation.apply(features, state);
      return { step: step as FittedStepName, state };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${describeStep(step).label}: ${error.message}`);
    }
  });
}

export function applyRecipe(recipe: FittedRecipe, inputs: readonly Feature[]): Feature[] {
  return recipe.reduce(
    (features, { step, state }) => implementations[step].apply(features, state),
    [...inputs],
  );
}
