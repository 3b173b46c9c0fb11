import { scan, type Feature } from '../../frame/feature.ts';
import { GROUP_ROWS } from '../../kernels/convex-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { tooLarge } from '../../recipe/spread.ts';

/** A feature as the solver sees it: `(value − centre) / scale`, in one place of each row. */
export interface Column {
  feature: number;
  place: number;
  centre: number;
  scale: number;
  /** By the rows' shares, and with no correction for the size of the sample. */
  deviation: number;
}

/** The training rows, laid out for the kernels. With an intercept, place 0 holds ones. */
export interface Design {
  features: number;
  columns: Column[];
  hasIntercept: boolean;
  rows: number;
  /** One for each row, and zeros up to a whole group. They add up to 1. */
  shares: Float64Array;
  denseColumns: number;
  width: number;
  isCompact: boolean;
  dense: Float32Array | Float64Array;
  entryStarts: Uint32Array;
  entryColumns: Uint32Array;
  entryValues: Float32Array | Float64Array;
}

export interface DesignOrder {
  input: readonly Feature[];
  rows: Uint32Array;
  fitIntercept: boolean;
  /** How much the row at this place of `rows` counts. */
  weightAt?: (place: number) => number;
  /** Nothing is centred, and constant columns are kept. */
  isRaw?: boolean;
}

/** A column with a smaller share of values that are not zero is held as a list of them. */
const SPARSE_SHARE = 0.2;
/** More values than this are held in single precision, once they have been centred and scaled. */
const MOST_DOUBLES = 2 ** 23;
const BLOCK_ROWS = 512;

export function buildDesign(order: DesignOrder, scope: Scope, context: TaskContext): Design {
  const { input, rows, fitIntercept, weightAt, isRaw } = order;
  const padded = Math.ceil(rows.length / GROUP_ROWS) * GROUP_ROWS;
  const shares = scope.array(Float64Array, padded);
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += shares[i] = weightAt?.(i) ?? 1;
  for (let i = 0; i < rows.length; i++) shares[i] /= total;

  const dense: Column[] = [];
  const sparse: Column[] = [];
  let entries = 0;
  for (const [feature, values] of input.entries()) {
    context.stopIfCancelled();
    const { mean, deviation, filled } = measure(values, rows, shares);
    const isSparse = filled < SPARSE_SHARE * rows.length;
    const centre = fitIntercept && !isRaw && !isSparse ? mean : 0;
    const scale = Math.hypot(deviation, mean - centre);
    if (!((isRaw ? scale : deviation) > 0)) continue;
    (isSparse ? sparse : dense).push({ feature, place: 0, centre, scale, deviation });
    if (isSparse) entries += filled;
  }
  const denseColumns = Math.max(4, Math.ceil((dense.length + Number(fitIntercept)) / 4) * 4);
  dense.forEach((column, index) => (column.place = index + Number(fitIntercept)));
  sparse.forEach((column, index) => (column.place = index + denseColumns));

  const isCompact = padded * denseColumns + entries > MOST_DOUBLES;
  const values = (length: number): Float32Array | Float64Array =>
    isCompact ? scope.array(Float32Array, length) : scope.array(Float64Array, length);
  const design: Design = {
    features: input.length,
    columns: [...dense, ...sparse],
    hasIntercept: fitIntercept,
    rows: rows.length,
    shares,
    denseColumns,
    width: denseColumns + sparse.length,
    isCompact,
    dense: values(padded * denseColumns),
    entryStarts: scope.array(Uint32Array, padded + 1),
    entryColumns: scope.uncleared(Uint32Array, entries),
    entryValues: values(entries),
  };
  const buffer = new Float64Array(BLOCK_ROWS);
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    context.stopIfCancelled();
    const block = rows.subarray(first, first + BLOCK_ROWS);
    const read = ({ feature }: Column): Float64Array => {
      input[feature].read(block, buffer);
      return buffer;
    };
    for (const column of dense) fillDense(design, column, read(column), first, block.length);
    if (sparse.length > 0) fillSparse(design, sparse, read, first, block.length);
  }
  for (let i = 0; fitIntercept && i < rows.length; i++) design.dense[i * denseColumns] = 1;
  design.entryStarts.fill(entries, rows.length);
  return design;
}

/** The cost of a row in a pass, in dense values. An entry costs as much as several. */
export function rowCost({ denseColumns, entryColumns, rows }: Design): number {
  return denseColumns + (6 * entryColumns.length) / rows;
}

/** Weights for the features in their own units, from a point of the solver's. */
export function unscale(
  { features, columns, width, hasIntercept }: Design,
  point: Float64Array,
): { weights: Float64Array; intercepts: Float64Array } {
  const intercepts = new Float64Array(point.length / width);
  const weights = new Float64Array(intercepts.length * features);
  for (let output = 0; output < intercepts.length; output++) {
    if (hasIntercept) intercepts[output] = point[output * width];
    for (const { feature, place, centre, scale } of columns) {
      const weight = point[output * width + place] / scale;
      weights[output * features + feature] = weight;
      intercepts[output] -= weight * centre;
    }
  }
  return { weights, intercepts };
}

/** Sums are taken about the first value, so an offset costs nothing and a constant is exact. */
function measure(
  feature: Feature,
  rows: Uint32Array,
  shares: Float64Array,
): { mean: number; deviation: number; filled: number } {
  const totals = { origin: 0, sum: 0, squares: 0, filled: 0 };
  scan(feature, rows, (values, first) => {
    if (first === 0) totals.origin = values[0];
    let sum = 0;
    let squares = 0;
    let filled = 0;
    for (let i = 0, { origin } = totals; i < values.length; i++) {
      const offset = values[i] - origin;
      const share = offset * shares[first + i];
      sum += share;
      squares += share * offset;
      filled += Number(values[i] !== 0);
    }
    totals.sum += sum;
    totals.squares += squares;
    totals.filled += filled;
  });
  const { origin, sum, squares, filled } = totals;
  if (!Number.isFinite(squares)) throw tooLarge(feature);
  return { mean: origin + sum, deviation: Math.sqrt(Math.max(0, squares - sum * sum)), filled };
}

function fillDense(
  { dense, denseColumns }: Design,
  { place, centre, scale }: Column,
  values: Float64Array,
  first: number,
  count: number,
): void {
  const factor = 1 / scale;
  for (let i = 0, to = first * denseColumns + place; i < count; i++, to += denseColumns) {
    dense[to] = (values[i] - centre) * factor;
  }
}

/** The entries are found column by column, and then sorted by row. */
function fillSparse(
  { entryStarts, entryColumns, entryValues }: Design,
  columns: readonly Column[],
  read: (column: Column) => Float64Array,
  first: number,
  count: number,
): void {
  const found: number[] = [];
  const next = new Uint32Array(count + 1);
  for (const column of columns) {
    const values = read(column);
    for (let i = 0; i < count; i++) {
      if (values[i] === 0) continue;
      found.push(i, column.place, values[i] / column.scale);
      next[i + 1]++;
    }
  }
  next[0] = entryStarts[first];
  for (let i = 0; i < count; i++) next[i + 1] += next[i];
  entryStarts.set(next, first);
  for (let at = 0; at < found.length; at += 3) {
    const entry = next[found[at]]++;
    entryColumns[entry] = found[at + 1];
    entryValues[entry] = found[at + 2];
  }
}
