import type { Split, SplitMethod } from '../../shared/split.ts';

export type Use = 'train' | 'validation' | 'test' | 'unused';

export const SKETCH_ROWS = 30;
/** Of a split by group: how many rows each has. Of a stratified one: each class. */
export const CLUSTERS: Record<SplitMethod, number[]> = {
  random: [SKETCH_ROWS],
  stratified: [18, 12],
  group: [3, 2, 3, 2, 3, 2, 2, 3, 2, 3, 3, 2],
  time: [SKETCH_ROWS],
};
const MOST_LINES = 5;

/** A place from 0 to 1 for each of so many things, scattered by a stride that shares no factor. */
function scatter(count: number, stride: number): number[] {
  return Array.from({ length: count }, (_, at) => (((at * stride + 3) % count) + 0.5) / count);
}

/** The rows with the highest places are the test, and the folds divide the others in order. */
function placesOf(by: SplitMethod): number[] {
  const sizes = CLUSTERS[by];
  if (by === 'time')
    return Array.from({ length: SKETCH_ROWS }, (_, at) => (at + 0.5) / SKETCH_ROWS);
  if (by !== 'group') return sizes.flatMap((size) => scatter(size, 7));
  return scatter(sizes.length, 5).flatMap((place, at) => new Array<number>(sizes[at]).fill(place));
}

/** A line for each of the first folds, with what it does with each row of a small, made-up table. */
export function sketchSplit(split: Split, by: SplitMethod): Use[][] {
  const { folds, validation, testData } = split;
  const kept = testData === undefined ? 1 - split.test : 1;
  const isForward = by === 'time';
  const width = validation ?? (folds === 0 ? 0 : 1 / (folds + Number(isForward)));
  const count = validation === undefined ? Math.max(1, folds) : 1;
  const lines = Math.min(count, MOST_LINES);
  return Array.from({ length: lines }, (_, line) => {
    const end = 1 - (lines - 1 - line) * width;
    return placesOf(by).map((place): Use => {
      if (place > kept) return 'test';
      if (place / kept > end) return isForward ? 'unused' : 'train';
      return place / kept > end - width ? 'validation' : 'train';
    });
  });
}
