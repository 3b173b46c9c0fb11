export const periods = ['month', 'hour', 'weekday', 'year'] as const;

export type Period = (typeof periods)[number];

/** Bin `i` holds the values from `start + i * width` up to, but not including, the next bin. */
export interface Bins {
  start: number;
  width: number;
  count: number;
  /** The values are whole numbers, so a bin's last value is one less than the next edge. */
  isWhole: boolean;
}

/**
 * How a column's rows are divided: into bins of its values or of a part of its dates, or by the
 * values in `keys`, with one more group for all others. Text goes by a number that stands for it.
 */
export type Grouping = { bins: Bins; period: Period | null } | { keys: number[] };

/** A decimal on an edge, such as 0.3, may be held as a hair less than the edge. */
const EDGE_TOLERANCE = 1e-9;

export function countGroups(grouping: Grouping): number {
  return 'keys' in grouping ? grouping.keys.length + 1 : grouping.bins.count;
}

/** It may lie outside the bins. */
export function binOf(value: number, start: number, width: number): number {
  return Math.floor(value / width - start / width + EDGE_TOLERANCE);
}

export function edgeOf({ start, width }: Bins, bin: number): number {
  const edge = start + bin * width;
  if (Math.abs(edge) < width * EDGE_TOLERANCE) return 0;
  return Number.isInteger(edge) ? edge : Number(edge.toPrecision(15));
}

export function describeBin(bins: Bins, bin: number): string {
  const [from, to] = [edgeOf(bins, bin), edgeOf(bins, bin + 1) - Number(bins.isWhole)];
  return from === to ? String(from) : `${from} to ${to}`;
}

/**
 * At most about `most` bins with round edges. Where all values are multiples of `unit`, so is the
 * width, or some bins would hold more of the possible values than others.
 */
export function roundBins(min: number, max: number, most: number, unit = 0): Bins {
  const finest = Math.max(Math.abs(min), Math.abs(max)) * 1e-12;
  const needed = Math.max(min === max ? 1 : max / most - min / most, unit, finest, 1e-300);
  const scale = unit || 1;
  const power = Number(`1e${Math.floor(Math.log10(needed / scale))}`);
  const width = [1, 2, 2.5, 5, 10]
    .filter((step) => unit === 0 || Number.isInteger(step * power))
    .map((step) => step * power * scale)
    .find((candidate) => candidate >= needed * (1 - EDGE_TOLERANCE))!;
  let start = Math.max(binOf(min, 0, width) * width, -Number.MAX_VALUE);
  if (binOf(min, start, width) < 0) start -= width;
  return { start, width, count: binOf(max, start, width) + 1, isWhole: unit === 1 };
}
