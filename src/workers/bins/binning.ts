import { z } from 'zod';
import { countCategories, rankCategories, type Feature } from '../frame/feature.ts';
import { seedFor } from '../../shared/random.ts';
import { sampleRows } from '../frame/random.ts';

/** A bin number is at most two bytes, and 0 is kept for "missing". */
const MOST_BINS = 65_535;
const BYTE_BINS = 255;
const LEAST_SAMPLE = 50_000;

/**
 * How one feature's values become bins. A number's bin is 1 plus the count of edges below it. A
 * category's is 1 plus its place in the list; any other category counts as missing.
 */
export const binningSchema = z.union([
  z.object({ edges: z.instanceof(Float64Array).refine(areEdges) }),
  z.object({ categories: z.array(z.string()).max(MOST_BINS), isOrdered: z.boolean().optional() }),
]);

export type Binning = { edges: Float64Array } | { categories: string[]; isOrdered?: boolean };

function areEdges(edges: Float64Array): boolean {
  const isInOrder = (edge: number, at: number): boolean => edge >= edges[Math.max(0, at - 1)];
  return edges.length < MOST_BINS && edges.every(isInOrder);
}

/** With the bin for missing values. */
export function countBins(binning: Binning): number {
  return 'edges' in binning ? binning.edges.length + 2 : binning.categories.length + 1;
}

/** No target is read, so the folds of `rows` may share the result. */
export function findBinnings(
  features: readonly Feature[],
  rows: Uint32Array,
  maxBins: number,
  seed: number,
  onFeature: (index: number) => void,
): Binning[] {
  const sample = sampleRows(rows, Math.max(maxBins ** 2, LEAST_SAMPLE), seedFor('bins', seed));
  const values = new Float64Array(sample.length);
  return features.map((feature, index) => {
    onFeature(index);
    if (feature.categories) return { categories: chooseCategories(feature, rows) };
    feature.read(sample, values);
    return { edges: findEdges(values, maxBins) };
  });
}

/** Has categories split as numbers are: in the order of their values, or else of their text. */
export function inSortedOrder(binning: Binning): Binning {
  if ('edges' in binning) return binning;
  const byText = binning.categories.toSorted();
  const areNumbers = byText.every((category) => Number.isFinite(Number(category)));
  const categories = areNumbers ? byText.sort((a, b) => Number(a) - Number(b)) : byText;
  return { categories, isOrdered: true };
}

/** Among very many categories, one that is seen once can only be memorised, so it gets no bin. */
function chooseCategories(feature: Feature, rows: Uint32Array): string[] {
  const counts = countCategories(feature, rows);
  const isMany = counts.filter((count) => count > 0).length > BYTE_BINS;
  const binned = isMany ? counts.map((count) => (count > 1 ? count : 0)) : counts;
  return rankCategories(feature, binned, MOST_BINS);
}

/**
 * MLlib's split candidates: every gap between distinct values if there are few enough, or else the
 * gaps nearest to equal shares of the rows. Sorts `values`.
 */
export function findEdges(values: Float64Array, maxBins: number): Float64Array {
  let count = values.sort().length;
  while (count > 0 && Number.isNaN(values[count - 1])) count--;
  const starts: number[] = [];
  for (let i = 1; i < count; i++) if (values[i] !== values[i - 1]) starts.push(i);

  const share = count / maxBins;
  let wanted = share;
  const edges: number[] = [];
  for (let gap = 0; gap < starts.length && edges.length < maxBins - 1; gap++) {
    const below = starts[gap];
    const belowNext = starts.at(gap + 1) ?? count;
    if (starts.length < maxBins || Math.abs(below - wanted) < Math.abs(belowNext - wanted)) {
      // Between neighbouring doubles the middle may round up, and would then separate nothing.
      const middle = values[below - 1] / 2 + values[below] / 2;
      edges.push(middle < values[below] ? middle : values[below - 1]);
      wanted += share;
    }
  }
  return Float64Array.from(edges);
}
