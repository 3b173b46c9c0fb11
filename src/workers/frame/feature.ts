/**
 * A column as steps and learners see it. It is computed when it is read, so a fold's preparation
 * costs no copy of the table.
 */
export interface Feature {
  name: string;
  /** For one that a step made: the input that it comes from. */
  source?: string;
  /** A categorical feature's values are indexes into these. */
  categories?: () => readonly string[];
  /** Writes the values of the rows, which ascend, to the start of `out`. NaN is missing. */
  read(rows: Uint32Array, out: Float64Array): void;
}

export type Values = Uint8Array | Int16Array | Float32Array | Float64Array;

export function storedFeature(name: string, values: Values): Feature {
  return { name, read: (rows, out) => pick(values, rows, out) };
}

/** A feature whose `i`th row is the `i`th of the chosen ones, which ascend. */
export function readingRows(feature: Feature, chosen: Uint32Array): Feature {
  return {
    ...feature,
    read(rows, out) {
      const own = new Uint32Array(rows.length);
      for (let i = 0; i < rows.length; i++) own[i] = chosen[rows[i]];
      feature.read(own, out);
    },
  };
}

/** Unrolled, this is twice as fast as `set`, even on consecutive rows, when the memory is shared. */
export function pick(values: Values, rows: Uint32Array, out: Float64Array): void {
  const count = rows.length;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    out[i] = values[rows[i]];
    out[i + 1] = values[rows[i + 1]];
    out[i + 2] = values[rows[i + 2]];
    out[i + 3] = values[rows[i + 3]];
  }
  for (; i < count; i++) out[i] = values[rows[i]];
}

/** False is certain. A sum finds a NaN in a quarter of the time that a test of each value takes. */
export function mayHaveGaps(values: Float64Array, count: number): boolean {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even += values[i] + values[i + 1];
    odd += values[i + 2] + values[i + 3];
  }
  for (; i < count; i++) even += values[i];
  return Number.isNaN(even + odd);
}

const BLOCK_ROWS = 4096;

/** Shows `visit` the rows' values a block at a time, with the block's place, until it says false. */
export function scan(
  feature: Feature,
  rows: Uint32Array,
  visit: (values: Float64Array, first: number) => boolean | void,
): void {
  const buffer = new Float64Array(Math.min(BLOCK_ROWS, rows.length));
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const block = rows.subarray(first, first + BLOCK_ROWS);
    feature.read(block, buffer);
    if (visit(buffer.subarray(0, block.length), first) === false) return;
  }
}

/** The least and the greatest value; null if all are missing. */
export function rangeOf(feature: Feature, rows: Uint32Array): [number, number] | null {
  const range: [number, number] = [Infinity, -Infinity];
  scan(feature, rows, (values) => {
    let [least, most] = range;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    range[0] = least;
    range[1] = most;
  });
  return range[0] <= range[1] ? range : null;
}

/** How many of the rows have each of the feature's categories, by code. */
export function countCategories(feature: Feature, rows: Uint32Array): Uint32Array {
  const counts = new Uint32Array(feature.categories?.().length ?? 0);
  scan(feature, rows, (codes) => {
    for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) counts[codes[i]]++;
  });
  return counts;
}

/**
 * Up to `most` of the categories that have a count, the commonest first and ties in order of text.
 * Only the leaders so far are ever sorted, as there may be a category for every row.
 */
export function rankCategories(feature: Feature, counts: Uint32Array, most: number): string[] {
  const categories = feature.categories?.() ?? [];
  const compare = (a: number, b: number): number =>
    counts[b] - counts[a] || (categories[a] < categories[b] ? -1 : 1);
  let leaders: number[] = [];
  let last = -1;
  for (let code = 0; code < counts.length; code++) {
    if (counts[code] === 0 || (last >= 0 && compare(code, last) > 0)) continue;
    if (leaders.push(code) < 2 * most) continue;
    leaders = leaders.sort(compare).slice(0, most);
    last = leaders[most - 1];
  }
  return leaders
    .sort(compare)
    .slice(0, most)
    .map((code) => categories[code]);
}

export function commonestCategories(feature: Feature, rows: Uint32Array, most: number): string[] {
  return rankCategories(feature, countCategories(feature, rows), most);
}

/** A model's lists meet one chunk after another. */
const placesByList = new WeakMap<readonly string[], Map<string, number>>();

/** For each of the feature's categories, its place in `known`, or -1. `known` must never change. */
export function locateCategories(feature: Feature, known: readonly string[]): Int32Array {
  const places = placesByList.get(known) ?? new Map<string, number>();
  if (places.size === 0) known.forEach((category, place) => places.set(category, place));
  placesByList.set(known, places);
  const categories = feature.categories?.() ?? [];
  return new Int32Array(categories.length).map((_, code) => places.get(categories[code]) ?? -1);
}

export function rowRange(first: number, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = first + i;
  return rows;
}
