import { toCell, type ColumnType } from '../../shared/table.ts';
import { decodeHeldOut } from '../evaluate/held-out.ts';
import type { SharedModel } from '../export/predictions.ts';
import { rowRange } from '../frame/feature.ts';
import { probabilityOf } from '../frame/goal.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import type { TaskContext } from '../pool/context.ts';
import { openModel } from './opened-model.ts';
import { asFeatures, readInputs, type Sample } from './sample.ts';

const SAMPLE_SEED = 0;

interface HeldOutOrder {
  classes: number;
  heldOut: Uint8Array | null;
  /** Of the table. It lacks the test rows if they were a dataset that has gone. */
  tableRows: number;
}

function readParts({
  heldOut,
  classes,
  tableRows,
}: HeldOutOrder): ReturnType<typeof decodeHeldOut> {
  if (!heldOut) return { width: 1, validation: null, test: null };
  const { width, validation, test } = decodeHeldOut(heldOut, classes);
  const [validated, tested] = [validation, test].map((part) =>
    part?.rows.every((row) => row < tableRows) ? part : null,
  );
  return { width, validation: validated, test: tested };
}

export interface ChosenRows {
  part: 'test' | 'training';
  /** How many there were to choose from. */
  total: number;
  rows: Uint32Array;
  /** Null where the rows were not validated, so that only the table has their target. */
  actual: Float64Array | null;
}

/** An even sample of a part. Training rows stand in for test rows that are too few to shuffle. */
export function chooseRows(
  order: HeldOutOrder & { part: ChosenRows['part']; most: number },
): ChosenRows {
  const { validation, test } = readParts(order);
  const isTest = order.part === 'test' && test !== null && test.rows.length > 1;
  const kept = isTest ? test : validation;
  if (kept) {
    const places = sampleRows(rowRange(0, kept.rows.length), order.most, SAMPLE_SEED);
    const rows = places.map((place) => kept.rows[place]);
    const actual = gather(kept.actual, places);
    return { part: isTest ? 'test' : 'training', total: kept.total, rows, actual };
  }
  const tested = new Set(test?.rows);
  const others = rowRange(0, order.tableRows).filter((row) => !tested.has(row));
  const rows = sampleRows(others, order.most, SAMPLE_SEED);
  return { part: 'training', total: others.length, rows, actual: null };
}

/** Those of the rows that have a target, and that target as a value or as the code of a class. */
export function keepLabelled(order: {
  rows: Uint32Array;
  target: Sample;
  type: ColumnType;
  classes: string[] | null;
}): { rows: Uint32Array; actual: Float64Array } {
  const { target, type, classes } = order;
  const actual = target.values.map((value) => {
    if (!classes || Number.isNaN(value)) return value;
    const code = classes.indexOf(target.labels[0]?.[value] ?? String(toCell(type, value)));
    return code < 0 ? NaN : code;
  });
  return {
    rows: order.rows.filter((_, place) => Number.isFinite(actual[place])),
    actual: actual.filter(Number.isFinite),
  };
}

/** A page of the held-out rows, by the size of the error or the improbability of the true class. */
export function rankWorst(
  order: HeldOutOrder & { skip: number; count: number },
): { isTest: boolean; total: number; rows: number[]; predictions: Float64Array } | null {
  const { classes, skip, count } = order;
  const { width, validation, test } = readParts(order);
  const part = test ?? validation;
  if (!part) return null;
  const { rows, actual, predicted } = part;
  const errors = actual.map((truth, i) =>
    classes > 0 ? -probabilityOf(predicted, i, classes, truth) : Math.abs(predicted[i] - truth),
  );
  const places = rowRange(0, rows.length)
    .sort((a, b) => errors[b] - errors[a] || a - b)
    .subarray(skip, skip + count);
  return {
    isTest: part === test,
    total: rows.length,
    rows: Array.from(places, (place) => rows[place]),
    predictions: gather(predicted, places, width),
  };
}

export function predictSample(
  { model: shared, sample }: { model: SharedModel; sample: Sample },
  context: TaskContext,
): Float64Array {
  const model = openModel(shared);
  const inputs = readInputs(model.inputs, { sample, rows: rowRange(0, sample.count) });
  return model.predict(asFeatures(inputs), sample.count, context);
}
