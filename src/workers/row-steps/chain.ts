import type { Chunk } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { rowsKept, takeRows } from '../table/select.ts';
import { storeColumn, type StoredColumn } from '../table/store.ts';
import { applyStep } from './registry.ts';
import { Tallies, type ReadyStep, type StepResult, type StepRows, type Tally } from './row-step.ts';
import { rearrange } from '../../shared/steps/rearrange.ts';

interface ChainOrder extends Pick<StepRows, 'firstRow' | 'tableRows'> {
  /** Only the first may filter by place. */
  steps: ReadyStep[];
  chunk: Chunk;
  /** Of the chunk's columns. */
  names: string[];
  /** The columns to give back, by the names that they have in the end. */
  wanted: string[];
}

export interface ChainOutput {
  rows: number;
  columns: StoredColumn[];
  /** For each step that any row reached: the rows that left it, and what it met. */
  steps: { rows: number; tallies: Map<string, Tally> }[];
}

/** A column that is decoded, and loses the rows that filters have dropped, only when it is read. */
class LazyColumn {
  #source: Uint8Array | Column;
  readonly #chunkRows: number;
  /** How many of the filters it has been through. */
  #filtered: number;

  constructor(source: Uint8Array | Column, chunkRows: number, filtered: number) {
    this.#source = source;
    this.#chunkRows = chunkRows;
    this.#filtered = filtered;
  }

  /** Each filter is the rows that it kept, among those that reached it. */
  read(filters: readonly Int32Array[]): Column {
    const source = this.#source;
    const column = source instanceof Uint8Array ? decodeColumn(source, this.#chunkRows) : source;
    this.#source = filters.slice(this.#filtered).reduce(takeRows, column);
    this.#filtered = filters.length;
    return this.#source;
  }
}

/** Takes one chunk through consecutive row steps. Nothing between them is stored. */
export function runRowSteps(
  { steps, chunk, names, wanted, ...place }: ChainOrder,
  context: TaskContext,
): ChainOutput {
  const table = new Map(
    names.map((name, at) => [name, new LazyColumn(chunk.columns[at], chunk.rows, 0)]),
  );
  const filters: Int32Array[] = [];
  const output: ChainOutput = { rows: chunk.rows, columns: [], steps: [] };

  for (const [done, ready] of steps.entries()) {
    context.report(done / (steps.length + 1));
    const { plan } = ready;
    const tallies = new Tallies();
    // A step that filters by place has been told what it needs of its columns.
    const reads = plan.filters === 'byPlace' ? [] : plan.reads;
    const columns = reads.map((name) => table.get(name)!.read(filters));
    const result = applyNamed(ready, { ...place, count: output.rows, columns, tallies });

    const kept = result.keep && rowsKept(result.keep);
    if (kept && kept.length < output.rows) output.rows = filters[filters.push(kept) - 1].length;
    output.steps.push({ rows: output.rows, tallies: tallies.byLabel });
    if (output.rows === 0) return output;
    rearrange(table, plan, (at) => new LazyColumn(result.columns![at], chunk.rows, filters.length));
  }
  output.columns = wanted.map((name) => {
    context.stopIfCancelled();
    return storeColumn(table.get(name)!.read(filters), context);
  });
  return output;
}

function applyNamed(
  { name, step, plan, types, aid }: ReadyStep,
  rows: Omit<StepRows, 'plan' | 'types' | 'aid'>,
): StepResult {
  if (!plan.filters && !plan.writes?.length) return {};
  try {
    return applyStep(step, { ...rows, plan, types, aid });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
