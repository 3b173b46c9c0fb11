/**
 * A column as steps and learners see it. It is computed when it is read, so a fold's preparation
 * costs no copy of the table.
 */
export interface Feature {
  name: string;
  /** A categorical feature's values are indexes into these. */
  categories?: () => readonly string[];
  /** Writes the values of the rows, which ascend, to the start of `out`. NaN is missing. */
  read(rows: Uint32Array, out: Float64Array): void;
}

export type Values = Uint8Array | Float32Array | Float64Array;

export function storedFeature(name: string, values: Values): Feature {
  return {
    name,
    read(rows, out) {
      const first = rows[0];
      if (rows[rows.length - 1] - first === rows.length - 1) {
        out.set(values.subarray(first, first + rows.length));
      } else {
        for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
      }
    },
  };
}

const BLOCK_ROWS = 4096;

/** Shows `visit` the rows' values a block at a time. */
export function scan(
  feature: Feature,
  rows: Uint32Array,
  visit: (values: Float64Array) => void,
): void {
  const buffer = new Float64Array(Math.min(BLOCK_ROWS, rows.length));
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const block = rows.subarray(first, first + BLOCK_ROWS);
    feature.read(block, buffer);
    visit(buffer.subarray(0, block.length));
  }
}

/** The categories that occur in the rows, the commonest first and ties in order of text. */
export function countCategories(
  feature: Feature,
  rows: Uint32Array,
): { category: string; count: number }[] {
  const categories = feature.categories?.() ?? [];
  const counts = new Uint32Array(categories.length);
  scan(feature, rows, (codes) => {
    for (const code of codes) if (code >= 0) counts[code]++;
  });
  return categories
    .map((category, code) => ({ category, count: counts[code] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || (a.category < b.category ? -1 : 1));
}

/** For each of the feature's categories, its place in `known`, or -1. */
export function locateCategories(feature: Feature, known: readonly string[]): Int32Array {
  const places = new Map(known.map((category, place) => [category, place]));
  return Int32Array.from(feature.categories?.() ?? [], (category) => places.get(category) ?? -1);
}

export function rowRange(first: number, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = first + i;
  return rows;
}
