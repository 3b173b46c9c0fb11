import { pick } from './feature.ts';

export const NO_TARGET = 254;
export const TEST = 255;

/** Training rows that a fit holds out, to be scored on them. */
export interface Fold {
  /** By row: its part in this repeat, or one of the marks above. */
  parts: Uint8Array;
  part: number;
  /** The parts go back in time, and the fit has only those before this one. */
  isForward: boolean;
  repeat: number;
  /** Where outliers go from the scores too. By row: 1 if it is beyond its own fold's fences. */
  unscored?: Uint8Array;
}

function choosing(first: number, end: number): Uint8Array {
  return new Uint8Array(256).fill(1, first, end);
}

export function trainingRows(parts: Uint8Array): Uint32Array {
  return select(parts, choosing(0, NO_TARGET));
}

export function testRows(parts: Uint8Array): Uint32Array {
  return select(parts, choosing(TEST, TEST + 1));
}

/** The test rows, and those without a target. */
export function otherRows(parts: Uint8Array): Uint32Array {
  return select(parts, choosing(NO_TARGET, TEST + 1));
}

export function heldOutRows({ parts, part }: Fold): Uint32Array {
  return select(parts, choosing(part, part + 1));
}

/** The training rows of a fit that holds the fold out. */
export function rowsBeside({ parts, part, isForward }: Fold): Uint32Array {
  return select(parts, choosing(0, NO_TARGET).fill(0, isForward ? 0 : part, part + 1));
}

/** The rows that some fold of the repeat holds out. */
export function everHeldOut(folds: readonly Fold[], repeat: number): Uint32Array {
  const own = folds.filter((fold) => fold.repeat === repeat);
  return select(own[0].parts, choosing(0, own.length));
}

/** Those of them that are scored. */
export function validatedRows(folds: readonly Fold[], repeat: number): Uint32Array {
  const { unscored } = folds.find((fold) => fold.repeat === repeat)!;
  return unmarked(everHeldOut(folds, repeat), unscored);
}

/** Those of the rows whose mark is 0. */
export function unmarked(rows: Uint32Array, marks: Uint8Array | null | undefined): Uint32Array {
  if (!marks) return rows;
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (marks[rows[i]] === 0) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** Marks those of the rows that are not kept, and gives their number. */
export function markDropped(rows: Uint32Array, kept: Uint32Array, marks: Uint8Array): number {
  for (let i = 0; i < rows.length; i++) marks[rows[i]] = 1;
  for (let i = 0; i < kept.length; i++) marks[kept[i]] = 0;
  return rows.length - kept.length;
}

function select(parts: Uint8Array, isChosen: Uint8Array): Uint32Array {
  let count = 0;
  for (let row = 0; row < parts.length; row++) count += isChosen[parts[row]];
  const rows = new Uint32Array(count);
  for (let row = 0, next = 0; next < count; row++) {
    rows[next] = row;
    next += isChosen[parts[row]];
  }
  return rows;
}

/** Each row has `width` values, side by side. */
export function gather(values: Float64Array, rows: Uint32Array, width = 1): Float64Array {
  const gathered = new Float64Array(rows.length * width);
  if (width === 1) {
    pick(values, rows, gathered);
    return gathered;
  }
  for (let k = 0; k < width; k++) {
    for (let i = 0; i < rows.length; i++) gathered[i * width + k] = values[rows[i] * width + k];
  }
  return gathered;
}

export function scatter(
  values: Float64Array,
  rows: Uint32Array,
  into: Float64Array,
  width = 1,
): void {
  for (let k = 0; k < width; k++) {
    for (let i = 0; i < rows.length; i++) into[rows[i] * width + k] = values[i * width + k];
  }
}
