import type { Chunk } from '../../shared/chunks.ts';
import { predictorOf, type SharedModel } from '../export/predictions.ts';
import { ColumnBuilder } from '../frame/column-builder.ts';
import type { Feature } from '../frame/feature.ts';
import { toFeature } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { damagedModel } from '../model/estimator.ts';
import { blankFeature, type ModelInput } from '../model/inputs.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { compactText, takeRows } from '../table/select.ts';

/** Some of a chunk's rows, numbered as in the whole table. */
interface ChunkRows {
  chunk: Chunk;
  firstRow: number;
  rows: Uint32Array;
}

export function pickRows({ chunk, firstRow, rows }: ChunkRows): Column[] {
  const own = new Int32Array(rows.length).map((_, i) => rows[i] - firstRow);
  return chunk.columns.map((blob) => {
    const column = takeRows(decodeColumn(blob, chunk.rows), own);
    return column.kind === 'text' ? compactText(column) : column;
  });
}

/** Each piece has a column for each of `names`. An input that is not among them is all missing. */
export function featuresOf(
  inputs: readonly ModelInput[],
  names: readonly string[],
  pieces: readonly Column[][],
  count: number,
): Feature[] {
  const places = new Map(names.map((name, place) => [name, place]));
  return inputs.map((input) => {
    const place = places.get(input.name);
    if (input.isUnused || place === undefined) return blankFeature(input);
    const builder = new ColumnBuilder(input.name, count, input.kind === 'category');
    for (const piece of pieces) {
      if (piece[place].kind === 'text' && input.kind === 'number') throw damagedModel();
      builder.append(piece[place]);
    }
    return toFeature(builder.finish());
  });
}

/** `into` is in shared memory, and has room for just these rows. */
export function predictRows(
  order: ChunkRows & { model: SharedModel; names: string[]; into: Float64Array },
  context: TaskContext,
): null {
  const { model, names, rows, into } = order;
  const predictor = predictorOf(model);
  if (into.length !== rows.length * widthOf(predictor.goal)) throw damagedModel();
  const features = featuresOf(predictor.inputs, names, [pickRows(order)], rows.length);
  into.set(predictor.predict(features, rows.length, context));
  return null;
}
