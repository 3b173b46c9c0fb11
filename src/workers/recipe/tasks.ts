import type { Chunk } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { StepReport } from '../../shared/preparation.ts';
import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { rowRange, storedFeature, type Feature } from '../frame/feature.ts';
import { sharedArray, toFeature, type FrameColumn } from '../frame/frame.ts';
import { markDropped, otherRows, trainingRows, unmarked } from '../frame/parts.ts';
import type { Target } from '../frame/target.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { takeRows } from '../table/select.ts';
import { storeColumn, type StoredColumn } from '../table/store.ts';
import { RecipeFitter } from './fitter.ts';
import { countColumns, extendFitting, fitSteps, rankFeatures, type PlacedStep } from './fitting.ts';
import { applyRecipe, implementations, type FittedRecipe } from './recipe.ts';
import { ShownColumns, type ShownColumn } from './shown-columns.ts';

interface TableOrder {
  rows: number;
  columns: ColumnShape[];
  inputs: FrameColumn[];
  /** Without one, all rows are training rows. */
  target: (Target & { name: string; parts: Uint8Array }) | null;
  seed: number;
  steps: PlacedStep[];
}

export interface FittedTable {
  recipe: FittedRecipe;
  /** One for each of the steps. */
  reports: StepReport[];
  columns: ShownColumn[];
  /** By row, in shared memory: 1 if it goes. Null if none does. */
  dropped: Uint8Array | null;
}

/** Fits the steps as a run's final fit would. A broken one is reported, and the rest go on. */
function fitTable(order: TableOrder, context: TaskContext): FittedTable {
  const { steps, seed } = order;
  const parts = order.target?.parts ?? new Uint8Array(order.rows);
  const inputs = order.inputs.map(toFeature);
  const target = order.target && {
    ...storedFeature(order.target.name, order.target.values),
    ...(order.target.classes && { categories: () => order.target!.classes! }),
  };
  const training = trainingRows(parts);
  const fitter = new RecipeFitter(inputs, { rows: training, target, seed });
  const shown = new ShownColumns(order.columns, inputs, rowRange(0, order.rows));
  const allOthers = otherRows(parts);
  let others = allOthers;
  const countRows = (): number => fitter.training.rows.length + others.length;

  const reports = steps.map(({ index, step }, done): StepReport => {
    context.report(done / steps.length);
    const before = countRows();
    try {
      const { isSkipped, warnings, findings, sieve } = fitter.add(step);
      if (sieve?.takesAllRows) others = sieve.keep(others);
      const { keepsUnits = false } = implementations[step.step as FittedStepName];
      shown.follow(fitter.features, index, keepsUnits);
      const rows = isSkipped ? null : { in: before, out: countRows() };
      return { error: null, rows, notes: [...warnings, ...findings] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error: error.message, rows: null, notes: [] };
    }
  });

  const dropped = countRows() < order.rows ? sharedArray(Uint8Array, order.rows) : null;
  if (dropped) {
    markDropped(training, fitter.training.rows, dropped);
    markDropped(allOthers, others, dropped);
  }
  return { recipe: fitter.recipe, reports, columns: shown.list(steps.at(-1)!.index), dropped };
}

interface ChunkOrder extends Pick<FittedTable, 'recipe' | 'dropped'> {
  inputs: FrameColumn[];
  /** The places of the features to write. */
  features: number[];
  /** Columns that only lose their dropped rows. */
  chunk: Chunk;
  firstRow: number;
}

/** Gives the features, and then the chunk's own columns. */
function writeFittedChunk(
  { recipe, dropped, inputs, features, chunk, firstRow }: ChunkOrder,
  context: TaskContext,
): { rows: number; columns: StoredColumn[] } {
  const rows = unmarked(rowRange(firstRow, chunk.rows), dropped);
  if (rows.length === 0) return { rows: 0, columns: [] };
  const made = applyRecipe(recipe, inputs.map(toFeature));
  const written = features.map((place, done) => {
    context.report(done / (features.length + chunk.columns.length));
    return storeColumn(toColumn(made[place], rows), context);
  });
  const inChunk = new Int32Array(rows).map((row) => row - firstRow);
  const passed = chunk.columns.map((blob) =>
    storeColumn(takeRows(decodeColumn(blob, chunk.rows), inChunk), context),
  );
  return { rows: rows.length, columns: [...written, ...passed] };
}

function toColumn(feature: Feature, rows: Uint32Array): Column {
  const values = new Float64Array(rows.length);
  feature.read(rows, values);
  if (!feature.categories) return { kind: 'numbers', values };
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) codes[i] = values[i] >= 0 ? values[i] : -1;
  return { kind: 'text', codes, dictionary: [...feature.categories()] };
}

export const fittedStepTasks = {
  fitSteps,
  extendFitting,
  countColumns,
  rankFeatures,
  fitTable,
  writeFittedChunk,
};
