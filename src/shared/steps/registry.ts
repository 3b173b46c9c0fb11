import { InputError } from '../errors.ts';
import { resolveValues } from '../parameters.ts';
import { quoted, suggest } from '../wording.ts';
import type { Step, StepDescription } from './description.ts';
import { impute } from './impute.ts';
import { oneHot } from './one-hot.ts';
import { standardise } from './standardise.ts';

export const steps = { impute, standardise, oneHot } satisfies Record<string, StepDescription>;

export type StepName = keyof typeof steps;

export function describeStep(name: string): StepDescription {
  if (Object.hasOwn(steps, name)) return steps[name as StepName];
  throw new InputError(`There is no step ${quoted(name)}. ${suggest(name, Object.keys(steps))}`);
}

/** Checks a step and fills in its defaults. */
export function resolveStep({ step, ...given }: Step): Step {
  return { step, ...resolveValues(step, describeStep(step).parameters, given) };
}
