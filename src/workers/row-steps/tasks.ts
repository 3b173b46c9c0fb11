import type { Chunk } from '../../shared/chunks.ts';
import type { Step, StepPlan } from '../../shared/steps/description.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { rowsKept, takeRows } from '../table/select.ts';
import { storeColumn, type StoredColumn } from '../table/store.ts';
import { rowSteps } from './registry.ts';
import { Tallies, type StepResult, type StepRows, type Tally } from './row-step.ts';
import { findRepeats, hashRows } from './table/duplicates.ts';
import { packLookup } from './table/lookup.ts';

interface StepOrder extends Pick<StepRows, 'firstRow' | 'tableRows' | 'aid'> {
  step: Step;
  plan: StepPlan;
  /** The columns that it reads; or, if it filters, all of them. */
  chunk: Chunk;
  /** Of the columns that it reads: their places in the chunk, and their types. */
  places: number[];
  types: ColumnType[];
}

export interface StepOutput {
  rows: number;
  /** What it wrote; or, if it filters, all the columns. */
  columns: StoredColumn[];
  tallies: Map<string, Tally>;
}

export function applyStep(step: Step, rows: StepRows): StepResult {
  return rowSteps[step.step as keyof typeof rowSteps](rows, step as never);
}

function runRowStep(
  { step, chunk, places, ...order }: StepOrder,
  context: TaskContext,
): StepOutput {
  const decoded: Column[] = [];
  const decode = (place: number): Column => decodeColumn(chunk.columns[place], chunk.rows);
  const tallies = new Tallies();
  const { columns = [], keep } = applyStep(step, {
    ...order,
    count: chunk.rows,
    columns: places.map((place) => (decoded[place] ??= decode(place))),
    tallies,
  });
  const output = { rows: chunk.rows, tallies: tallies.byLabel };
  if (!keep) return { ...output, columns: columns.map((column) => storeColumn(column, context)) };

  const rows = rowsKept(keep);
  if (rows.length === 0) return { ...output, rows: 0, columns: [] };
  const kept = chunk.columns.map((_, place) => {
    context.report(place / chunk.columns.length);
    return storeColumn(takeRows(decoded[place] ?? decode(place), rows), context);
  });
  return { ...output, rows: rows.length, columns: kept };
}

/** `count` evenly spread rows of a chunk. */
function thinChunk(
  { chunk, count }: { chunk: Chunk; count: number },
  context: TaskContext,
): StepOutput {
  const rows = new Int32Array(count).map((_, i) => Math.floor((i * chunk.rows) / count));
  const columns = chunk.columns.map((blob) =>
    storeColumn(takeRows(decodeColumn(blob, chunk.rows), rows), context),
  );
  return { rows: count, columns, tallies: new Map() };
}

export const rowStepTasks = { runRowStep, thinChunk, hashRows, findRepeats, packLookup };
