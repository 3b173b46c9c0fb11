import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import type { ModelRemains } from '../../shared/project/remains.ts';
import type { Feature } from '../frame/feature.ts';
import type { BandedFit } from '../learners/bands.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import { damagedModel, type Estimator } from '../model/estimator.ts';
import { blankFeature } from '../model/inputs.ts';
import { decodeModel, type SingleModel } from '../model/model.ts';
import { unpack } from '../model/packing.ts';
import { applyRecipe } from '../recipe/recipe.ts';
import { UnsuitedState } from '../recipe/step.ts';

const EXAMPLES = 2;

/** The part of a fitted step's state that can hold text. */
interface Entry {
  place: number;
  categories?: string[];
  fill?: number | string;
}

/** What one model's blob holds of its training rows. Members that are stored beside it are not read. */
export function findModelRemains({ blob }: { blob: Uint8Array }): ModelRemains {
  const model = decodeModel(blob);
  const singles = model.kind === 'single' ? [model] : (model.members ?? []);
  const estimators = singles.flatMap((single) => single.estimators);
  if (model.kind === 'stack' && 'estimator' in model.combiner) {
    estimators.push(model.combiner.estimator);
  }

  const search = new TextSearch();
  try {
    for (const single of singles) search.add(single);
  } catch (error) {
    throw error instanceof UnsuitedState ? damagedModel() : error;
  }
  const numbers = singles.flatMap(({ inputs }) => inputs.filter(({ kind }) => kind === 'number'));
  const smallestLeaf = estimators.reduce(
    (least, each) => Math.min(least, leastRows(each)),
    Infinity,
  );
  return {
    categories: [...search.values].map(([column, values]) => ({
      column,
      count: values.size,
      examples: values.values().take(EXAMPLES).toArray(),
    })),
    numbers: [...new Set(numbers.map(({ name }) => name))],
    targetMeans: [...search.targetMeans],
    smallestLeaf: Number.isFinite(smallestLeaf) ? smallestLeaf : null,
  };
}

/** Follows the inputs through the steps, since a column that is dropped late has left its values. */
class TextSearch {
  readonly values = new Map<string, Set<string>>();
  readonly targetMeans = new Set<string>();

  add({ inputs, estimators }: SingleModel): void {
    for (const input of inputs) {
      if (input.kind === 'category') this.#note(input.name, input.categories ?? []);
    }
    for (const { recipe, binnings } of estimators) {
      let features = inputs.map(blankFeature);
      for (const fitted of recipe) {
        const after = applyRecipe([fitted], features);
        const entries = Array.isArray(fitted.state) ? (fitted.state as Entry[]) : [];
        for (const { place, categories = [], fill } of entries) {
          const column = columnOf(features[place]);
          this.#note(column, typeof fill === 'string' ? [fill] : categories);
          if (fitted.step === 'targetEncode') this.targetMeans.add(column);
        }
        features = after;
      }
      if (binnings && binnings.length !== features.length) throw damagedModel();
      binnings?.forEach((binning, place) => {
        if ('categories' in binning) this.#note(columnOf(features[place]), binning.categories);
      });
    }
  }

  #note(column: string, categories: readonly string[]): void {
    if (categories.length === 0) return;
    const known = this.values.get(column) ?? new Set();
    this.values.set(column, known);
    for (const category of categories) known.add(category);
  }
}

function columnOf({ source, name }: Feature): string {
  return source ?? name;
}

/** Of any node of its trees. */
function leastRows({ learner, bands, fit }: Estimator): number {
  if (describeLearner(learner).input !== 'bins') return Infinity;
  let least = Infinity;
  for (const { trees } of (bands ? (fit as BandedFit).fits : [fit]) as Ensemble[]) {
    for (const { weights } of trees) {
      for (const rows of weights) if (rows > 0 && rows < least) least = rows;
    }
  }
  return least;
}

const keysSchema = z.union([
  z.object({ values: z.instanceof(Float64Array) }).transform(({ values }) => values.length),
  z.object({ codes: z.instanceof(Uint32Array) }).transform(({ codes }) => codes.length),
]);

export function countLookupRows({ bytes }: { bytes: Uint8Array }): number {
  try {
    return z.array(keysSchema).min(1).parse(unpack(bytes))[0];
  } catch {
    throw new InputError('A look-up table in the project file is damaged. Train the model again.');
  }
}
