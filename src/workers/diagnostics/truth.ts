import { InputError } from '../../shared/errors.ts';
import type { ColumnType } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import { decodeHeldOut, type HeldOut, type HeldOutPart } from '../evaluate/held-out.ts';
import { rowRange } from '../frame/feature.ts';
import { sharedArray, toFeature, type FrameColumn } from '../frame/frame.ts';
import { gather, trainingRows } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { matchLabels } from '../frame/target.ts';

/** Rows that are still to be predicted. */
export type Truth = Omit<HeldOutPart, 'predicted'>;

/** The blob may come from a stranger's file, and later loops index by its class codes. */
export function readHeldOut({ blob, classes }: { blob: Uint8Array; classes: number }): HeldOut {
  const heldOut = decodeHeldOut(blob, classes);
  const isSound = (part: HeldOutPart | null): boolean =>
    !part ||
    (part.predicted.every((value) => Number.isFinite(value) && (classes === 0 || value > -1)) &&
      part.rows.every((row, i) => i === 0 || row > part.rows[i - 1]));
  if (isSound(heldOut.validation) && isSound(heldOut.test)) return heldOut;
  throw new InputError('A model’s predictions are damaged in the project file. Train it again.');
}

export function sampleTraining(order: {
  parts: Uint8Array;
  target: Float64Array;
  most: number;
}): Truth {
  const all = trainingRows(order.parts);
  const rows = sampleRows(all, order.most, 0);
  return { total: all.length, rows, actual: gather(order.target, rows) };
}

export function thinTruth({ truth, most }: { truth: Truth; most: number }): Truth {
  const places = sampleRows(rowRange(0, truth.rows.length), most, 0);
  const rows = places.map((place) => truth.rows[place]);
  return { total: truth.total, rows, actual: gather(truth.actual, places) };
}

interface TruthOrder {
  column: FrameColumn;
  type: ColumnType;
  classes: string[] | null;
  /** "The target "price" of houses" */
  subject: string;
  dataset: string;
}

/** The rows of another table that have the target, with its labels as a model's codes. */
export function readTruth(order: TruthOrder): Truth & { warnings: string[] } {
  const { values } = order.column;
  let total = 0;
  for (let row = 0; row < values.length; row++) total += Number(!Number.isNaN(values[row]));
  const rows = sharedArray(Uint32Array, total);
  const actual = sharedArray(Float64Array, total);
  for (let row = 0, next = 0; next < total; row++) {
    rows[next] = row;
    actual[next] = values[row];
    next += Number(!Number.isNaN(values[row]));
  }
  return {
    total,
    rows,
    actual,
    warnings: order.classes ? encode(actual, order, order.classes) : [],
  };
}

function encode(actual: Float64Array, order: TruthOrder, classes: string[]): string[] {
  const { column, type, subject, dataset } = order;
  const categories = toFeature(column).categories?.();
  const labelOf = (value: number): string =>
    categories?.[value] ?? String(type === 'boolean' ? value === 1 : value);
  const known = new Map(classes.map((label, code) => [label, code]));
  const codes = new Map([...new Set(actual)].map((value) => [value, known.get(labelOf(value))]));
  const strangers = [...codes.keys()].filter((value) => codes.get(value) === undefined);
  const matches = matchLabels(strangers.map(labelOf), classes, subject, `the rows of ${dataset}`);
  const warnings = strangers.map((value, at) => {
    codes.set(value, matches[at]);
    return `Took ${quoted(labelOf(value))} in ${dataset} as ${quoted(classes[matches[at]])}.`;
  });
  for (let i = 0; i < actual.length; i++) actual[i] = codes.get(actual[i])!;
  return warnings;
}
