import type { Cloud, Errors, Point } from '../../shared/diagnostics/results.ts';
import { binOf, roundBins, type Bins } from '../../shared/explore-groups.ts';
import { quantile } from '../recipe/order-statistics.ts';
import type { Pairs } from './predicted-rows.ts';

/** More marks hide each other, so the rows are counted in cells. */
const MOST_POINTS = 2000;
const MOST_BINS = 56;
/** Of many rows, the axes leave out this share at each end, or a few would squeeze the rest. */
const TRIMMED = 0.001;
const ROUNDING_NOISE = 1e-9;

/** The errors of several models, on axes that they share. */
export function describeErrors(models: readonly Pick<Pairs, 'actual' | 'predicted'>[]): Errors[] {
  const isDense = models.some(({ actual }) => actual.length > MOST_POINTS);
  const trimmed = isDense ? TRIMMED : 0;
  const allResiduals = models.map(({ actual, predicted }) =>
    actual.map((y, i) => y - predicted[i]),
  );
  const valueBins = binsOver(
    models.flatMap(({ actual, predicted }) => [actual, predicted]),
    trimmed,
  );
  const predictionBins = binsOver(
    models.map(({ predicted }) => predicted),
    trimmed,
  );
  const residualBins = binsOver([...allResiduals, Float64Array.of(0)], trimmed);

  return models.map(({ actual, predicted }, place) => {
    const residuals = allResiduals[place];
    const counts = new Array<number>(residualBins.count).fill(0);
    for (const residual of residuals) {
      const bin = placeIn(residualBins, residual);
      if (bin >= 0) counts[bin]++;
    }
    const scratch = residuals.slice();
    const mean = residuals.reduce((sum, residual) => sum + residual) / residuals.length;
    return {
      fit: cloudOf(actual, predicted, valueBins, valueBins, isDense),
      residuals: cloudOf(predicted, residuals, predictionBins, residualBins, isDense),
      counts,
      mean: Math.abs(mean) < residualBins.width * ROUNDING_NOISE ? 0 : mean,
      percentiles: [quantile(scratch, 0.05), quantile(scratch, 0.5), quantile(scratch, 0.95)],
    };
  });
}

function binsOver(columns: readonly Float64Array[], trimmed: number): Bins {
  const copies = columns.map((values) => values.slice());
  const least = Math.min(...copies.map((values) => quantile(values, trimmed)));
  const most = Math.max(...copies.map((values) => quantile(values, 1 - trimmed)));
  // A width of 2.5 would give whole numbers two to one cell and three to the next.
  const unit = Number(most - least >= MOST_BINS);
  return { ...roundBins(least, most, MOST_BINS, unit), isWhole: false };
}

function placeIn({ start, width, count }: Bins, value: number): number {
  const bin = binOf(value, start, width);
  return bin >= 0 && bin < count ? bin : -1;
}

function cloudOf(xs: Float64Array, ys: Float64Array, x: Bins, y: Bins, isDense: boolean): Cloud {
  if (!isDense) {
    const points = Array.from(xs, (value, i): Point => [value, ys[i]]);
    return { x, y, points, cells: null, outside: 0 };
  }
  const counts = new Uint32Array(x.count * y.count);
  let outside = 0;
  for (let i = 0; i < xs.length; i++) {
    const across = placeIn(x, xs[i]);
    const up = placeIn(y, ys[i]);
    if (across < 0 || up < 0) outside++;
    else counts[across * y.count + up]++;
  }
  const cells: Cloud['cells'] = [];
  counts.forEach((rows, cell) => {
    if (rows > 0) cells.push([Math.floor(cell / y.count), cell % y.count, rows]);
  });
  return { x, y, points: null, cells, outside };
}
