import type { ColumnType } from '../../shared/table.ts';
import { pick } from '../frame/feature.ts';
import type { FrameColumn } from '../frame/frame.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';

/** A whole column, and what it was before it became numbers. */
export interface TypedColumn extends FrameColumn {
  type: ColumnType;
}

/** A run's rows, as the checks see them. Only the targets of `training` are ever read. */
export interface Table {
  targetName: string;
  target: Float64Array;
  /** The target after any transform. */
  taught: Float64Array;
  classes: string[] | null;
  inputs: TypedColumn[];
  training: Uint32Array;
  seed: number;
}

/** A column's values in the rows of a sample. */
export interface Sampled {
  name: string;
  isCategorical: boolean;
  type: ColumnType;
  values: Float64Array;
}

export interface Sample {
  target: Float64Array;
  /** 0 for a numeric target. */
  classes: number;
  columns: Sampled[];
}

const SAMPLE = { mostRows: 3000, leastRows: 400, cells: 600_000 };
/** A class gets this many rows of a sample if it has them, so that a rare one can be judged. */
const CLASS_ROWS = 150;

export function sampleColumn(column: TypedColumn, rows: Uint32Array): Sampled {
  const values = new Float64Array(rows.length);
  pick(column.values, rows, values);
  return { name: column.name, isCategorical: !!column.categories, type: column.type, values };
}

/** Training rows from all along the table, in its order. */
export function drawSample({ target, classes, inputs, training, seed }: Table): Sample {
  const fitting = Math.floor(SAMPLE.cells / inputs.length);
  const size = Math.max(SAMPLE.leastRows, Math.min(SAMPLE.mostRows, fitting));
  const rows =
    classes && training.length > size
      ? sampleByClass(target, training, classes.length, size, seed)
      : sampleRows(training, size, seed);
  return {
    target: gather(target, rows),
    classes: classes?.length ?? 0,
    columns: inputs.map((column) => sampleColumn(column, rows)),
  };
}

function sampleByClass(
  target: Float64Array,
  rows: Uint32Array,
  classes: number,
  size: number,
  seed: number,
): Uint32Array {
  const pool = sampleRows(rows, 500_000, seed);
  const counts = new Float64Array(classes);
  for (let i = 0; i < pool.length; i++) counts[target[pool[i]]]++;
  const least = Math.min(CLASS_ROWS, size / classes);
  const shares = counts.map((count) => Math.max(size / pool.length, least / count));
  const owed = new Float64Array(classes);
  const chosen: number[] = [];
  for (let i = 0; i < pool.length; i++) {
    const code = target[pool[i]];
    owed[code] += shares[code];
    if (owed[code] < 1) continue;
    owed[code]--;
    chosen.push(pool[i]);
  }
  return Uint32Array.from(chosen);
}

/** The values of the rows in which both are present. */
export function presentPairs(
  first: Float64Array,
  second: Float64Array,
): [Float64Array, Float64Array] {
  const [left, right] = [new Float64Array(first.length), new Float64Array(first.length)];
  let count = 0;
  for (let i = 0; i < first.length; i++) {
    if (Number.isNaN(first[i] + second[i])) continue;
    left[count] = first[i];
    right[count++] = second[i];
  }
  return [left.subarray(0, count), right.subarray(0, count)];
}

export interface Levels {
  /** By row, from 0, in order of appearance. Being missing is a level too. */
  codes: Uint32Array;
  count: number;
}

/** Null if there are more than `most`. */
export function levelsOf(values: ArrayLike<number>, most = Infinity): Levels | null {
  const known = new Map<number, number>();
  const codes = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let code = known.get(values[i]);
    if (code === undefined) {
      if (known.size >= most) return null;
      known.set(values[i], (code = known.size));
    }
    codes[i] = code;
  }
  return { codes, count: known.size };
}
