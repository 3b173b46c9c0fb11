import { z } from 'zod';
import { InputError } from './errors.ts';

export const splitMethods = ['random', 'stratified', 'group', 'time'] as const;

export type SplitMethod = (typeof splitMethods)[number];

const MOST_FITS = 200;

/** Which rows are kept for the test, and how the others validate a setting. */
export const splitSchema = z.strictObject({
  test: z.number().min(0).max(0.9).default(0.2),
  /** An input or a dataset whose rows are the test, instead of a share of the main table's. */
  testData: z.string().optional(),
  folds: z
    .int()
    .min(0)
    .max(100)
    .refine((folds) => folds !== 1, 'must be 0, or from 2 to 100')
    .default(5),
  /** One share of the training rows validates, instead of folds. */
  validation: z.number().gt(0).max(0.9).optional(),
  /** The training rows are dealt this many times, and the scores averaged. */
  repeats: z.int().min(1).max(20).default(1),
  /** Without one: stratified for classes, and otherwise random. */
  by: z.enum(splitMethods).optional(),
  /** What says a row's group, or its time. */
  column: z.string().optional(),
});

export type Split = z.output<typeof splitSchema>;

/** How many times each setting is fitted to validate it. */
export function countFolds({ folds, validation, repeats }: Split): number {
  return (validation === undefined ? folds : 1) * repeats;
}

export function needsColumn({ by }: Split): boolean {
  return by === 'group' || by === 'time';
}

export function checkSplitSettings(split: Split): void {
  if (needsColumn(split) && !split.column) {
    throw new InputError(
      `A split by ${split.by} needs the column that gives each row's ${split.by}.`,
    );
  }
  if (!needsColumn(split) && split.column !== undefined) {
    throw new InputError('Only a split by group or by time takes a column.');
  }
  if (split.by === 'time' && split.repeats > 1) {
    throw new InputError('A split by time is the same every time, so it cannot be repeated.');
  }
  if (countFolds(split) > MOST_FITS) {
    throw new InputError(`Folds times repeats is ${countFolds(split)}; the most is ${MOST_FITS}.`);
  }
}

/** "5 stratified folds, 3 times" */
export function describeValidation(split: Split): string {
  const { folds, validation, repeats, by, column } = split;
  if (countFolds(split) === 0) return '0 folds';
  const kind = by === 'stratified' ? 'stratified ' : '';
  const parts =
    validation === undefined
      ? `${folds} ${kind}folds`
      : `a ${kind}validation share of ${Number((validation * 100).toPrecision(4))}%`;
  const how = by === 'group' ? ` by ${column}` : by === 'time' ? ` forward in ${column}` : '';
  return parts + how + (repeats > 1 ? `, ${repeats} times` : '');
}
