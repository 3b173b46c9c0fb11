import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { ValuesOf } from '../../shared/parameters.ts';
import type { fittedSteps, FittedStepName } from '../../shared/steps/fitted/steps.ts';
import { quoted } from '../../shared/wording.ts';
import type { Feature } from '../frame/feature.ts';

/** What a step may learn from. */
export interface Training {
  /** Ascending, and not empty. No other row may be read, of the features or of the target. */
  rows: Uint32Array;
  /** Null while none is chosen. A target of classes has `categories`, and codes as its values. */
  target: Feature | null;
  seed: number;
}

/** A step that learns a state from training rows. The state is plain data, saved with the model. */
export interface FittedStep<Values = unknown, State = unknown, View = unknown> {
  stateSchema: z.ZodType<State>;
  /** The target may be among its columns. */
  takesTarget?: boolean;
  /** What it makes of a date is still a date. */
  keepsUnits?: boolean;
  /** Every column that `values` names is there. */
  fit(features: readonly Feature[], training: Training, values: Values): State;
  /** For a step whose training rows must get other values than new rows would. Never saved. */
  fitView?(features: readonly Feature[], training: Training, values: Values, state: State): View;
  /** A `view` is given only with the rows that it was fitted on. */
  apply(features: readonly Feature[], state: State, view?: View): Feature[];
  /** For a step that drops rows: how, if it does so with this state. */
  sieve?(features: readonly Feature[], state: State, target: Feature | null): Sieve | null;
  /** Sentences on what it has learned, for the preview. */
  describe?(features: readonly Feature[], state: State): string[];
}

export interface Sieve {
  /** It also takes rows out of the scores. */
  takesAllRows: boolean;
  keep(rows: Uint32Array): Uint32Array;
}

export type ValuesFor<Name extends FittedStepName> = ValuesOf<
  (typeof fittedSteps)[Name]['parameters']
>;

/** A saved state does not fit the features that reach it. */
export class UnsuitedState extends Error {}

/** Among the features that reach the step. */
export const placeSchema = z.int().min(0);

type Kind = 'numeric' | 'categorical' | 'any';

function isOfKind(feature: Feature, kind: Kind): boolean {
  return kind === 'any' || (kind === 'categorical') === (feature.categories !== undefined);
}

/** The places of the named features, or of all of that kind when none is named. */
export function chooseFeatures(
  features: readonly Feature[],
  names: readonly string[],
  kind: Kind,
): number[] {
  if (names.length === 0) {
    return features.flatMap((feature, place) => (isOfKind(feature, kind) ? place : []));
  }
  const known = features.map(({ name }) => name);
  return [...new Set(names)].map((name) => {
    const place = known.indexOf(name);
    if (isOfKind(features[place], kind)) return place;
    const remedy = kind === 'numeric' ? 'Encode it first.' : 'Mark it as a category first.';
    throw new InputError(`${quoted(name)} is not ${kind}. ${remedy}`);
  });
}

/** Puts what `replace` makes of it in the place of each feature that the state has an entry for. */
export function replaceFeatures<Entry extends { place: number }>(
  features: readonly Feature[],
  state: readonly Entry[],
  kind: Kind,
  replace: (feature: Feature, entry: Entry) => Feature | Feature[],
): Feature[] {
  const entries = new Map(state.map((entry) => [entry.place, entry]));
  if (state.some(({ place }) => place >= features.length || !isOfKind(features[place], kind))) {
    throw new UnsuitedState();
  }
  return features.flatMap((feature, place) => {
    const entry = entries.get(place);
    if (!entry) return feature;
    const source = feature.source ?? feature.name;
    return [replace(feature, entry)].flat().map((made) => ({ ...made, source }));
  });
}

/** A feature whose values are those of a categorical one, looked up by code. */
export function lookedUp(feature: Feature, byCode: ArrayLike<number>, missing = NaN): Feature {
  return {
    name: feature.name,
    read(rows, out) {
      feature.read(rows, out);
      for (let i = 0; i < rows.length; i++) out[i] = out[i] >= 0 ? byCode[out[i]] : missing;
    },
  };
}

export function targetOf({ target }: Training): Feature {
  if (!target) throw new InputError('It learns from the target. Choose the target first.');
  return target;
}
