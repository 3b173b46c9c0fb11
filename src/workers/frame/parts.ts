import type { Values } from './feature.ts';
import { sharedArray } from './frame.ts';
import { seedFor, uniform } from './random.ts';

const NO_TARGET = 254;
export const TEST = 255;

/**
 * Deals the rows that have a target into the test part and folds of equal size. With no folds,
 * all training rows are in fold 0.
 */
function dealParts(
  target: Float64Array,
  { labelled, test }: { labelled: number; test: number },
  folds: number,
  seed: number,
): Uint8Array {
  const deck = new Uint8Array(labelled).fill(TEST);
  for (let i = test; i < labelled; i++) deck[i] = (i - test) % Math.max(1, folds);

  const stream = seedFor('split', seed);
  const parts = sharedArray(Uint8Array, target.length).fill(NO_TARGET);
  for (let row = 0, left = labelled; row < target.length; row++) {
    if (Number.isNaN(target[row])) continue;
    const drawn = Math.floor(uniform(stream, left) * left);
    parts[row] = deck[drawn];
    deck[drawn] = deck[--left];
  }
  return parts;
}

/** The target as doubles, the rows' parts, and how many rows there are to train and to test on. */
export function splitTarget(
  values: Values,
  split: { test: number; folds: number },
  seed: number,
): { target: Float64Array; parts: Uint8Array; train: number; test: number } {
  const target = sharedArray(Float64Array, values.length);
  target.set(values);
  let labelled = 0;
  for (let row = 0; row < target.length; row++) if (!Number.isNaN(target[row])) labelled++;
  const test = Math.round(labelled * split.test);
  const parts = dealParts(target, { labelled, test }, split.folds, seed);
  return { target, parts, train: labelled - test, test };
}

/** The training rows, less those of the fold that is held out. */
export function trainingRows(parts: Uint8Array, heldOut: number | null = null): Uint32Array {
  const isChosen = new Uint8Array(256).fill(1, 0, NO_TARGET);
  if (heldOut !== null) isChosen[heldOut] = 0;
  return select(parts, isChosen);
}

export function foldRows(parts: Uint8Array, fold: number): Uint32Array {
  return select(parts, new Uint8Array(256).fill(1, fold, fold + 1));
}

export function testRows(parts: Uint8Array): Uint32Array {
  return foldRows(parts, TEST);
}

/** The test rows, and those without a target. */
export function otherRows(parts: Uint8Array): Uint32Array {
  return select(parts, new Uint8Array(256).fill(1, NO_TARGET));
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

export function gather(values: Float64Array, rows: Uint32Array): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = values[rows[i]];
  return gathered;
}

export function scatter(values: Float64Array, rows: Uint32Array, into: Float64Array): void {
  for (let i = 0; i < rows.length; i++) into[rows[i]] = values[i];
}
