import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { outputsOf } from '../../shared/task.ts';
import type { Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { pack, unpack } from '../model/packing.ts';

/** Of each part, a model keeps at most so many predictions, and a trial at most so many. */
const MOST_VALUES = { model: 100_000, trial: 8192 };
/** However many classes there are. */
const LEAST_ROWS = { model: 10_000, trial: 500 };
/** The sample depends only on the rows, so that runs with one split can be compared row by row. */
const SAMPLE_SEED = 0;

const values: z.ZodType<Float64Array> = z.instanceof(Float64Array);
const rowList: z.ZodType<Uint32Array> = z.instanceof(Uint32Array);

const partSchema = z.object({
  /** How many rows the part has. Where that is more than are kept, they are an even sample. */
  total: z.int().min(1),
  /** Ascending, in the table after the row steps. A test table's rows follow the main one's. */
  rows: rowList,
  /** A value, or the code of a class. */
  actual: values,
  /** `width` numbers for each row. */
  predicted: values,
  /** Each row's group code or time, where the split goes by one. */
  keys: values.optional(),
});

const heldOutSchema = z
  .object({
    width: z.int().min(1),
    /** The out-of-fold predictions of the first repeat. */
    validation: partSchema.nullable(),
    test: partSchema.nullable(),
  })
  .refine(({ width, validation, test }) =>
    [validation, test].every(
      (part) =>
        !part ||
        (part.rows.length > 0 &&
          part.actual.length === part.rows.length &&
          part.predicted.length === part.rows.length * width),
    ),
  );

/** A model's predictions of the rows that it did not learn from. */
export type HeldOut = z.output<typeof heldOutSchema>;
export type HeldOutPart = z.output<typeof partSchema>;

function sampleFor(keeper: 'model' | 'trial', rows: Uint32Array, width: number): Uint32Array {
  const most = Math.max(LEAST_ROWS[keeper], Math.floor(MOST_VALUES[keeper] / width));
  return sampleRows(rows, most, SAMPLE_SEED);
}

/** The rows of a trial's sample, from all the validated rows or from those that a model keeps. */
export function trialRows(validated: Uint32Array, width: number): Uint32Array {
  return sampleFor('trial', sampleFor('model', validated, width), width);
}

export function keepPart(frame: Frame, all: Uint32Array, byRow: Float64Array): HeldOutPart {
  const width = widthOf(frame.goal);
  const rows = sampleFor('model', all, width);
  const predicted = gather(byRow, rows, width);
  const { key } = frame;
  const keys = key && { keys: Float64Array.from(rows, (row) => key[row]) };
  return { total: all.length, rows, actual: gather(frame.target, rows), predicted, ...keys };
}

export function encodeHeldOut(heldOut: HeldOut): Uint8Array {
  return pack(heldOut);
}

/** Given the number of classes, or 0, it also checks the codes by which scoring will index. */
export function decodeHeldOut(blob: Uint8Array, classes?: number): HeldOut {
  try {
    const heldOut = heldOutSchema.parse(unpack(blob));
    if (classes !== undefined && !suits(heldOut, classes)) throw new RangeError();
    return heldOut;
  } catch {
    throw new InputError('A model’s predictions are damaged in the project file. Train it again.');
  }
}

function suits({ width, validation, test }: HeldOut, classes: number): boolean {
  const isTruth = (value: number): boolean =>
    classes > 0 ? Number.isInteger(value) && value >= 0 && value < classes : Number.isFinite(value);
  const isSound = (part: HeldOutPart | null): boolean => part?.actual.every(isTruth) ?? true;
  return width === outputsOf(classes) && isSound(validation) && isSound(test);
}
