import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { quoted } from '../../shared/wording.ts';
import { rangeOf, type Feature } from '../frame/feature.ts';
import { tooLarge } from './spread.ts';
import {
  chooseFeatures,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const stateSchema = z.array(
  z.object({ place: placeSchema, min: z.number(), span: z.number().min(0) }),
);

type Ranges = ValuesFor<'minMax'>['ranges'];

/** A value outside the range lands outside 0 to 1. A constant column becomes 0. */
export const minMax: FittedStep<ValuesFor<'minMax'>, z.output<typeof stateSchema>> = {
  stateSchema,

  fit(features, { rows }, { by, columns, ranges }) {
    const names = by === 'ranges' ? namesOf(ranges) : columns;
    return chooseFeatures(features, names, 'numeric').map((place, at) => {
      const feature = features[place];
      const stated = by === 'ranges' ? ranges[at] : { min: null, max: null };
      const isStated = stated.min !== null && stated.max !== null;
      const found = isStated ? null : rangeOf(feature, rows);
      const min = stated.min ?? found?.[0] ?? stated.max ?? 0;
      const max = stated.max ?? found?.[1] ?? min;
      if (isStated ? min >= max : min > max) {
        throw new InputError(
          `The range of ${quoted(feature.name)} runs from ${min} to ${max}. ` +
            'Its least value must be below its greatest.',
        );
      }
      if (!Number.isFinite(max - min)) throw tooLarge(feature);
      return { place, min, span: max - min };
    });
  },

  apply: (features, state) => replaceFeatures(features, state, 'numeric', scaled),
};

function namesOf(ranges: Ranges): string[] {
  const names = ranges.map(({ column }) => column);
  if (names.length === 0) throw new InputError('State at least one range.');
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined) throw new InputError(`${quoted(twice)} has two ranges. Remove one.`);
  return names;
}

function scaled(feature: Feature, { min, span }: { min: number; span: number }): Feature {
  const divisor = span > 0 ? span : Infinity;
  return {
    name: feature.name,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) out[i] = (out[i] - min) / divisor;
    },
  };
}
