import type { StoredTable } from '../../shared/chunks.ts';
import { Cancelled } from '../../shared/errors.ts';
import type { ColumnSummary } from '../../shared/table.ts';
import type { RowSample } from '../../workers/explore/sample.ts';
import type { ExploredChunk } from '../../workers/explore/values.ts';
import type { TaskInput, TaskName, TaskOutput } from '../../workers/tasks.ts';
import { positionOf } from '../api/profiles.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';

/** Rough nanoseconds to decode a cell and add it to a sum. */
const WORK_PER_CELL = 30;

/** What needs its rows in order (ranks, quartiles) is exact up to this size, and sampled beyond. */
export const SAMPLE_SIZE = { rows: 500_000, cells: 2 ** 23, leastRows: 10_000 };

export interface ScannerOptions {
  /** Once it is aborted, no further task starts. */
  signal?: AbortSignal;
  sampleSize?: typeof SAMPLE_SIZE;
}

export interface Column extends ColumnSummary {
  place: number;
  /** Text of two classes is read as 1 for this one, and 0 for the other. */
  positive?: string;
}

/** Runs tasks over a table's columns. Only a few chunks are in memory at once. */
export class Scanner {
  readonly rows: number;
  readonly columns: Column[];
  readonly #job: Job;
  readonly #table: StoredTable;
  readonly #options: ScannerOptions;

  constructor(job: Job, table: StoredTable, options: ScannerOptions = {}) {
    this.rows = table.dataset.rows;
    this.columns = table.dataset.columns.map((column, place) => ({ ...column, place }));
    this.#job = job;
    this.#table = table;
    this.#options = options;
  }

  column(name: string): Column {
    return this.columns[positionOf(this.#table.dataset, name)];
  }

  run<Name extends TaskName>(
    task: Name,
    cells: number,
    input: () => TaskInput<Name>,
  ): Promise<TaskOutput<Name>> {
    if (this.#options.signal?.aborted) return Promise.reject(new Cancelled());
    const work = cells * WORK_PER_CELL;
    return this.#job.add({ task, input, label: 'Exploring', family: 'data', work });
  }

  /** Results are taken in the items' order, so no sum depends on the number of threads. */
  each<Item, Result>(
    items: Iterable<Item>,
    start: (item: Item) => Promise<Result>,
    take: (result: Result) => void,
  ): Promise<void> {
    return inOrder(items, this.#job.threads + 1, start, take);
  }

  scan<Name extends TaskName>(
    task: Name,
    columns: readonly Column[],
    inputFor: (chunk: ExploredChunk, firstRow: number) => TaskInput<Name>,
    take: (output: TaskOutput<Name>) => void = () => undefined,
  ): Promise<void> {
    const { chunkRows } = this.#table;
    const places = columns.map(({ place }) => place);
    const positives = columns.map(({ positive }) => positive);
    let rowsSent = 0;
    const start = (index: number): Promise<TaskOutput<Name>> => {
      const firstRow = rowsSent;
      rowsSent += chunkRows[index];
      this.#job.expect((this.rows - rowsSent) * places.length * WORK_PER_CELL);
      return this.run(task, chunkRows[index] * places.length, () =>
        inputFor({ ...this.#table.read(index, places), positives }, firstRow),
      );
    };
    return this.each(chunkRows.keys(), start, take);
  }

  async sample(columns: readonly Column[]): Promise<RowSample> {
    const size = this.#options.sampleSize ?? SAMPLE_SIZE;
    const affordable = Math.max(size.leastRows, Math.floor(size.cells / columns.length));
    const rows = Math.min(this.rows, size.rows, affordable);
    const values = new Float64Array(new SharedArrayBuffer(8 * rows * columns.length));
    const sample = { rows, tableRows: this.rows, values };
    await this.scan('fillSample', columns, (chunk, firstRow) => ({ sample, chunk, firstRow }));
    return sample;
  }
}

export function sampledRowsOf({ rows, tableRows }: RowSample): number | null {
  return rows < tableRows ? rows : null;
}
