import type { Dependence, DependencePoint } from '../../shared/explain/answers.ts';
import { toCell, type Cell, type ColumnType } from '../../shared/table.ts';
import type { SharedModel } from '../export/predictions.ts';
import { rowRange } from '../frame/feature.ts';
import type { TaskContext } from '../pool/context.ts';
import { openModel } from './opened-model.ts';
import { asFeature, readInputs, shuffled, type InputColumn, type Sample } from './sample.ts';

export const MOST_POINTS = 24;
const HISTOGRAM_BARS = 40;
/** A number's points leave out this share of the rows at each end, as they would stretch the axis. */
const TAIL = 0.01;

interface InputOrder {
  model: SharedModel;
  sample: Sample;
  input: number;
}

/** The values that an input is given in turn. Each is that of a row of the sample. */
export interface Grid extends Pick<Dependence, 'isCategorical' | 'histogram'> {
  points: (Omit<DependencePoint, 'means'> & { donor: number })[];
  /** How many rarer categories have no point. */
  leftOut: number;
}

/** The cell that a category stands for. One of a column that is not text is a number's digits. */
export function cellOf(label: string, type: ColumnType): Cell {
  const value = Number(label);
  return type === 'text' || !Number.isFinite(value) ? label : toCell(type, value);
}

export function chooseGrid(order: InputOrder & { type: ColumnType }): Grid {
  const { sample, input, type } = order;
  const own = {
    count: sample.count,
    values: sample.values.subarray(input * sample.count),
    labels: [sample.labels[input]],
  };
  const rows = rowRange(0, sample.count);
  const [column] = readInputs([openModel(order.model).inputs[input]], { sample: own, rows });
  const isCategorical = column.categories !== null || type === 'boolean';
  const grid = isCategorical ? gridOfCategories(column, type) : gridOfNumbers(column, type);
  const gaps = rows.filter((row) => Number.isNaN(column.values[row]));
  if (gaps.length > 0) {
    const share = gaps.length / sample.count;
    grid.points.push({ value: null, position: null, share, donor: gaps[0] });
  }
  return grid;
}

function gridOfCategories({ values, categories }: InputColumn, type: ColumnType): Grid {
  const present = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  const groups = [...Map.groupBy(present, (row) => values[row])];
  const labelOf = (value: number): string => categories?.[value] ?? String(value);
  const kept = groups.sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_POINTS);
  if (type !== 'text') kept.sort(([a], [b]) => Number(labelOf(a)) - Number(labelOf(b)));
  const points = kept.map(([value, rows]) => ({
    value: cellOf(labelOf(value), type),
    position: null,
    share: rows.length / values.length,
    donor: rows[0],
  }));
  return { isCategorical: true, points, histogram: [], leftOut: groups.length - kept.length };
}

/** Every value where there are few. Otherwise half go by quantile, and half lie evenly between the ends. */
function gridOfNumbers({ values }: InputColumn, type: ColumnType): Grid {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  let positions = [...new Set(sorted)];
  const isFew = positions.length <= MOST_POINTS;
  if (!isFew) {
    const steps = Array.from({ length: MOST_POINTS / 2 }, (_, i) => i / (MOST_POINTS / 2 - 1));
    const quantilesWithin = (tail: number): number[] =>
      steps.map((step) => sorted[Math.round((tail + step * (1 - 2 * tail)) * (sorted.length - 1))]);
    const trimmed = quantilesWithin(TAIL);
    const quantiles = trimmed[0] < trimmed.at(-1)! ? trimmed : quantilesWithin(0);
    const [low, high] = [quantiles[0], quantiles.at(-1)!];
    const spread = steps.slice(1).map((end, i) => {
      const step = (steps[i] + end) / 2;
      const wanted = low * (1 - step) + high * step;
      return sorted.find((value) => value >= wanted) ?? high;
    });
    positions = [...new Set([...quantiles, ...spread])].sort((a, b) => a - b);
  }

  const counts = positions.map(() => 0);
  let nearest = 0;
  for (const value of sorted) {
    while (positions[nearest + 1] - value < value - positions[nearest]) nearest++;
    counts[nearest]++;
  }
  const points = positions.map((position, place) => ({
    value: toCell(type, position),
    position,
    share: counts[place] / values.length,
    donor: values.indexOf(position),
  }));
  const histogram = isFew
    ? points.map(({ position, share }) => ({ from: position, to: position, share }))
    : countBetween(sorted, positions[0], positions.at(-1)!, values.length);
  return { isCategorical: false, points, histogram, leftOut: 0 };
}

function countBetween(
  values: Float64Array,
  low: number,
  high: number,
  rows: number,
): Grid['histogram'] {
  // Bars of a few whole numbers must each hold equally many of them.
  const isWhole = high - low < 20 * HISTOGRAM_BARS && values.every(Number.isInteger);
  const even = high / HISTOGRAM_BARS - low / HISTOGRAM_BARS;
  const width = isWhole ? Math.ceil(even) : even;
  const bars = isWhole ? Math.floor((high - low) / width) + 1 : HISTOGRAM_BARS;
  const start = isWhole ? low - 0.5 : low;
  const counts = new Array<number>(bars).fill(0);
  for (const value of values) {
    if (value < low || value > high) continue;
    counts[Math.min(bars - 1, Math.floor(value / width - start / width))]++;
  }
  return counts.map((count, bar) => ({
    from: start + bar * width,
    to: start + (bar + 1) * width,
    share: count / rows,
  }));
}

/** For each donor and output, the sum of the predictions of some rows that take its value. */
export function sumDependence(
  order: InputOrder & { donors: number[]; seed: number; first: number; count: number },
  context: TaskContext,
): Float64Array {
  const { sample, donors, first, count } = order;
  const model = openModel(order.model);
  const { width } = model;
  const columns = readInputs(
    model.inputs,
    { sample, rows: shuffled(sample.count, order.seed).subarray(first, first + count) },
    { sample, rows: Uint32Array.from(donors) },
  );
  const points = donors.length;
  const own = rowRange(0, count * points).map((at) => Math.floor(at / points));
  const given = rowRange(0, count * points).map((at) => count + (at % points));
  const inputs = columns.map((column, input) => {
    const sources = input === order.input ? given : own;
    return asFeature(column, (rows, out) => {
      for (let i = 0; i < rows.length; i++) out[i] = column.values[sources[rows[i]]];
    });
  });
  const sums = new Float64Array(points * width);
  model.predict(inputs, count * points, context).forEach((value, i) => {
    sums[i % sums.length] += value;
  });
  return sums;
}
