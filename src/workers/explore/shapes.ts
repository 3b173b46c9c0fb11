import type { Chunk } from '../../shared/chunks.ts';
import { binOf, type Bins } from '../../shared/explore-groups.ts';
import { transforms } from '../../shared/explore-moments.ts';
import type { Formula, Moments, Rescaling } from '../../shared/explore-moments.ts';
import { decodeColumn } from '../table/codec.ts';
import { valuesOf } from './values.ts';

export interface ShapeOrder {
  formula: Formula;
  bins: Bins;
  rescaling: Rescaling;
}

export interface ShapeTally {
  counts: Float64Array;
  moments: Moments;
}

/** The histogram and the moments of the chunk's one column, under each formula. */
export function tallyShapes({ chunk, orders }: { chunk: Chunk; orders: ShapeOrder[] }): {
  zeros: number;
  negatives: number;
  shapes: ShapeTally[];
} {
  const values = valuesOf(decodeColumn(chunk.columns[0], chunk.rows));
  let present = 0;
  let zeros = 0;
  let negatives = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === 0) zeros++;
    if (value < 0) negatives++;
    if (!Number.isNaN(value)) values[present++] = value;
  }
  const shapes = orders.map((order) => tallyShape(values.subarray(0, present), order));
  return { zeros, negatives, shapes };
}

function tallyShape(given: Float64Array, { formula, bins, rescaling }: ShapeOrder): ShapeTally {
  const values = given.map(transforms[formula]);
  const rows = values.length;
  const counts = new Float64Array(bins.count);
  let sum = 0;
  for (let row = 0; row < rows; row++) {
    counts[binOf(values[row], bins.start, bins.width)]++;
    values[row] = values[row] * rescaling.scale - rescaling.shift;
    sum += values[row];
  }
  const mean = sum / rows;
  let squares = 0;
  let cubes = 0;
  for (let row = 0; row < rows; row++) {
    const deviation = values[row] - mean;
    squares += deviation * deviation;
    cubes += deviation * deviation * deviation;
  }
  return { counts, moments: { rows, mean, squares, cubes } };
}
