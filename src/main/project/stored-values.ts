import { z } from 'zod';
import { experimentSchema, type Experiment } from '../../shared/experiment.ts';
import { importLimits } from '../../shared/import-options.ts';
import { learnerNames } from '../../shared/learners/registry.ts';
import { metricNames } from '../../shared/metrics.ts';
import { detailNames, parts } from '../../shared/results.ts';
import { steps } from '../../shared/steps/registry.ts';
import { columnTypes } from '../../shared/table.ts';
import { MOST_CLASSES } from '../../shared/task.ts';

/** JSON has no infinity and no NaN, so these are written as text, which `real` reads back. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    typeof item === 'number' && !Number.isFinite(item) ? String(item) : item,
  );
}

/** A text column that holds JSON of this shape. */
export function json<Value>(schema: z.ZodType<Value>): z.ZodType<Value> {
  return z.preprocess((text, context): unknown => {
    try {
      return JSON.parse(String(text));
    } catch {
      context.addIssue('it is not JSON');
      return z.NEVER;
    }
  }, schema);
}

const real = z.union([z.number(), z.enum(['NaN', 'Infinity', '-Infinity']).transform(Number)]);

export const count = z.int().min(0);
export const texts = z.array(z.string());
export const scores = z.partialRecord(z.enum(metricNames), real);
export const setting = z.record(z.string(), z.union([z.number(), z.boolean(), z.string()]));
export const learnerName = z.enum(learnerNames);

export const plannedExperiment = experimentSchema.refine(
  ({ learners, recipe }) =>
    learners.every(({ learner }) => learnerName.safeParse(learner).success) &&
    recipe.every(({ step }) => Object.hasOwn(steps, step)),
  'it names an unknown learner or step',
);

/** An input that is only files loses them, or pressing Train would read what a stranger names. */
export const experiment = plannedExperiment.transform((stored): Experiment => {
  const sources = Object.entries(stored.data).map(([name, source]) => {
    return [name, source.dataset === undefined ? {} : source] as const;
  });
  return { ...stored, data: Object.fromEntries(sources) as Experiment['data'] };
});

export const columnSummary = z.object({
  name: z.string(),
  type: z.enum(columnTypes),
  missing: count,
  min: real.optional(),
  max: real.optional(),
  mean: real.optional(),
  histogram: z.object({ start: real, width: real, counts: z.array(real) }).optional(),
  commonest: z.array(z.object({ value: z.string(), count: real })).optional(),
});

export const columns = z
  .array(columnSummary)
  .min(1)
  .max(importLimits.columns)
  .refine((all) => areDistinct(all.map(({ name }) => name)));

export const classes = texts.min(2).max(MOST_CLASSES).refine(areDistinct);

function areDistinct(names: string[]): boolean {
  return new Set(names).size === names.length;
}

export const rowCounts = z.object({ imported: count, prepared: count, train: count, test: count });

export const details = z.partialRecord(z.enum(detailNames), z.number());

export const confusion = z
  .object({ part: z.enum(parts), labels: texts, counts: z.array(z.array(count)) })
  .refine(({ labels, counts }) =>
    [counts, ...counts].every(({ length }) => length === labels.length),
  );

export const selection = z.object({
  steps: z.array(z.object({ name: z.string(), strength: real, train: scores, validation: scores })),
  chosen: count.nullable(),
});
