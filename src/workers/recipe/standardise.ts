import { z } from 'zod';
import { spreadOf, tooLarge } from './spread.ts';
import {
  chooseFeatures,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const stateSchema = z.array(
  z.object({ place: placeSchema, shift: z.number(), factor: z.number() }),
);

/** A column that is constant in the training rows becomes 0, as in MLlib. */
export const standardise: FittedStep<ValuesFor<'standardise'>, z.output<typeof stateSchema>> = {
  stateSchema,

  fit: (features, { rows }, { columns, centre }) =>
    chooseFeatures(features, columns, 'numeric').map((place) => {
      const { mean, deviation } = spreadOf(features[place], rows);
      if (!Number.isFinite(deviation)) throw tooLarge(features[place]);
      return { place, shift: centre ? mean : 0, factor: deviation > 0 ? 1 / deviation : 0 };
    }),

  apply: (features, state) =>
    replaceFeatures(features, state, 'numeric', (feature, { shift, factor }) => ({
      name: feature.name,
      read(rows, out) {
        feature.read(rows, out);
        for (let i = 0; i < rows.length; i++) out[i] = (out[i] - shift) * factor;
      },
    })),
};
