import { z } from 'zod';
import { commonestCategories, mayHaveGaps, type Feature } from '../frame/feature.ts';
import { commonestValue, presentValues, quantile } from './order-statistics.ts';
import { spreadOf, tooLarge } from './spread.ts';
import {
  chooseFeatures,
  placeSchema,
  replaceFeatures,
  UnsuitedState,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const stateSchema = z.array(
  z.object({ place: placeSchema, fill: z.union([z.number(), z.string()]) }),
);

/** With no value in the training rows, a number is filled with 0 and a category is not filled. */
export const impute: FittedStep<ValuesFor<'impute'>, z.output<typeof stateSchema>> = {
  stateSchema,
  keepsUnits: true,

  fit(features, { rows }, { columns, method }) {
    const buffer = new Float64Array(method === 'mean' ? 0 : rows.length);
    const fillOf = (feature: Feature): number | string | undefined => {
      if (feature.categories) return commonestCategories(feature, rows, 1).at(0);
      if (method === 'mean') return meanOf(feature, rows);
      const values = presentValues(feature, rows, buffer);
      if (values.length === 0) return 0;
      return method === 'median' ? quantile(values, 0.5) : commonestValue(values);
    };
    const kind = columns.length > 0 || method === 'commonest' ? 'any' : 'numeric';
    return chooseFeatures(features, columns, kind).flatMap((place) => {
      const fill = fillOf(features[place]);
      return fill === undefined ? [] : { place, fill };
    });
  },

  apply: (features, state) =>
    replaceFeatures(features, state, 'any', (feature, { fill }) => {
      const known = feature.categories?.();
      if (!known && typeof fill === 'number') return filled(feature, fill);
      if (!known || typeof fill === 'number') throw new UnsuitedState();
      const categories = known.includes(fill) ? known : [...known, fill];
      return { ...filled(feature, categories.indexOf(fill)), categories: () => categories };
    }),
};

function meanOf(feature: Feature, rows: Uint32Array): number {
  const { mean } = spreadOf(feature, rows);
  if (!Number.isFinite(mean)) throw tooLarge(feature);
  return mean;
}

function filled(feature: Feature, fill: number): Feature {
  return {
    name: feature.name,
    read(rows, out) {
      feature.read(rows, out);
      if (!mayHaveGaps(out, rows.length)) return;
      for (let i = 0; i < rows.length; i++) if (Number.isNaN(out[i])) out[i] = fill;
    },
  };
}
