import { z } from 'zod';
import { InputError } from './errors.ts';
import { importOptionsSchema } from './import-options.ts';
import type { Grid } from './learners/description.ts';
import { expandGrid } from './learners/grid.ts';
import { describeLearner, learnerNames } from './learners/registry.ts';
import { metricNames } from './metrics.ts';
import { parseWith } from './schema.ts';
import { resolveStep } from './steps/registry.ts';
import { targetTransforms } from './target-transform.ts';

const scalar = z.union([z.number(), z.boolean(), z.string()]);
const field = z.union([scalar, z.null(), z.array(z.string())]);

/** A dataset of the project, or else files to import (relative to the experiment's own file). */
const sourceSchema = z.strictObject({
  dataset: z.string().optional(),
  files: z.array(z.string()).optional(),
  options: importOptionsSchema.optional(),
});

const searchSchema = z.strictObject({
  learner: z.string(),
  /** Without one: the learner's default grid, or its defaults when nothing is validated. */
  grid: z
    .record(z.string(), z.union([z.array(scalar), scalar.transform((value) => [value])]))
    .optional(),
});

const splitSchema = z.strictObject({
  test: z.number().min(0).max(0.9).default(0.2),
  folds: z
    .int()
    .min(0)
    .max(100)
    .refine((folds) => folds !== 1, 'must be 0, or from 2 to 100')
    .default(5),
});

/** Everything that decides a run's models. The window edits it and the command line runs it. */
export const experimentSchema = z.strictObject({
  version: z.literal(1).default(1),
  name: z.string().optional(),
  description: z.string().optional(),
  /** A join names one of the other inputs, or else a dataset of the project. */
  data: z.object({ main: sourceSchema }).catchall(sourceSchema).default({ main: {} }),
  target: z.string(),
  /** Without one, a numeric target is regression unless it has two values. */
  task: z.enum(['regression', 'classification']).optional(),
  /** Models learn the transformed target. Predictions and scores are on the original scale. */
  targetTransform: z.enum(targetTransforms).default('none'),
  ignore: z.array(z.string()).default([]),
  /** Numeric columns whose values are labels. Text columns always are. */
  categorical: z.array(z.string()).default([]),
  recipe: z
    .array(
      z
        .object({ step: z.string() })
        .catchall(z.union([field, z.array(z.record(z.string(), field))])),
    )
    .default([]),
  split: splitSchema.prefault({}),
  learners: z
    .array(searchSchema)
    .min(1, 'choose at least one learner')
    .default(() => learnerNames.map((learner) => ({ learner }))),
  /** Stacks the best of each learner, where there are folds and at least two learners. */
  stack: z
    .strictObject({ method: z.literal('outOfFold').default('outOfFold') })
    .nullable()
    .prefault({}),
  metric: z.enum(metricNames).default('rmse'),
  /** Seconds after which no further setting is started. */
  budget: z.number().positive().optional(),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1)
    .default(1),
});

export type Experiment = z.output<typeof experimentSchema>;
export type ExperimentInput = z.input<typeof experimentSchema>;
export type DataSource = z.output<typeof sourceSchema>;
export type Search = Experiment['learners'][number];

export function gridOf(search: Search, folds: number): Grid {
  return search.grid ?? (folds > 0 ? describeLearner(search.learner).defaultGrid : {});
}

/**
 * Checks all that can be checked without the data, and spells out every default, so that the
 * result means the same to a later version with other defaults.
 */
export function resolveExperiment(input: unknown, origin = 'The experiment'): Experiment {
  const experiment = parseWith(experimentSchema, input, origin);
  const { folds } = experiment.split;
  const learners = experiment.learners.map((search) => {
    const grid = gridOf(search, folds);
    const settings = expandGrid(search.learner, grid).length;
    if (folds === 0 && settings > 1) {
      throw new InputError(
        `The grid for ${search.learner} has ${settings} settings, and without folds nothing can ` +
          'choose between them. Use at least 2 folds, or one value for each parameter.',
      );
    }
    return { learner: search.learner, grid };
  });
  return { ...experiment, recipe: experiment.recipe.map(resolveStep), learners };
}
