import { z } from 'zod';
import type { Feature } from '../frame/feature.ts';
import { sampleRows } from '../frame/random.ts';
import {
  chooseFeatures,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const MOST_SORTED_ROWS = 20_000;

const knotsSchema = z
  .array(z.number())
  .min(3)
  .refine((knots) => knots.every((knot, at) => at === 0 || knot > knots[at - 1]));

const stateSchema = z.array(z.object({ place: placeSchema, knots: knotsSchema }));

/**
 * The piecewise-linear encoding of Gorishniy and others (2022). The `k`th column is 0 up to the `k`th
 * knot and 1 from the next. A column with fewer than three values is left as it is.
 */
export const ramps: FittedStep<ValuesFor<'ramps'>, z.output<typeof stateSchema>> = {
  stateSchema,

  fit(features, { rows, seed }, { columns, pieces }) {
    const sample = sampleRows(rows, MOST_SORTED_ROWS, seed);
    return chooseFeatures(features, columns, 'numeric')
      .map((place) => ({ place, knots: findKnots(features[place], sample, pieces) }))
      .filter(({ knots }) => knots.length > 2);
  },

  apply: (features, state) =>
    replaceFeatures(features, state, 'numeric', (feature, { knots }) =>
      knots.slice(1).map((end, at) => ramp(feature, at, knots[at], end)),
    ),
};

/** A value that many rows have takes one knot, and the other rows share the rest. */
function findKnots(feature: Feature, rows: Uint32Array, pieces: number): number[] {
  const all = new Float64Array(rows.length);
  feature.read(rows, all);
  const sorted = all.filter((value) => Number.isFinite(value)).sort();
  const distinct = sorted.filter((value, at) => at === 0 || value > sorted[at - 1]);
  if (distinct.length <= pieces + 1) return [...distinct];
  const knots = [sorted[0]];
  for (let above = 0; knots.length <= pieces;) {
    while (above < sorted.length && sorted[above] <= knots.at(-1)!) above++;
    if (above === sorted.length) break;
    const stride = Math.ceil((sorted.length - above) / (pieces + 1 - knots.length));
    knots.push(sorted[above + stride - 1]);
  }
  return knots;
}

function ramp(feature: Feature, at: number, start: number, end: number): Feature {
  return {
    name: `${feature.name}:${at + 1}`,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) {
        const value = out[i];
        out[i] = value <= start ? 0 : value >= end ? 1 : (value - start) / (end - start);
      }
    },
  };
}
