import { z } from 'zod';
import { freeName } from '../../shared/wording.ts';
import { commonestCategories, locateCategories, type Feature } from '../frame/feature.ts';
import {
  chooseFeatures,
  lookedUp,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

/** The commonest first. */
const entrySchema = z.object({ place: placeSchema, categories: z.array(z.string()) });

type State = z.output<typeof entrySchema>[];

const MOST_INDICATORS = 10_000;

function listCommonest(
  features: readonly Feature[],
  columns: readonly string[],
  rows: Uint32Array,
  most: number,
): State {
  return chooseFeatures(features, columns, 'categorical').map((place) => ({
    place,
    categories: commonestCategories(features[place], rows, most),
  }));
}

/** A category's place in the list; or, for any other, the list's length. */
function indexed(feature: Feature, categories: readonly string[]): Feature {
  const places = locateCategories(feature, categories);
  return lookedUp(
    feature,
    places.map((place) => (place < 0 ? categories.length : place)),
  );
}

export const poolRare: FittedStep<ValuesFor<'poolRare'>, State> = {
  stateSchema: z.array(entrySchema),

  fit: (features, { rows }, { columns, keep }) => listCommonest(features, columns, rows, keep),

  apply: (features, state) =>
    replaceFeatures(features, state, 'categorical', (feature, { categories }) => {
      const kept = new Set(categories);
      const pooled = [...categories, freeName('(other)', (name) => kept.has(name))];
      return { ...indexed(feature, categories), categories: () => pooled };
    }),
};

export const index: FittedStep<ValuesFor<'index'>, State> = {
  stateSchema: z.array(entrySchema),

  fit: (features, { rows }, { columns }) => listCommonest(features, columns, rows, Infinity),

  apply: (features, state) =>
    replaceFeatures(features, state, 'categorical', (feature, { categories }) =>
      indexed(feature, categories),
    ),
};

export const oneHot: FittedStep<ValuesFor<'oneHot'>, State> = {
  stateSchema: z.array(
    entrySchema.refine(({ categories }) => categories.length <= MOST_INDICATORS),
  ),

  fit: (features, { rows }, { columns, maxCategories, dropOne }) =>
    listCommonest(features, columns, rows, maxCategories).map(({ place, categories }) => ({
      place,
      categories: dropOne ? categories.slice(0, -1) : categories,
    })),

  apply: (features, state) =>
    replaceFeatures(features, state, 'categorical', (feature, { categories }) => {
      const codes = new Int32Array(categories.length).fill(-1);
      locateCategories(feature, categories).forEach((place, code) => {
        if (place >= 0) codes[place] = code;
      });
      return categories.map((category, place) => indicator(feature, category, codes[place]));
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
