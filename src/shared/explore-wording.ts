import type { Axis, PairChart, Shape } from './explore.ts';

export const SCALE_NAMES: Record<Shape['scale'], string> = {
  raw: 'As it is',
  log: 'Logarithm',
  root: 'Square root',
};

export const CHART_NAMES: Record<PairChart, string> = {
  density: 'Density',
  boxes: 'Box plots',
  means: 'Means',
  counts: 'Counts',
};

export function formatCorrelation(value: number | null, digits = 3): string {
  return value === null ? '–' : value.toFixed(digits).replace(/^-(?=[0.]+$)/, '');
}

/** Never rounds some to none, or most to all. */
export function formatPercent(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  if (percent > 0 && percent < 0.1) return '<0.1%';
  return percent > 99.9 && part < whole ? '>99.9%' : `${percent.toFixed(1)}%`;
}

export function titleOf({ name, period }: Axis): string {
  return period ? `${name}, by ${period}` : name;
}

/** Null if there is no skewness to compare. The earlier scale wins a near tie. */
export function mostSymmetric(shapes: readonly Shape[]): Shape | null {
  const lean = ({ skewness }: Shape): number => Math.abs(skewness ?? Infinity);
  const best = shapes.reduce((a, b) => (lean(b) < lean(a) - 0.01 ? b : a));
  return best.skewness === null ? null : best;
}
