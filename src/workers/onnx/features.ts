// Every feature depends on one input. One that comes from a number is computed by the graph. One that
// comes from a category is a table, with an entry for each slot that the category can fall in.
import { freeName } from '../../shared/wording.ts';
import { rowRange, storedFeature, type Feature } from '../frame/feature.ts';
import type { Estimator } from '../model/estimator.ts';
import { blankFeature } from '../model/inputs.ts';
import { implementations } from '../recipe/recipe.ts';
import type { Graph, Value } from './graph.ts';
import { lookUp, MISSING_SLOT, type Lookup } from './lookups.ts';
import { stepExports, type Numbers } from './steps.ts';

export type Source =
  | { kind: 'number'; column: number }
  /** `slots` gives a column of int64: the slot of a missing value, an unseen one, or a known one. */
  | { kind: 'category'; slots(known: readonly string[]): Value }
  /** It is not asked for, so it is always missing. */
  | { kind: 'blank'; isCategorical: boolean };

/** What an estimator is given. */
export interface Sources {
  list: readonly Source[];
  /** Null if no source is a number. */
  numbers: Pick<Numbers, 'matrix' | 'width'> | null;
}

/** A feature's value in each of so many slots, which are its rows. */
type Tabulator = (feature: Feature, slotCount: number, place: number) => ArrayLike<number>;

/** What an estimator's fitted steps make of its sources. */
export class Features {
  readonly #graph: Graph;
  readonly #sources: readonly Source[];
  /** For each source, the categories that the estimator tells apart. */
  readonly #known: string[][];
  #features: Feature[];
  #numbers: Numbers | null;

  constructor(graph: Graph, estimator: Estimator, { list, numbers }: Sources) {
    this.#graph = graph;
    this.#sources = list;
    this.#known = listKnown(estimator, list);
    this.#features = list.map((source, place) => standIn(source, place, this.#known[place]));
    const columns = list.map((source) => (source.kind === 'number' ? source.column : null));
    this.#numbers = numbers && { ...numbers, columns };

    for (const { step, state } of estimator.recipe) {
      this.#features = implementations[step].apply(this.#features, state);
      if (!this.#numbers) continue;
      const made = stepExports[step].numbers(graph, this.#numbers, state);
      const inOrder = made.columns.filter((column) => column !== null).values();
      const columns = this.#features.map((feature) =>
        list[sourceOf(feature)].kind === 'number' ? inOrder.next().value! : null,
      );
      this.#numbers = { ...made, columns };
    }
  }

  get count(): number {
    return this.#features.length;
  }

  isCategorical(place: number): boolean {
    return this.#features[place].categories !== undefined;
  }

  /** A matrix of at least one of them. A categorical feature gives its codes, and NaN is missing. */
  select(places: readonly number[], tabulate: Tabulator = valuesOf): Value {
    const graph = this.#graph;
    const numbers = this.#numbers;
    const computed = places.filter((place) => numbers && numbers.columns[place] !== null);
    const tabled = places.filter((place) => !numbers || numbers.columns[place] === null);
    const parts: Value[] = [];
    if (numbers && computed.length > 0) {
      const columns = computed.map((place) => numbers.columns[place]!);
      parts.push(graph.columns(numbers.matrix, numbers.width, columns));
    }
    if (tabled.length > 0) parts.push(lookUp(graph, this.#lookups(tabled, tabulate)));
    const columns = new Map([...computed, ...tabled].map((place, column) => [place, column]));
    const order = places.map((place) => columns.get(place)!);
    return graph.columns(graph.sideBySide(parts), places.length, order);
  }

  *#lookups(places: readonly number[], tabulate: Tabulator): Generator<Lookup> {
    const graph = this.#graph;
    const bySource = new Map<number, Value>();
    for (const place of places) {
      const feature = this.#features[place];
      const origin = sourceOf(feature);
      const source = this.#sources[origin];
      const known = this.#known[origin];
      const slots =
        bySource.get(origin) ??
        (source.kind === 'category'
          ? source.slots(known)
          : graph.cast(graph.repeated([MISSING_SLOT]), 'int64'));
      bySource.set(origin, slots);
      yield { slots, table: tabulate(feature, known.length + 2, place) };
    }
  }
}

export function valuesOf(feature: Feature, count: number): Float64Array {
  const values = new Float64Array(count);
  feature.read(rowRange(0, count), values);
  return values;
}

/** A feature that is named after its source's place, and whose rows are its slots. */
function standIn(source: Source, place: number, known: readonly string[]): Feature {
  const name = String(place);
  if (source.kind === 'category') {
    const categories = [freeName('(unseen)', (label) => known.includes(label)), ...known];
    const codes = Float64Array.from([NaN, ...categories.keys()]);
    return { ...storedFeature(name, codes), categories: () => categories };
  }
  return source.kind === 'blank' && source.isCategorical
    ? blankFeature({ kind: 'category', name, categories: null })
    : blankFeature({ kind: 'number', name, range: null });
}

function sourceOf({ source, name }: Feature): number {
  return Number(source ?? name);
}

/** They are sorted, so that the folds of a bag mostly have the same lists. */
function listKnown({ recipe, binnings }: Estimator, sources: readonly Source[]): string[][] {
  const known = sources.map(() => new Set<string>());
  let features = sources.map((source, place) => standIn(source, place, []));
  const note = (place: number, categories: readonly string[]): void => {
    const own = known[sourceOf(features[place])];
    for (const category of categories) own.add(category);
  };
  for (const { step, state } of recipe) {
    for (const { place, categories } of stepExports[step].known(state)) note(place, categories);
    features = implementations[step].apply(features, state);
  }
  binnings?.forEach((binning, place) => 'categories' in binning && note(place, binning.categories));
  return known.map((categories) => [...categories].sort());
}
