import { z } from 'zod';
import type { ValuesOf } from '../../shared/parameters.ts';
import type { impute as description } from '../../shared/steps/fitted/impute.ts';
import { spreadOf, tooLarge } from './spread.ts';
import { chooseFeatures, replaceFeatures, type FittedStep } from './step.ts';

const stateSchema = z.array(z.object({ place: z.int(), fill: z.number() }));

export const impute: FittedStep<
  ValuesOf<typeof description.parameters>,
  z.output<typeof stateSchema>
> = {
  stateSchema,

  fit: (features, rows, { columns }) =>
    chooseFeatures(features, columns, 'numeric').map((place) => {
      const { mean } = spreadOf(features[place], rows);
      if (!Number.isFinite(mean)) throw tooLarge(features[place]);
      return { place, fill: mean };
    }),

  apply: (features, state) =>
    replaceFeatures(features, state, (feature, { fill }) => ({
      name: feature.name,
      read(rows, out) {
        feature.read(rows, out);
        for (let i = 0; i < rows.length; i++) if (Number.isNaN(out[i])) out[i] = fill;
      },
    })),
};
