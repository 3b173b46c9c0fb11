import { z } from 'zod';
import { countCategories, rangeOf, rankCategories, type Feature } from '../frame/feature.ts';

const MOST_LISTED_CATEGORIES = 65_535;

/** A column that a model needs, and what it held in the training rows. */
export const modelInputSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('number'),
    name: z.string(),
    /** Null when every value was missing. */
    range: z.tuple([z.number(), z.number()]).nullable(),
  }),
  z.object({
    kind: z.literal('category'),
    name: z.string(),
    /** Null when they were too many to list. */
    categories: z.array(z.string()).nullable(),
  }),
]);

export type ModelInput = z.output<typeof modelInputSchema>;

export function describeInput(feature: Feature, rows: Uint32Array): ModelInput {
  const { name } = feature;
  if (feature.categories) {
    const counts = countCategories(feature, rows);
    const isListed = counts.filter((count) => count > 0).length <= MOST_LISTED_CATEGORIES;
    const categories = isListed ? rankCategories(feature, counts, MOST_LISTED_CATEGORIES) : null;
    return { kind: 'category', name, categories };
  }
  return { kind: 'number', name, range: rangeOf(feature, rows) };
}
