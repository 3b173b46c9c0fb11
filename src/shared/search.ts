import { z } from 'zod';
import { InputError } from './errors.ts';
import type { Grid, Setting } from './learners/description.ts';
import { expandGrid } from './learners/grid.ts';
import { describeLearner } from './learners/registry.ts';
import { checkSpace, drawSettings, spreadRanges, type Space } from './learners/space.ts';
import type { Step } from './steps/description.ts';
import { fittedSteps } from './steps/fitted/steps.ts';
import { describeStep, resolveStep } from './steps/registry.ts';
import type { Task } from './task.ts';

export const searchMethods = ['grid', 'random', 'bayes'] as const;

export const scalarSchema = z.union([z.number(), z.boolean(), z.string()]);

const field = z.union([scalarSchema, z.null(), z.array(z.string())]);

export const stepSchema = z
  .object({ step: z.string() })
  .catchall(z.union([field, z.array(z.record(z.string(), field))]));

const DEFAULT_TRIALS = 30;

const rangeSchema = z.strictObject({
  min: z.number(),
  max: z.number(),
  /** Without it, a parameter that spans orders of magnitude is searched by them. */
  log: z.boolean().optional(),
  /** How many values a grid takes from it. */
  count: z.int().min(2).max(1000).optional(),
});

/** A classifier learns which band a numeric target lies in, and predicts that band's mean. */
export const bandsSchema = z.strictObject({
  quantiles: z
    .array(z.number().gt(0).lt(1))
    .min(1)
    .max(99)
    .refine((all) => all.every((each, at) => at === 0 || each > all[at - 1]), 'must rise')
    .default([0.25, 0.75]),
  /** `binary` has a model for each band but the middle one, which it is when none of them fires. */
  method: z.enum(['multiclass', 'binary']).default('multiclass'),
});

/** The settings to try for a learner. Of the searches with one name, one setting wins. */
export const searchSchema = z.strictObject({
  learner: z.string(),
  name: z.string().trim().min(1).optional(),
  /** It is passed over where it does not suit the task. */
  optional: z.boolean().optional(),
  /** With no grid and no ranges: the learner's usual ones, or its defaults if nothing validates. */
  grid: z
    .record(z.string(), z.union([z.array(scalarSchema), scalarSchema.transform((one) => [one])]))
    .optional(),
  ranges: z.record(z.string(), rangeSchema).optional(),
  /** Without one, `grid`. */
  method: z.enum(searchMethods).optional(),
  /** How many settings a random or a Bayesian search tries. */
  trials: z.int().min(1).max(10_000).optional(),
  /** Seconds from this search's start after which it starts no further setting. */
  budget: z.number().positive().optional(),
  bands: bandsSchema.optional(),
  /** Fitted steps for this search alone. They follow the recipe's. */
  steps: z.array(stepSchema).optional(),
  /** Its model is the mean of the best setting's fits beside the folds, not a fit on all rows. */
  bag: z.boolean().optional(),
});

export type Search = z.output<typeof searchSchema>;
export type Bands = z.output<typeof bandsSchema>;

/** What its winner is called. */
export function nameOf({ name, learner, bands }: Search): string {
  return name ?? (bands ? `${learner}-bands` : learner);
}

export function isDrawn({ method = 'grid' }: Search): boolean {
  return method !== 'grid';
}

export function trialsOf({ trials }: Search): number {
  return trials ?? DEFAULT_TRIALS;
}

/** `folds` is how many times a setting is validated. */
export function spaceOf(search: Search, folds: number): Space {
  const { grid = {}, ranges = {} } = search;
  if (search.grid || search.ranges || folds === 0) return { grid, ranges };
  const { defaultGrid, defaultSpace } = describeLearner(search.learner);
  return isDrawn(search) ? defaultSpace : { grid: defaultGrid, ranges: {} };
}

export function gridOf(search: Search, folds: number): Grid {
  return spaceOf(search, folds).grid;
}

/** All that it will try; or, for a Bayesian search, as many drawn at random. */
export function settingsOf(search: Search, folds: number, seed = 1): Setting[] {
  const { learner } = search;
  const space = spaceOf(search, folds);
  checkSpace(learner, space);
  return isDrawn(search)
    ? drawSettings(learner, space, trialsOf(search), seed)
    : expandGrid(learner, spreadRanges(learner, space));
}

/** Why it cannot be used for the task; null if it can. */
export function whyUnsuited({ learner, bands }: Search, task: Task): string | null {
  const { tasks } = describeLearner(learner);
  if (bands && task === 'classification') return 'Only a numeric target can be cut into bands.';
  if (tasks.includes(bands ? 'classification' : task)) return null;
  if (bands) return `${learner} predicts only numbers, so it cannot learn bands.`;
  return task === 'regression'
    ? `${learner} predicts only classes. Give it bands, or choose another learner.`
    : `${learner} predicts only numbers. Choose another learner, or set the task to regression.`;
}

/** Checks it, and spells out what it will try. */
export function resolveSearch(search: Search, folds: number): Search {
  const settings = settingsOf(search, folds).length;
  if (folds === 0 && settings > 1) {
    throw new InputError(
      `The grid for ${search.learner} has ${settings} settings, and without folds nothing can ` +
        'choose between them. Use at least 2 folds, or one value for each parameter.',
    );
  }
  if (search.bag && (folds === 0 || search.bands)) {
    const why = search.bands ? 'it learns bands' : 'there are no folds';
    throw new InputError(`${nameOf(search)} cannot be bagged, as ${why}.`);
  }
  const { grid, ranges } = spaceOf(search, folds);
  return {
    ...search,
    ...(search.steps && { steps: search.steps.map((step) => resolveOwnStep(search, step)) }),
    grid,
    ...(Object.keys(ranges).length > 0 && { ranges }),
    ...(isDrawn(search) && { trials: trialsOf(search) }),
  };
}

/** All searches are scored on the same rows, so a search's own steps may not drop any. */
function resolveOwnStep(search: Search, step: Step): Step {
  const { label } = describeStep(step.step);
  if (Object.hasOwn(fittedSteps, step.step) && step.step !== 'outliers') return resolveStep(step);
  throw new InputError(
    `${nameOf(search)} cannot have the step "${label}" to itself. Move it to the recipe.`,
  );
}
