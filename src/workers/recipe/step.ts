import type { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { Feature } from '../frame/feature.ts';

/** A step that learns a state from training rows. The state is plain data, saved with the model. */
export interface FittedStep<Values = unknown, State = unknown> {
  stateSchema: z.ZodType<State>;
  fit(features: readonly Feature[], rows: Uint32Array, values: Values): State;
  apply(features: readonly Feature[], state: State): Feature[];
}

/** The places of the named features, or of all of that kind when none is named. */
export function chooseFeatures(
  features: readonly Feature[],
  names: readonly string[],
  kind: 'numeric' | 'categorical',
): number[] {
  const kindOf = (feature: Feature): string => (feature.categories ? 'categorical' : 'numeric');
  if (names.length === 0) {
    return features.flatMap((feature, place) => (kindOf(feature) === kind ? place : []));
  }
  const known = features.map(({ name }) => name);
  return [...new Set(names)].map((name) => {
    const place = known.indexOf(name);
    if (place < 0) throw new InputError(`${quoted(name)} is not an input. ${suggest(name, known)}`);
    if (kindOf(features[place]) !== kind) throw new InputError(`${quoted(name)} is not ${kind}.`);
    return place;
  });
}

/** Puts what `replace` makes of it in the place of each feature that the state has an entry for. */
export function replaceFeatures<Entry extends { place: number }>(
  features: readonly Feature[],
  state: readonly Entry[],
  replace: (feature: Feature, entry: Entry) => Feature | Feature[],
): Feature[] {
  const entries = new Map(state.map((entry) => [entry.place, entry]));
  return features.flatMap((feature, place) => {
    const entry = entries.get(place);
    return entry ? replace(feature, entry) : feature;
  });
}
