import { z } from 'zod';
import type { ValuesOf } from '../../shared/parameters.ts';
import type { oneHot as description } from '../../shared/steps/fitted/one-hot.ts';
import { countCategories, type Feature } from '../frame/feature.ts';
import { chooseFeatures, replaceFeatures, type FittedStep } from './step.ts';

const stateSchema = z.array(z.object({ place: z.int(), categories: z.array(z.string()) }));

export const oneHot: FittedStep<
  ValuesOf<typeof description.parameters>,
  z.output<typeof stateSchema>
> = {
  stateSchema,

  fit: (features, rows, { columns, maxCategories }) =>
    chooseFeatures(features, columns, 'categorical').map((place) => ({
      place,
      categories: countCategories(features[place], rows)
        .slice(0, maxCategories)
        .map(({ category }) => category),
    })),

  apply: (features, state) =>
    replaceFeatures(features, state, (feature, { categories }) => {
      const codes = new Map(feature.categories?.().map((category, code) => [category, code]));
      return categories.map((category) => indicator(feature, category, codes.get(category) ?? -1));
    }),
};

function indicator(feature: Feature, category: string, code: number): Feature {
  return {
    name: `${feature.name}=${category}`,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) out[i] = Number(out[i] === code);
    },
  };
}
