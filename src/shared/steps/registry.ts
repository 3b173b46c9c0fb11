import { InputError } from '../errors.ts';
import { resolveValues } from '../parameters.ts';
import { quoted, suggest } from '../wording.ts';
import { dateSteps } from './dates/steps.ts';
import type { RowStepDescription, Step, StepDescription } from './description.ts';
import { fittedSteps } from './fitted/steps.ts';
import { numberSteps } from './numbers/steps.ts';
import { formulaSteps } from './formula/steps.ts';
import { tableSteps } from './table/steps.ts';
import { textSteps } from './text/steps.ts';
import { valueSteps } from './values/steps.ts';

export const rowSteps = {
  ...tableSteps,
  ...formulaSteps,
  ...valueSteps,
  ...textSteps,
  ...dateSteps,
  ...numberSteps,
} satisfies Record<string, RowStepDescription>;

export const steps = { ...rowSteps, ...fittedSteps } satisfies Record<string, StepDescription>;

export type RowStepName = keyof typeof rowSteps;
export type StepName = keyof typeof steps;

export function describeStep(name: string): StepDescription {
  if (Object.hasOwn(steps, name)) return steps[name as StepName];
  throw new InputError(`There is no step ${quoted(name)}. ${suggest(name, Object.keys(steps))}`);
}

/** Checks a step and fills in its defaults. */
export function resolveStep({ step, off, optional, ...given }: Step): Step {
  const flags = Object.entries({ off, optional }).filter(([name, value]) => {
    if (value === undefined || typeof value === 'boolean') return value;
    throw new InputError(`${step}: ${name} must be true or false.`);
  });
  const values = resolveValues(step, describeStep(step).parameters, given);
  return { step, ...values, ...Object.fromEntries(flags) };
}

/** The fitted steps that are switched on, in order. */
export function fittedStepsOf(recipe: readonly Step[]): Step[] {
  return recipe.filter(({ step, off }) => !off && describeStep(step).kind === 'fitted');
}

/** The row steps that are switched on, in order. */
export function rowStepsOf(recipe: readonly Step[]): Step[] {
  return recipe.filter(({ step, off }) => !off && describeStep(step).kind === 'row');
}
