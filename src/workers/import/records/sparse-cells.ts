import { READINGS_OF } from '../../../shared/cell-evidence.ts';
import type { ColumnType } from '../../../shared/table.ts';
import type { CellSource, ColumnCells, TypedCells } from '../cells/column-cells.ts';

const NONE = -1;

// The fields of an entry.
const NEXT = 0;
const ROW = 1;
const START = 2;
const END = 3;
const FIELDS = 4;

/** In place of a start. The entry's end then holds its readings. */
const TYPED = -1;

export type ValueType = Exclude<ColumnType, 'text'>;

/** What stands in the cells that a row leaves out: a value, or text that lies in the bytes. */
export type Filler = { type: ValueType; value: number } | { start: number; end: number };

export interface SparseOptions {
  file: string;
  unit?: ColumnCells['unit'];
  hasOwnNulls?: boolean;
  /** Without one, a cell that is never set is missing. */
  fillerOf?: (column: number) => Filler | undefined;
}

/**
 * Collects a chunk row by row, and gives it out column by column. Each column is a linked list of
 * the cells that were set, so memory follows the size of the text, however wide the table is.
 * Of two entries for a cell, the later counts.
 */
export class SparseCells implements CellSource {
  readonly garbled = [];
  readonly hasOwnNulls: boolean | undefined;
  readonly #bytes: Buffer;
  readonly #options: SparseOptions;
  readonly #lines: number[] = [];
  readonly #firsts: Int32Array;
  readonly #lasts: Int32Array;
  #entries = new Int32Array(FIELDS * 1024);
  #values = new Float64Array(1024);
  #count = 0;
  #output: (ColumnCells & { typed: TypedCells }) | undefined;

  /** Text cells lie in `bytes`. A column past `width` has only its filler. */
  constructor(bytes: Buffer, width: number, options: SparseOptions) {
    this.#bytes = bytes;
    this.#options = options;
    this.hasOwnNulls = options.hasOwnNulls;
    this.#firsts = new Int32Array(width).fill(NONE);
    this.#lasts = new Int32Array(width);
  }

  get rows(): number {
    return this.#lines.length;
  }

  startRow(line: number): void {
    this.#lines.push(line);
  }

  setText(column: number, start: number, end: number): void {
    this.#append(column, start, end, 0);
  }

  /** NaN is missing. */
  setValue(column: number, type: ValueType, value: number): void {
    this.#append(column, TYPED, Number.isNaN(value) ? 0 : READINGS_OF[type], value);
  }

  setMissing(column: number): void {
    this.#append(column, TYPED, 0, 0);
  }

  column(index: number): ColumnCells {
    const output = (this.#output ??= this.#allocate());
    const { starts, ends } = output;
    const { readings, values } = output.typed;
    const filler = index < 0 ? undefined : this.#options.fillerOf?.(index);
    const text = filler && 'start' in filler ? filler : undefined;
    const typed = filler && 'type' in filler ? filler : undefined;
    starts.fill(text?.start ?? 0);
    ends.fill(text?.end ?? 0);
    readings.fill(typed ? READINGS_OF[typed.type] : 0);
    if (typed) values.fill(typed.value);

    const entries = this.#entries;
    let hasValues = typed !== undefined;
    let entry = index >= 0 && index < this.#firsts.length ? this.#firsts[index] : NONE;
    for (; entry !== NONE; entry = entries[FIELDS * entry + NEXT]) {
      const row = entries[FIELDS * entry + ROW];
      const start = entries[FIELDS * entry + START];
      const end = entries[FIELDS * entry + END];
      const isTyped = start === TYPED;
      starts[row] = isTyped ? 0 : start;
      ends[row] = isTyped ? 0 : end;
      readings[row] = isTyped ? end : 0;
      values[row] = this.#values[entry];
      hasValues ||= readings[row] !== 0;
    }
    return hasValues ? output : { ...output, typed: undefined };
  }

  #allocate(): ColumnCells & { typed: TypedCells } {
    const { rows } = this;
    return {
      file: this.#options.file,
      unit: this.#options.unit,
      bytes: this.#bytes,
      starts: new Int32Array(rows),
      ends: new Int32Array(rows),
      lines: Float64Array.from(this.#lines),
      typed: { readings: new Uint8Array(rows), values: new Float64Array(rows) },
    };
  }

  #append(column: number, start: number, end: number, value: number): void {
    if (this.#count === this.#values.length) this.#grow();
    const entry = this.#count++;
    const entries = this.#entries;
    entries[FIELDS * entry + NEXT] = NONE;
    entries[FIELDS * entry + ROW] = this.#lines.length - 1;
    entries[FIELDS * entry + START] = start;
    entries[FIELDS * entry + END] = end;
    this.#values[entry] = value;
    if (this.#firsts[column] === NONE) this.#firsts[column] = entry;
    else entries[FIELDS * this.#lasts[column] + NEXT] = entry;
    this.#lasts[column] = entry;
  }

  #grow(): void {
    const entries = new Int32Array(2 * this.#entries.length);
    const values = new Float64Array(2 * this.#values.length);
    entries.set(this.#entries);
    values.set(this.#values);
    this.#entries = entries;
    this.#values = values;
  }
}
