import { z } from 'zod';
import { countCategories, scan, type Feature } from '../frame/feature.ts';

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
    const seen = countCategories(feature, rows).map(({ category }) => category);
    return {
      kind: 'category',
      name,
      categories: seen.length > MOST_LISTED_CATEGORIES ? null : seen,
    };
  }
  const range: [number, number] = [Infinity, -Infinity];
  scan(feature, rows, (values) => {
    let [least, most] = range;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    range[0] = least;
    range[1] = most;
  });
  return { kind: 'number', name, range: range[0] <= range[1] ? range : null };
}
