import { z } from 'zod';
import { listed, quoted } from '../../shared/wording.ts';
import { scan, type Feature } from '../frame/feature.ts';
import { associationWith } from './association.ts';
import { tooLarge } from './spread.ts';
import {
  chooseFeatures,
  targetOf,
  placeSchema,
  replaceFeatures,
  type FittedStep,
  type ValuesFor,
} from './step.ts';

const REASONS = ['constant', 'mostly missing'] as const;

/** The columns that go. */
const uselessSchema = z.array(z.object({ place: placeSchema, reason: z.enum(REASONS) }));

export const dropUseless: FittedStep<ValuesFor<'dropUseless'>, z.output<typeof uselessSchema>> = {
  stateSchema: uselessSchema,

  fit: (features, { rows }, { columns, maxMissing }) =>
    chooseFeatures(features, columns, 'any').flatMap((place) => {
      const reason = whyUseless(features[place], rows, maxMissing);
      return reason ? { place, reason } : [];
    }),

  apply: (features, state) => replaceFeatures(features, state, 'any', () => []),

  describe(features, state) {
    if (state.length === 0) return ['No column is constant or mostly missing.'];
    return [...Map.groupBy(state, ({ reason }) => reason)].map(([reason, entries]) => {
      const names = entries.map(({ place }) => quoted(features[place].name));
      return `Dropped as ${reason}: ${listed(names)}.`;
    });
  },
};

/** One value with gaps is not constant: the gaps may say something. */
function whyUseless(
  feature: Feature,
  rows: Uint32Array,
  maxMissing: number,
): (typeof REASONS)[number] | null {
  let first = NaN;
  let missing = 0;
  let alike = 0;
  scan(feature, rows, (values, start) => {
    if (start === 0) first = values[0];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) missing++;
      else if (values[i] === first) alike++;
    }
  });
  if (missing === rows.length || missing / rows.length > maxMissing) return 'mostly missing';
  return alike === rows.length ? 'constant' : null;
}

const correlatedSchema = z.array(z.object({ place: placeSchema, correlation: z.number() }));

/** Each list has the strongest first, and ties in the order of the columns. */
const bestSchema = z.object({ kept: correlatedSchema, dropped: correlatedSchema });

export const selectBest: FittedStep<ValuesFor<'selectBest'>, z.output<typeof bestSchema>> = {
  stateSchema: bestSchema,

  fit(features, training, { columns, k, method }) {
    const associate = associationWith(targetOf(training), training.rows, method);
    const ranked = chooseFeatures(features, columns, 'numeric')
      .map((place) => {
        const correlation = associate(features[place]);
        if (Number.isNaN(correlation)) throw tooLarge(features[place]);
        return { place, correlation };
      })
      .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation) || a.place - b.place);
    return { kept: ranked.slice(0, k), dropped: ranked.slice(k) };
  },

  apply: (features, { dropped }) => replaceFeatures(features, dropped, 'any', () => []),

  describe(features, { kept }) {
    const names = kept.map(
      ({ place, correlation }) => `${quoted(features[place].name)} (${correlation.toFixed(3)})`,
    );
    return [kept.length > 0 ? `Kept ${listed(names)}.` : 'There is no number to choose among.'];
  },
};
