import { z } from 'zod';
import { mix, seedFor } from '../../shared/random.ts';
import { commonestCategories, locateCategories, scan, type Feature } from '../frame/feature.ts';
import { sharedArray } from '../frame/frame.ts';
import { tooLarge } from './spread.ts';
import {
  chooseFeatures,
  lookedUp,
  placeSchema,
  replaceFeatures,
  targetOf,
  type FittedStep,
  type Training,
  type ValuesFor,
} from './step.ts';

/** Each costs a column, and tables as long as the list of categories. */
const MOST_ENCODED_CLASSES = 32;

const encodingSchema = z.object({
  /** The class whose share it gives; null for the mean of a number, or of two classes' codes. */
  label: z.string().nullable(),
  means: z.instanceof(Float64Array).refine((means) => means.every(Number.isFinite)),
  missing: z.number(),
  unseen: z.number(),
});

const stateSchema = z.array(
  z
    .object({
      place: placeSchema,
      /** In the order in which the training rows have them. */
      categories: z.array(z.string()),
      encodings: z.array(encodingSchema).min(1).max(MOST_ENCODED_CLASSES),
    })
    .refine(({ categories, encodings }) =>
      encodings.every(({ means }) => means.length === categories.length),
    ),
);

// A feature's slots are 0 for a missing value, and then one for each of its codes.

/** The encodings of the training rows, in shared memory. */
interface OutOfFold {
  /** By row: its inner fold, from 1. Any other row has 0, or lies past the end. */
  foldOf: Uint8Array;
  /** By place and encoding: for each inner fold, the mean of each slot in the other folds. */
  means: Map<number, Float64Array[]>;
}

/**
 * A category becomes `(sum + smoothing · prior) / (count + smoothing)`, where the prior is the
 * target's mean. Missing values are a category of their own, and an unseen one gets the prior.
 * With more than two classes there is such a column for each, of that class's share.
 */
export const targetEncode: FittedStep<
  ValuesFor<'targetEncode'>,
  z.output<typeof stateSchema>,
  OutOfFold
> = {
  stateSchema,

  fit(features, training, { columns, smoothing }) {
    const { rows } = training;
    const target = targetOf(training);
    const hasMany = (target.categories?.().length ?? 0) > 2;
    const labels = hasMany ? commonestCategories(target, rows, MOST_ENCODED_CLASSES) : [null];
    return chooseFeatures(features, columns, 'categorical').map((place) => {
      const known = features[place].categories!();
      const slots = slotsOf(features[place], rows);
      const seen = codesInOrder(slots, known.length);
      const encodings = labels.map((label) => {
        const all = new Float64Array(known.length + 1);
        const unseen = smoothMeans(slots, valuesToAverage(training, label), smoothing, all);
        const means = Float64Array.from(seen, (code) => all[code + 1]);
        return { label, means, missing: all[0], unseen };
      });
      return { place, categories: seen.map((code) => known[code]), encodings };
    });
  },

  fitView(features, training, { smoothing, folds }, state) {
    const { rows } = training;
    const dealt = dealFolds(rows.length, folds, seedFor('encoding', training.seed));
    const foldOf = sharedArray(Uint8Array, rows[rows.length - 1] + 1);
    for (let i = 0; i < rows.length; i++) foldOf[rows[i]] = dealt[i] + 1;

    const tables = state.map(({ place, encodings }) => {
      const size = features[place].categories!().length + 1;
      const slots = slotsOf(features[place], rows);
      const byEncoding = encodings.map(({ label }) => {
        const values = valuesToAverage(training, label);
        const table = sharedArray(Float64Array, folds * size);
        for (let fold = 0; fold < folds; fold++) {
          const means = table.subarray(fold * size, (fold + 1) * size);
          smoothMeans(slots, values, smoothing, means, { dealt, fold });
        }
        return table;
      });
      return [place, byEncoding] as const;
    });
    return { foldOf, means: new Map(tables) };
  },

  apply: (features, state, view) =>
    replaceFeatures(features, state, 'categorical', (feature, entry) => {
      const places = locateCategories(feature, entry.categories);
      return entry.encodings.map(({ label, means, missing, unseen }, at) => {
        const full = new Float64Array(places.length + 1).fill(missing);
        places.forEach((place, code) => {
          full[code + 1] = place < 0 ? unseen : means[place];
        });
        const encoded = view
          ? encodedOutOfFold(feature, full, view.foldOf, view.means.get(entry.place)![at])
          : lookedUp(feature, full.subarray(1), missing);
        return label === null ? encoded : { ...encoded, name: `${feature.name}:${label}` };
      });
    }),
};

/** For each training row: its target, or with a label, whether it is of that class. */
function valuesToAverage(training: Training, label: string | null): Float64Array {
  const target = targetOf(training);
  const values = new Float64Array(training.rows.length);
  target.read(training.rows, values);
  if (label !== null) {
    const code = target.categories!().indexOf(label);
    for (let i = 0; i < values.length; i++) values[i] = Number(values[i] === code);
  }
  let size = 0;
  for (let i = 0; i < values.length; i++) size += values[i] * values[i];
  if (!Number.isFinite(size)) throw tooLarge(target);
  return values;
}

function slotsOf(feature: Feature, rows: Uint32Array): Int32Array {
  const slots = new Int32Array(rows.length);
  scan(feature, rows, (codes, first) => {
    for (let i = 0; i < codes.length; i++) slots[first + i] = codes[i] >= 0 ? codes[i] + 1 : 0;
  });
  return slots;
}

/** The order of the codes themselves depends on held-out rows too. */
function codesInOrder(slots: Int32Array, codes: number): number[] {
  const isSeen = new Uint8Array(codes + 1).fill(1, 0, 1);
  const seen: number[] = [];
  for (let i = 0; i < slots.length; i++) {
    if (isSeen[slots[i]] === 0) seen.push(slots[i] - 1);
    isSeen[slots[i]] = 1;
  }
  return seen;
}

/** Each run of `folds` rows has every fold once, from a random start, so the folds are even. */
function dealFolds(count: number, folds: number, seed: number): Uint8Array {
  const dealt = new Uint8Array(count);
  for (let first = 0; first < count; first += folds) {
    const start = mix(seed, first) % folds;
    for (let i = 0; i < folds && first + i < count; i++) dealt[first + i] = (start + i) % folds;
  }
  return dealt;
}

/** Writes each slot's encoding to `means`, which holds zeros, and gives the prior. */
function smoothMeans(
  slots: Int32Array,
  labels: Float64Array,
  smoothing: number,
  means: Float64Array,
  heldOut?: { dealt: Uint8Array; fold: number },
): number {
  const counts = new Uint32Array(means.length);
  let total = 0;
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    if (heldOut && heldOut.dealt[i] === heldOut.fold) continue;
    means[slots[i]] += labels[i];
    counts[slots[i]]++;
    total += labels[i];
    count++;
  }
  const prior = total / Math.max(1, count);
  for (let slot = 0; slot < means.length; slot++) {
    const weight = counts[slot] + smoothing;
    means[slot] = counts[slot] === 0 ? prior : (means[slot] + smoothing * prior) / weight;
  }
  return prior;
}

function encodedOutOfFold(
  feature: Feature,
  full: Float64Array,
  foldOf: Uint8Array,
  byFold: Float64Array,
): Feature {
  return {
    name: feature.name,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) {
        const slot = out[i] >= 0 ? out[i] + 1 : 0;
        const fold = rows[i] < foldOf.length ? foldOf[rows[i]] : 0;
        out[i] = fold === 0 ? full[slot] : byFold[(fold - 1) * full.length + slot];
      }
    },
  };
}
