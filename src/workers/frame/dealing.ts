import { mix, seedFor } from '../../shared/random.ts';
import type { Split } from '../../shared/split.ts';
import { dealers, type Dealing } from './dealers.ts';
import { sharedArray } from './frame.ts';
import { NO_TARGET, TEST, testRows, trainingRows, type Fold } from './parts.ts';

export interface TestSplit {
  /** By row: 0 to train on, or a mark of `parts.ts`. */
  parts: Uint8Array;
  train: number;
  test: number;
  /** The rows of each class in the two parts. Empty for a numeric target. */
  classRows: { train: number; test: number }[];
  /** The value of every training row, if there is only one. */
  onlyValue: number | null;
}

/** The test is a share of the rows that have a target, or else all those from `firstTestRow` on. */
export function dealTest(order: {
  dealing: Dealing;
  share: number;
  firstTestRow: number | null;
  seed: number;
}): TestSplit {
  const { dealing, share, firstTestRow, seed } = order;
  const { target, classes } = dealing;
  const parts = sharedArray(Uint8Array, target.length);
  if (firstTestRow !== null) parts.fill(TEST, firstTestRow);
  for (let row = 0; row < target.length; row++)
    if (Number.isNaN(target[row])) parts[row] = NO_TARGET;

  const rows = trainingRows(parts);
  const size = firstTestRow === null ? Math.round(rows.length * share) : 0;
  if (size > 0 && size < rows.length) {
    const sizes = [size, rows.length - size];
    const dealt = dealers[dealing.by](dealing, rows, sizes, seedFor('split', seed));
    for (let i = 0; i < rows.length; i++) if (dealt[i] === 0) parts[rows[i]] = TEST;
    if (dealing.by === 'stratified' && classes > 0) keepEachClass(dealing, parts);
  }

  const [training, testing] = [trainingRows(parts), testRows(parts)];
  const [inTraining, inTest] = [training, testing].map((some) => countByClass(dealing, some));
  const first = target[training[0]];
  return {
    parts,
    train: training.length,
    test: testing.length,
    classRows: inTraining.map((train, code) => ({ train, test: inTest[code] })),
    onlyValue: training.every((row) => target[row] === first) ? first : null,
  };
}

/** A class cannot be learned from no rows, so one that fell wholly in the test gets a row back. */
function keepEachClass(dealing: Dealing, parts: Uint8Array): void {
  const counts = countByClass(dealing, trainingRows(parts));
  for (const row of testRows(parts)) if (counts[dealing.target[row]]++ === 0) parts[row] = 0;
}

function countByClass({ target, classes }: Dealing, rows: Uint32Array): number[] {
  const counts = new Array<number>(classes).fill(0);
  for (let i = 0; classes > 0 && i < rows.length; i++) counts[target[rows[i]]]++;
  return counts;
}

/** Forward in time there is a part more than there are folds: the earliest, which only trains. */
export function dealFolds(order: {
  dealing: Dealing;
  parts: Uint8Array;
  split: Pick<Split, 'folds' | 'validation' | 'repeats'>;
  seed: number;
}): Fold[] {
  const { dealing, split } = order;
  const rows = trainingRows(order.parts);
  const isForward = dealing.by === 'time';
  const folds = split.validation === undefined ? split.folds : 1;
  const sizes =
    split.validation === undefined
      ? equalSizes(rows.length, folds + Number(isForward))
      : twoSizes(rows.length, split.validation);

  return Array.from({ length: folds > 0 ? split.repeats : 0 }).flatMap((_, repeat) => {
    const dealt = dealers[dealing.by](dealing, rows, sizes, mix(order.seed, repeat));
    const parts = sharedArray(Uint8Array, order.parts.length);
    parts.set(order.parts);
    for (let i = 0; i < rows.length; i++) parts[rows[i]] = dealt[i];
    return Array.from({ length: folds }, (__, part) => ({ parts, part, isForward, repeat }));
  });
}

/** Up to `most` even parts of the rows, as many as their groups or times allow. The latest is first. */
export function cutRows(
  dealing: Dealing,
  rows: Uint32Array,
  most: number,
  seed: number,
): Uint32Array[] {
  const keys = new Set<number>();
  for (let i = 0; i < rows.length && keys.size < most; i++) {
    keys.add(dealing.key?.values[rows[i]] ?? i);
  }
  const dealt = dealers[dealing.by](dealing, rows, equalSizes(rows.length, keys.size), seed);
  return Array.from({ length: keys.size }, (_, part) => rows.filter((__, i) => dealt[i] === part));
}

function equalSizes(rows: number, parts: number): number[] {
  return Array.from({ length: parts }, (_, part) => Math.ceil((rows - part) / parts));
}

function twoSizes(rows: number, share: number): number[] {
  const size = Math.min(rows - 2, Math.max(1, Math.round(rows * share)));
  return [size, rows - size];
}
