import { PAIR_MOMENTS, type Rescaling } from '../../shared/explore-moments.ts';
import { readValues, type ExploredChunk } from './values.ts';

export interface PairMomentsInput {
  chunk: ExploredChunk;
  rescalings: Rescaling[];
  /** Each of the first so many columns is paired with itself and with every later column. */
  leading: number;
}

interface Operand {
  values: Float64Array;
  /** Of a column with no gaps: its pairs with others of the kind need only a dot product. */
  whole: { mean: number; squares: number; deviations: Float64Array } | null;
}

/** For each pair, over the rows that have both: rows, the two means, and the sums xx, yy and xy. */
export function measurePairs({ chunk, rescalings, leading }: PairMomentsInput): Float64Array {
  const columns = chunk.columns.length;
  const read = (column: number): Operand =>
    operandOf(readValues(chunk, column), rescalings[column]);
  const leaders = Array.from({ length: leading }, (_, column) => read(column));

  const moments = new Float64Array(leading * columns * PAIR_MOMENTS);
  for (let second = 0; second < columns; second++) {
    const y = leaders[second] ?? read(second);
    leaders.slice(0, second + 1).forEach((x, first) => {
      moments.set(momentsOf(x, y), (first * columns + second) * PAIR_MOMENTS);
    });
  }
  return moments;
}

function operandOf(values: Float64Array, { scale, shift }: Rescaling): Operand {
  for (let row = 0; row < values.length; row++) values[row] = values[row] * scale - shift;
  const [rows, mean, , squares] = pairedMoments(values, values);
  if (rows < values.length) return { values, whole: null };
  const deviations = new Float64Array(rows);
  for (let row = 0; row < rows; row++) deviations[row] = values[row] - mean;
  return { values, whole: { mean, squares, deviations } };
}

function momentsOf(x: Operand, y: Operand): number[] {
  if (!x.whole || !y.whole) return pairedMoments(x.values, y.values);
  const products = dot(x.whole.deviations, y.whole.deviations);
  return [x.values.length, x.whole.mean, y.whole.mean, x.whole.squares, y.whole.squares, products];
}

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** Means are measured from the first pair, so that a constant has deviations of exactly 0. */
function pairedMoments(x: Float64Array, y: Float64Array): number[] {
  let first = 0;
  while (first < x.length && Number.isNaN(x[first] + y[first])) first++;
  if (first === x.length) return [0, 0, 0, 0, 0, 0];

  let rows = 0;
  let sumX = 0;
  let sumY = 0;
  for (let i = first; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    rows++;
    sumX += x[i] - x[first];
    sumY += y[i] - y[first];
  }
  const meanX = x[first] + sumX / rows;
  const meanY = y[first] + sumY / rows;
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (let i = first; i < x.length; i++) {
    const dx = x[i] - meanX;
    const dy = y[i] - meanY;
    if (Number.isNaN(dx + dy)) continue;
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  }
  return [rows, meanX, meanY, xx, yy, xy];
}
