import { z } from 'zod';
import { autopilotSchema } from './autopilot.ts';
import { InputError } from './errors.ts';
import { importOptionsSchema } from './import-options.ts';
import { describeLearner, learnerNames } from './learners/registry.ts';
import { defaultMetrics, metricNames, type MetricName } from './metrics.ts';
import { parseWith } from './schema.ts';
import {
  nameOf,
  resolveSearch,
  scalarSchema,
  searchSchema,
  stepSchema,
  type Search,
} from './search.ts';
import { checkSplitSettings, countFolds, splitSchema } from './split.ts';
import { resolveStack, settingOf, stackSchema } from './stack.ts';
import { resolveStep } from './steps/registry.ts';
import { targetTransforms } from './target-transform.ts';
import { tasks } from './task.ts';
import { quoted } from './wording.ts';

/** A dataset of the project, or else files to import (relative to the experiment's own file). */
export const sourceSchema = z.strictObject({
  dataset: z.string().optional(),
  files: z.array(z.string()).optional(),
  options: importOptionsSchema.optional(),
});

/** Adds the inputs one by one, the most correlated first, before the searches. */
export const selectionSchema = z.strictObject({
  /** What scores each number of inputs. Without one, the task's linear learner. */
  learner: z.string().optional(),
  params: z.record(z.string(), scalarSchema).default({}),
  /** It stops at the first validation score that is this good. */
  threshold: z.number().optional(),
  /** Without a threshold, it stops when so many inputs in a row have not helped. */
  patience: z.int().min(1).default(3),
});

/** The learners that are tried when none is named. */
export function usualSearches(): Search[] {
  return learnerNames
    .filter((learner) => describeLearner(learner).isUsual)
    .map((learner) => ({ learner, optional: true }));
}

/** Everything that decides a run's models. The window edits it and the command line runs it. */
export const experimentSchema = z.strictObject({
  /** Where an editor finds the JSON Schema. It has no effect on a run. */
  $schema: z.string().optional(),
  version: z.literal(1).default(1),
  name: z.string().optional(),
  description: z.string().optional(),
  /** A join or a split names one of the other inputs, or else a dataset of the project. */
  data: z.object({ main: sourceSchema }).catchall(sourceSchema).default({ main: {} }),
  target: z.string(),
  /** Without one, a numeric target is regression unless it has two values. */
  task: z.enum(tasks).optional(),
  /** Models learn the transformed target. Predictions and scores are on the original scale. */
  targetTransform: z.enum(targetTransforms).default('none'),
  /** Predictions are whole numbers, and are scored as such. */
  round: z.boolean().default(false),
  /** Which of two classes precision and recall are about. Without it, the one that sorts last. */
  positive: z.string().optional(),
  /** How much a row of each class counts in a fit. One that is not listed counts 1. */
  classWeights: z
    .union([
      z.enum(['none', 'balanced']),
      z.array(z.strictObject({ label: z.string(), weight: z.number().min(1e-6).max(1e6) })),
    ])
    .default('none'),
  ignore: z.array(z.string()).default([]),
  /** Numeric columns whose values are labels. Text columns always are. */
  categorical: z.array(z.string()).default([]),
  recipe: z.array(stepSchema).default([]),
  split: splitSchema.prefault({}),
  selection: selectionSchema.optional(),
  learners: z.array(searchSchema).min(1, 'choose at least one learner').default(usualSearches),
  /** Any number of stacks. Each is made where there are at least two models for it. */
  stack: z
    .union([
      z.array(stackSchema),
      stackSchema.transform((one) => [one]),
      z.null().transform(() => []),
    ])
    .prefault({}),
  /** Without one, RMSE for numbers and log loss for classes. */
  metric: z.enum(metricNames).optional(),
  /** Autopilot chooses the searches and the stacks, and `learners` and `stack` are not used. */
  autopilot: autopilotSchema.optional(),
  /** Seconds: those that Autopilot has in all, or else after which no further setting is started. */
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
export type Selection = z.output<typeof selectionSchema>;

/** What ranks its models. A run's experiment always has its task. */
export function metricOf({ metric, task }: Pick<Experiment, 'metric' | 'task'>): MetricName {
  return metric ?? defaultMetrics[task ?? 'regression'];
}

/**
 * Checks all that can be checked without the data, and spells out every default, so that the
 * result means the same to a later version with other defaults.
 */
export function resolveExperiment(input: unknown, origin = 'The experiment'): Experiment {
  const { $schema, ...experiment } = parseWith(experimentSchema, input, origin);
  const { split, selection } = experiment;
  checkSplitSettings(split);
  const folds = countFolds(split);
  const learners = experiment.learners.map((search) => resolveSearch(search, folds));
  checkNames(learners);
  if (selection && folds === 0) {
    throw new InputError('Choosing the inputs needs validation. Use at least 2 folds.');
  }
  if (selection?.learner !== undefined) settingOf(selection.learner, selection.params);
  const stack = experiment.stack.map((each) => resolveStack(each, learners.map(nameOf)));
  return { ...experiment, recipe: experiment.recipe.map(resolveStep), learners, stack };
}

/** The searches of one name compete for one model, so they must make the same kind. */
function checkNames(searches: readonly Search[]): void {
  for (const [name, alike] of Map.groupBy(searches, nameOf)) {
    if (
      new Set(
        alike.map(({ learner, bands, steps, bag }) =>
          JSON.stringify([learner, bands, steps ?? [], bag ?? false]),
        ),
      ).size === 1
    )
      continue;
    throw new InputError(`Different searches are called ${quoted(name)}. Give each a name.`);
  }
}
