import type { TypedChunk } from '../../shared/chunks.ts';
import { toLine } from '../../shared/csv.ts';
import type { Cell } from '../../shared/table.ts';
import { ColumnBuilder } from '../frame/column-builder.ts';
import type { Feature } from '../frame/feature.ts';
import { toFeature } from '../frame/frame.ts';
import { likeliest, probabilityOf } from '../frame/goal.ts';
import { damagedModel } from '../model/estimator.ts';
import { boundsOf, factorAt } from '../model/interval.ts';
import { Notes } from '../model/notes.ts';
import { Predictor } from '../model/predictor.ts';
import type { TaskContext } from '../pool/context.ts';
import { replaySteps } from '../row-steps/replay.ts';
import type { ReadyStep, Tally } from '../row-steps/row-step.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';

/** The blobs are in shared memory. A thread decodes them once for each `key`. */
export interface SharedModel {
  key: string;
  blob: Uint8Array;
  memberBlobs: Uint8Array[];
}

interface PredictionOrder {
  model: SharedModel;
  /** Its columns are the sources, then the kept ones as text. */
  chunk: TypedChunk;
  sources: string[];
  /** They make the model's inputs from the sources. */
  steps: ReadyStep[];
  /** How many of the first rows are also wanted as cells. */
  headRows: number;
  /** Of two classes, the second is predicted above it. Null for the likeliest. */
  threshold: number | null;
}

let latest: { key: string; predictor: Predictor } | null = null;

export function predictorOf({ key, blob, memberBlobs }: SharedModel): Predictor {
  if (latest?.key !== key) latest = { key, predictor: new Predictor(blob, memberBlobs) };
  return latest.predictor;
}

/** Gives a CSV line for each row: its kept cells, its answer and its note. */
export function predictChunk(
  { model, chunk, sources, steps, headRows, threshold }: PredictionOrder,
  context: TaskContext,
): { bytes: Uint8Array; head: Cell[][]; noted: number; tallies: Map<string, Tally> } {
  const predictor = predictorOf(model);
  const columns = chunk.columns.map((blob) => decodeColumn(blob, chunk.rows));
  const notes = new Notes();
  for (const { column, rows } of chunk.unreadable) {
    for (const row of rows) notes.add(row, 'Unreadable, so taken as missing', sources[column]);
  }
  const given = new Map(sources.map((name, place) => [name, columns[place]]));
  const { columns: inputs, tallies } = replaySteps(steps, given, chunk.rows, (row, step) =>
    notes.add(row, 'Training left out such rows', step),
  );
  const features = predictor.inputs.map((input): Feature => {
    const column = inputs.get(input.name);
    if (!column) throw damagedModel();
    if (input.kind === 'number') noteInfinities(column, input.name, notes);
    const builder = new ColumnBuilder(input.name, chunk.rows, input.kind === 'category');
    // Two inputs can be the same column, and the builder overwrites what it is given.
    builder.append(column.kind === 'text' ? column : { ...column, values: column.values.slice() });
    const feature = toFeature(builder.finish());
    notes.addNovelties(input, feature, chunk.rows);
    return feature;
  });

  const predictions = predictor.predict(features, chunk.rows, context);
  const kept = columns.slice(sources.length);
  const head: Cell[][] = [];
  const lines: string[] = [];
  for (let row = 0; row < chunk.rows; row++) {
    const cells = [
      ...kept.map((column) => textAt(column, row)),
      ...answerOf(predictor, predictions, row, threshold),
      notes.of(row),
    ];
    if (row < headRows) head.push(cells);
    lines.push(toLine(cells));
  }
  return { bytes: new TextEncoder().encode(lines.join('')), head, noted: notes.count, tallies };
}

/** The prediction, and then each class's probability, or the ends of the interval. */
function answerOf(
  { goal, interval }: Predictor,
  predictions: Float64Array,
  row: number,
  threshold: number | null,
): Cell[] {
  const { classes } = goal;
  if (classes) {
    const chances = classes.map((_, code) => probabilityOf(predictions, row, classes.length, code));
    if (!chances.every(Number.isFinite)) return [null, ...classes.map(() => null)];
    const code =
      threshold === null
        ? likeliest(predictions, row, classes.length)
        : Number(chances[1] > threshold);
    return [classes[code], ...chances];
  }
  const value = predictions[row];
  if (!Number.isFinite(value)) return [null, null, null];
  const factor = interval && factorAt(interval, 0.9);
  return [value, ...(factor === null ? [null, null] : boundsOf(interval!, factor, value))];
}

function noteInfinities(column: Column, name: string, notes: Notes): void {
  if (column.kind === 'text') throw damagedModel();
  column.values.forEach((value, row) => {
    if (Math.abs(value) === Infinity) notes.add(row, 'Infinite, so taken as missing', name);
  });
}

function textAt(column: Column, row: number): string | null {
  return column.kind === 'text' ? (column.dictionary[column.codes[row]] ?? null) : null;
}
