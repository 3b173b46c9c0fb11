import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { listed, quoted } from '../../shared/wording.ts';
import { scan, type Feature } from '../frame/feature.ts';
import { presentValues, quantile } from './order-statistics.ts';
import {
  chooseFeatures,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const stateSchema = z.object({
  effect: z.enum(['clip', 'dropTraining', 'dropAll']),
  /** The target's place is the one after the last feature's. */
  fences: z.array(
    z
      .object({ place: placeSchema, low: z.number(), high: z.number() })
      .refine(({ low, high }) => low <= high),
  ),
});

type State = z.output<typeof stateSchema>;

/** A missing value is never an outlier, and nor is one that lies on a fence. */
export const outliers: FittedStep<ValuesFor<'outliers'>, State> = {
  stateSchema,
  takesTarget: true,
  keepsUnits: true,

  fit(features, { rows, target }, { columns, factor, action, rows: from }) {
    const isNamed = columns.length > 0;
    const offered = isNamed && target ? [...features, target] : features;
    const buffer = new Float64Array(rows.length);
    const fences = chooseFeatures(offered, columns, 'numeric').flatMap((place) => {
      if (action === 'clip' && place === features.length) {
        throw new InputError(
          `${quoted(offered[place].name)} is the target, which cannot be clipped. ` +
            'Drop its outliers in a step of their own.',
        );
      }
      const values = presentValues(offered[place], rows, buffer);
      if (values.length === 0) return [];
      const first = quantile(values, 0.25);
      const third = quantile(values, 0.75);
      // By the rule, every 1 of a rare flag is an outlier. That has to be asked for by name.
      if (first === third && !isNamed) return [];
      const reach = factor === 0 ? 0 : factor * (third - first);
      const low = Math.max(first - reach, -Number.MAX_VALUE);
      return { place, low, high: Math.min(third + reach, Number.MAX_VALUE) };
    });
    if (action === 'clip') return { effect: 'clip', fences };
    return { effect: from === 'all' ? 'dropAll' : 'dropTraining', fences };
  },

  apply: (features, { effect, fences }) =>
    replaceFeatures(features, effect === 'clip' ? fences : [], 'numeric', clipped),

  sieve(features, { effect, fences }, target) {
    if (effect === 'clip') return null;
    const offered = target ? [...features, target] : features;
    return { takesAllRows: effect === 'dropAll', keep: (rows) => within(offered, fences, rows) };
  },

  describe(features, { fences }) {
    const round = (value: number): number => Number(value.toPrecision(6));
    const ranges = fences.map(({ place, low, high }) => {
      const name = place < features.length ? quoted(features[place].name) : 'the target';
      return `${name} ${round(low)} to ${round(high)}`;
    });
    return [ranges.length > 0 ? `Fences: ${listed(ranges, 6)}.` : 'No column has fences.'];
  },
};

function clipped(feature: Feature, { low, high }: { low: number; high: number }): Feature {
  return {
    name: feature.name,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) {
        if (out[i] < low) out[i] = low;
        else if (out[i] > high) out[i] = high;
      }
    },
  };
}

function within(
  features: readonly Feature[],
  fences: State['fences'],
  rows: Uint32Array,
): Uint32Array {
  const isBeyond = new Uint8Array(rows.length);
  for (const { place, low, high } of fences) {
    scan(features[place], rows, (values, first) => {
      for (let i = 0; i < values.length; i++) {
        if (values[i] < low || values[i] > high) isBeyond[first + i] = 1;
      }
    });
  }
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (isBeyond[i] === 0) kept[count++] = rows[i];
  return kept.subarray(0, count);
}
