import type { StoredTable } from '../../shared/chunks.ts';
import { toCell, type Cell, type ColumnType } from '../../shared/table.ts';
import type { ChosenRows } from '../../workers/explain/rows.ts';
import type { Sample } from '../../workers/explain/sample.ts';
import { runTable, type RunTable } from '../diagnostics/run-table.ts';
import { locate } from '../experiment/roles.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import type { Subject } from './subject.ts';

const MOST_SAMPLE_CELLS = 4_000_000;
const MOST_TRAINING_ROWS = 5000;

export function traits(label: string, work = 1e7): TaskTraits {
  return { label, family: 'data', work };
}

export function sharedValues(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

/** The most rows whose inputs are held at once, unless the user asks for more. */
export function mostSampled({ inputs }: Subject): number {
  return Math.floor(MOST_SAMPLE_CELLS / Math.max(1, inputs.length));
}

export function cellAt(sample: Sample, column: number, row: number, type: ColumnType): Cell {
  const value = sample.values[column * sample.count + row];
  const labels = sample.labels[column];
  return labels ? (labels[value] ?? null) : toCell(type, value);
}

/** Reads some rows of the table that a model was trained and tested on. */
export class Reader {
  readonly tables: RunTable;
  readonly #job: Job;
  readonly #subject: Subject;

  private constructor(job: Job, subject: Subject, tables: RunTable) {
    this.tables = tables;
    this.#job = job;
    this.#subject = subject;
  }

  static async open(job: Job, subject: Subject): Promise<Reader> {
    return new Reader(job, subject, await runTable(job, subject.core, subject.run));
  }

  /** Of the inputs. It is read once for each model. */
  static async trainingSample(job: Job, subject: Subject): Promise<Sample> {
    if (subject.kept.training) return subject.kept.training;
    const reader = await Reader.open(job, subject);
    const most = Math.min(MOST_TRAINING_ROWS, mostSampled(subject));
    const { rows } = await reader.choose('training', most);
    return (subject.kept.training = await reader.inputs([...rows]));
  }

  get table(): StoredTable {
    return this.tables.table;
  }

  get heldOut(): { heldOut: Uint8Array | null; classes: number; tableRows: number } {
    const { project, summary, shape } = this.#subject;
    const heldOut = project.models.heldOut(summary.id);
    return { heldOut, classes: shape.classes, tableRows: this.table.dataset.rows };
  }

  typeOf(name: string): ColumnType {
    return this.table.dataset.columns[this.#placeOf(name)].type;
  }

  async choose(
    part: ChosenRows['part'],
    most: number,
  ): Promise<ChosenRows & { actual: Float64Array }> {
    const { experiment, classes } = this.#subject.run;
    const chosen = await this.#job.add({
      task: 'chooseExplainedRows',
      input: { ...this.heldOut, part, most },
      ...traits('Choosing rows'),
    });
    const { rows, actual } = chosen;
    if (actual) return { ...chosen, actual };
    const target = await this.read([...rows], [experiment.target]);
    const labelled = await this.#job.add({
      task: 'keepLabelled',
      input: { rows, target, type: this.typeOf(experiment.target), classes },
      ...traits('Choosing rows'),
    });
    return { ...chosen, ...labelled };
  }

  inputs(rows: number[]): Promise<Sample> {
    return this.read(rows, this.#subject.shape.inputs);
  }

  /** The rows ascend. Only the chunks that have any are read. */
  async read(rows: number[], names: readonly string[]): Promise<Sample> {
    const { table } = this;
    const known = new Map(table.dataset.columns.map(({ name }, place) => [name, place]));
    const places = names.map((name) => known.get(name) ?? this.#placeOf(name));
    const count = rows.length;
    const values = sharedValues(count * names.length);
    const codes = places.map((place) =>
      table.dataset.columns[place].type === 'text' ? new Map<string, number>() : null,
    );
    await inOrder(
      sliceByChunk(rows, table.chunkRows),
      this.#job.threads + 1,
      ({ index, first, own }) =>
        this.#job.add({
          task: 'pickExplainedRows',
          input: { chunk: table.read(index, places), rows: own, into: { count, values }, first },
          ...traits('Reading the rows', table.chunkRows[index] * names.length * 15),
        }),
      (lists, { first, own }) =>
        lists.forEach((labels, column) => {
          const all = codes[column];
          if (!labels || !all) return;
          for (const label of labels) if (!all.has(label)) all.set(label, all.size);
          const start = column * count + first;
          for (let at = start; at < start + own.length; at++) {
            values[at] = all.get(labels[values[at]]) ?? NaN;
          }
        }),
    );
    return { count, values, labels: codes.map((all) => all && [...all.keys()]) };
  }

  #placeOf(name: string): number {
    return locate(this.table.dataset, name, 'for the model');
  }
}

/** For each chunk that has some of the rows: where they start in the list, and their places in it. */
function* sliceByChunk(
  rows: number[],
  chunkRows: number[],
): Generator<{ index: number; first: number; own: number[] }> {
  let start = 0;
  let next = 0;
  for (const [index, size] of chunkRows.entries()) {
    const first = next;
    while (rows[next] < start + size) next++;
    const own = rows.slice(first, next).map((row) => row - start);
    if (own.length > 0) yield { index, first, own };
    start += size;
  }
}
