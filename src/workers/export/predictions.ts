import type { TypedChunk } from '../../shared/chunks.ts';
import { toLine } from '../../shared/csv.ts';
import type { Cell } from '../../shared/table.ts';
import { ColumnBuilder } from '../frame/column-builder.ts';
import type { Feature } from '../frame/feature.ts';
import { toFeature } from '../frame/frame.ts';
import { damagedModel } from '../model/model.ts';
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
}

let latest: { key: string; predictor: Predictor } | null = null;

function predictorOf({ key, blob, memberBlobs }: SharedModel): Predictor {
  if (latest?.key !== key) latest = { key, predictor: new Predictor(blob, memberBlobs) };
  return latest.predictor;
}

/** Gives a CSV line for each row: its kept cells, prediction, lower, upper and note. */
export function predictChunk(
  { model, chunk, sources, steps, headRows }: PredictionOrder,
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
    builder.append(column);
    const feature = toFeature(builder.finish());
    notes.addNovelties(input, feature, chunk.rows);
    return feature;
  });

  const { margin } = predictor;
  const kept = columns.slice(sources.length);
  const head: Cell[][] = [];
  const lines: string[] = [];
  for (const [row, value] of predictor.predict(features, chunk.rows, context).entries()) {
    const isSound = Number.isFinite(value);
    const hasInterval = isSound && margin !== null;
    const cells = [
      ...kept.map((column) => textAt(column, row)),
      isSound ? value : null,
      hasInterval ? value - margin : null,
      hasInterval ? value + margin : null,
      notes.of(row),
    ];
    if (row < headRows) head.push(cells);
    lines.push(toLine(cells));
  }
  return { bytes: new TextEncoder().encode(lines.join('')), head, noted: notes.count, tallies };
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
