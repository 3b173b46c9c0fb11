import { z } from 'zod';
import { countCategories, rangeOf, rankCategories, type Feature } from '../frame/feature.ts';
import { sampleRows } from '../frame/random.ts';
import { applyRecipe, type FittedRecipe } from '../recipe/recipe.ts';
import {
  categorySpreadSchema,
  numberSpreadSchema,
  spreadOfCategories,
  spreadOfNumbers,
} from './spread.ts';

const MOST_LISTED_CATEGORIES = 65_535;
/** A spread is of a sample, which is smaller in a very wide table. */
const SPREAD_SAMPLE = { leastRows: 2000, mostRows: 10_000, cells: 2_000_000 };

/** The steps have dropped it. It only keeps its place, by which they know the others. */
const isUnused = z.literal(true).optional();

/** A column that a model was given, and what it held in the training rows. */
export const modelInputSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('number'),
    name: z.string(),
    isUnused,
    /** Null when every value was missing. */
    range: z.tuple([z.number(), z.number()]).nullable(),
    spread: numberSpreadSchema.optional(),
  }),
  z.object({
    kind: z.literal('category'),
    name: z.string(),
    isUnused,
    /** Null when they were too many to list. */
    categories: z.array(z.string()).nullable(),
    spread: categorySpreadSchema.optional(),
  }),
]);

export type ModelInput = z.output<typeof modelInputSchema>;

/** `offered` are the training rows with those that steps have dropped, as new rows include such. */
export function describeInputs(
  inputs: readonly Feature[],
  recipes: readonly FittedRecipe[],
  rows: Uint32Array,
  offered = rows,
): ModelInput[] {
  const { leastRows, mostRows, cells } = SPREAD_SAMPLE;
  const size = Math.max(leastRows, Math.min(mostRows, Math.floor(cells / inputs.length)));
  const sample = sampleRows(offered, size, 0);
  const made = recipes.flatMap((recipe) => applyRecipe(recipe, inputs));
  const used = new Set(made.map(({ source, name }) => source ?? name));
  return inputs.map((input) => {
    const { name, categories } = input;
    if (used.has(name)) return describeInput(input, rows, sample);
    return categories
      ? { kind: 'category', name, isUnused: true, categories: null }
      : { kind: 'number', name, isUnused: true, range: null };
  });
}

/** What stands for an input that is not asked for. */
export function blankFeature({ kind, name }: ModelInput): Feature {
  return {
    name,
    ...(kind === 'category' && { categories: () => [] }),
    read: (rows, out) => void out.fill(NaN, 0, rows.length),
  };
}

function describeInput(feature: Feature, rows: Uint32Array, sample: Uint32Array): ModelInput {
  const { name } = feature;
  if (feature.categories) {
    const counts = countCategories(feature, rows);
    const isListed = counts.filter((count) => count > 0).length <= MOST_LISTED_CATEGORIES;
    const categories = isListed ? rankCategories(feature, counts, MOST_LISTED_CATEGORIES) : null;
    return { kind: 'category', name, categories, spread: spreadOfCategories(feature, sample) };
  }
  const spread = spreadOfNumbers(feature, sample);
  return { kind: 'number', name, range: rangeOf(feature, rows), spread };
}
