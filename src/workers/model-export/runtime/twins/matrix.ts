import type { Binning } from '../../../bins/binning.ts';
import { locateCategories, rowRange, type Feature } from '../../../frame/feature.ts';

export interface PlainMatrix {
  width: number;
  /** A row's are side by side. */
  bins: Uint16Array;
}

export function allocateMatrix(_arena: unknown, binnings: Binning[], rows: number): PlainMatrix {
  return { width: binnings.length, bins: new Uint16Array(rows * binnings.length) };
}

export function fillMatrix(
  { width, bins }: PlainMatrix,
  features: readonly Feature[],
  binnings: readonly Binning[],
  { first, count }: { first: number; count: number },
): void {
  const rows = rowRange(first, count);
  const values = new Float64Array(count);
  binnings.forEach((binning, index) => {
    features[index].read(rows, values);
    let at = first * width + index;
    if ('edges' in binning) {
      for (let i = 0; i < count; i++, at += width) bins[at] = binOf(binning.edges, values[i]);
      return;
    }
    const places = locateCategories(features[index], binning.categories);
    for (let i = 0; i < count; i++, at += width) {
      bins[at] = values[i] >= 0 ? places[values[i]] + 1 : 0;
    }
  });
}

function binOf(edges: Float64Array, value: number): number {
  if (Number.isNaN(value)) return 0;
  let low = 0;
  for (let high = edges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (edges[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low + 1;
}
