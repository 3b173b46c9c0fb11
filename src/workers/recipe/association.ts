import type { Feature } from '../frame/feature.ts';
import { pearsonWith, spearmanWith, type Correlator } from './correlation.ts';

/**
 * Measures how closely one feature after another goes with the target, from −1 to 1. Classes are
 * taken each against the rest, and the strongest counts. A categorical feature has the correlation
 * ratio, less what its number of categories would give by chance.
 */
export function associationWith(
  target: Feature,
  rows: Uint32Array,
  method: string,
): (feature: Feature) => number {
  const labels = new Float64Array(rows.length);
  target.read(rows, labels);
  const classes = target.categories?.().length ?? 0;
  const sideOf = (code: number): Float64Array =>
    classes > 2 ? labels.map((label) => Number(label === code)) : labels;
  const correlatorOf = (code: number): Correlator =>
    (method === 'spearman' ? spearmanWith : pearsonWith)(sideOf(code));
  // With many classes the sides are made again for each feature, rather than all held at once.
  const only = classes > 2 ? null : correlatorOf(1);

  const values = new Float64Array(rows.length);
  return (feature) => {
    feature.read(rows, values);
    const categories = feature.categories?.().length;
    const strengths = Array.from({ length: classes > 2 ? classes : 1 }, (_, code) =>
      categories === undefined
        ? (only ?? correlatorOf(code))(values)
        : correlationRatio(values, categories, sideOf(code)),
    );
    return strengths.reduce((best, next) => (Math.abs(next) <= Math.abs(best) ? best : next));
  };
}

/** The root of Kelley's ε². Missing values are a category of their own. */
function correlationRatio(codes: Float64Array, categories: number, labels: Float64Array): number {
  const mean = labels.reduce((sum, label) => sum + label, 0) / labels.length;
  const sums = new Float64Array(categories + 1);
  const counts = new Float64Array(categories + 1);
  let total = 0;
  for (let i = 0; i < codes.length; i++) {
    const slot = codes[i] >= 0 ? codes[i] : categories;
    sums[slot] += labels[i] - mean;
    counts[slot]++;
    total += (labels[i] - mean) ** 2;
  }
  const between = sums.reduce((sum, each, slot) => sum + (each * each) / (counts[slot] || 1), 0);
  const free = codes.length - counts.filter((count) => count > 0).length;
  if (free === 0 || total === 0) return 0;
  return Math.sqrt(Math.max(0, 1 - ((total - between) / free) * ((codes.length - 1) / total)));
}
