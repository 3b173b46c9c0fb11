import { z } from 'zod';
import type { ValuesOf } from '../../shared/parameters.ts';
import type { standardise as description } from '../../shared/steps/fitted/standardise.ts';
import { spreadOf, tooLarge } from './spread.ts';
import { chooseFeatures, replaceFeatures, type FittedStep } from './step.ts';

const stateSchema = z.array(z.object({ place: z.int(), shift: z.number(), factor: z.number() }));

/** A column that is constant in the training rows becomes 0, as in MLlib. */
export const standardise: FittedStep<
  ValuesOf<typeof description.parameters>,
  z.output<typeof stateSchema>
> = {
  stateSchema,

  fit: (features, rows, { columns, centre }) =>
    chooseFeatures(features, columns, 'numeric').map((place) => {
      const { mean, deviation } = spreadOf(features[place], rows);
      if (!Number.isFinite(deviation)) throw tooLarge(features[place]);
      return { place, shift: centre ? mean : 0, factor: deviation > 0 ? 1 / deviation : 0 };
    }),

  apply: (features, state) =>
    replaceFeatures(features, state, (feature, { shift, factor }) => ({
      name: feature.name,
      read(rows, out) {
        feature.read(rows, out);
        for (let i = 0; i < rows.length; i++) out[i] = (out[i] - shift) * factor;
      },
    })),
};
