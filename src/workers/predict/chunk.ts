import type { Chunk, TypedChunk } from '../../shared/chunks.ts';
import { toCell, type Cell, type ColumnShape, type ColumnType } from '../../shared/table.ts';
import { grainOf } from '../export/layout.ts';
import { predictorOf, type SharedModel } from '../export/predictions.ts';
import { Notes } from '../model/notes.ts';
import type { TaskContext } from '../pool/context.ts';
import type { Tally } from '../row-steps/row-step.ts';
import { decodeColumn, encodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { answerRows, type Question } from './answers.ts';
import { countBins, type BinCounts } from './bin-counts.ts';
import { pairWithTruth, type Judged, type TruthOrder } from './scoring.ts';

export interface KeptColumn extends ColumnShape {
  /** Its file holds values of no stated type, such as integers that may be too long for a double. */
  mayBeIntegers: boolean;
}

interface ChunkOrder {
  model: SharedModel;
  question: Question;
  /** Its columns are the sources, then the kept ones. */
  chunk: TypedChunk;
  sources: string[];
  /** So many of the sources are the model's. The rest serve filters and the target. */
  needed: number;
  kept: KeptColumn[];
  /** Null unless the rows have the target. */
  truth: TruthOrder | null;
  /** How many of the first rows are also wanted as cells. */
  headRows: number;
}

export interface PredictedChunk {
  /** The kept columns, the answers and the notes. */
  output: Chunk;
  /** Of each kept column. */
  grains: number[];
  head: Cell[][];
  noted: number;
  tallies: Map<string, Tally>;
  /** Of the rows that the recipe keeps, or of all if it keeps none. */
  bins: BinCounts;
  isAllFiltered: boolean;
  judged: Judged | null;
}

export function predictChunk(order: ChunkOrder, context: TaskContext): PredictedChunk {
  const { chunk, sources, truth } = order;
  const count = chunk.rows;
  const predictor = predictorOf(order.model);
  const read = chunk.columns.map((blob) => decodeColumn(blob, count));
  const notes = new Notes();
  for (const { column, rows } of chunk.unreadable) {
    if (column >= order.needed) continue;
    for (const row of rows) notes.add(row, 'Unreadable, so taken as missing', sources[column]);
  }
  const given = new Map(sources.map((name, place) => [name, read[place]]));
  const answers = answerRows(predictor, order.question, { given, count, notes }, context);

  const kept = read.slice(sources.length);
  const made = [...answers.columns, noteColumn(notes, count)];
  const head = Array.from({ length: Math.min(count, order.headRows) }, (_, row) => [
    ...kept.map((column, place) => cellAt(column, row, order.kept[place].type)),
    ...made.map((column) => cellAt(column, row)),
  ]);
  const isAllFiltered = !answers.filtered.includes(0);
  const passedOver = isAllFiltered ? null : answers.filtered;
  const blobs = made.map((column) => encodeColumn(column, context));
  return {
    output: { rows: count, columns: [...chunk.columns.slice(sources.length), ...blobs] },
    grains: kept.map((column, place) =>
      column.kind === 'text'
        ? Number(order.kept[place].mayBeIntegers && column.dictionary.every(isLongInteger))
        : grainOf(column.values),
    ),
    head,
    noted: notes.count,
    tallies: answers.replayed.tallies,
    bins: countBins(predictor.inputs, answers.features, count, passedOver),
    isAllFiltered,
    judged: truth && pairWithTruth(truth, predictor.goal, answers),
  };
}

export function cellAt(column: Column, row: number, type: ColumnType = 'number'): Cell {
  if (column.kind === 'text') return column.dictionary[column.codes[row]] ?? null;
  return toCell(type, column.values[row]);
}

function isLongInteger(text: string): boolean {
  return /^(0|-?[1-9]\d*)$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

function noteColumn(notes: Notes, count: number): Column {
  const known = new Map<string, number>();
  const codes = new Int32Array(count).map((_, row) => {
    const note = notes.of(row);
    if (note === null) return -1;
    if (!known.has(note)) known.set(note, known.size);
    return known.get(note)!;
  });
  return { kind: 'text', codes, dictionary: [...known.keys()] };
}
