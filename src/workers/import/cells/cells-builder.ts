import { READINGS_OF } from '../../../shared/cell-evidence.ts';
import type { ColumnType } from '../../../shared/table.ts';
import type { ColumnCells, TypedCells } from './column-cells.ts';

/** Where a chunk's rows are in their file. */
export type RowPlaces = Pick<ColumnCells, 'file' | 'lines' | 'unit'>;

/** Collects one column of a chunk, in any order. A cell that is never set is missing. */
export class CellsBuilder {
  readonly #places: RowPlaces;
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  #bytes = Buffer.allocUnsafeSlow(0);
  #used = 0;
  #typed: TypedCells | undefined;

  constructor(places: RowPlaces) {
    this.#places = places;
    this.#starts = new Int32Array(places.lines.length);
    this.#ends = new Int32Array(places.lines.length);
  }

  /** Text that is read as a CSV's cell would be, unless its column has a declared type. */
  setText(row: number, text: string): void {
    if (this.#used + 3 * text.length > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * (this.#used + Buffer.byteLength(text)) + 1024);
      this.#bytes.copy(larger, 0, 0, this.#used);
      this.#bytes = larger;
    }
    if (this.#typed) this.#typed.readings[row] = 0;
    this.#starts[row] = this.#used;
    this.#ends[row] = this.#used += this.#bytes.write(text, this.#used);
  }

  /** A value as a `NumberColumn` holds it. NaN is missing. */
  setValue(row: number, type: Exclude<ColumnType, 'text'>, value: number): void {
    const rows = this.#starts.length;
    this.#typed ??= { readings: new Uint8Array(rows), values: new Float64Array(rows) };
    this.#typed.readings[row] = Number.isNaN(value) ? 0 : READINGS_OF[type];
    this.#typed.values[row] = value;
    this.#ends[row] = this.#starts[row];
  }

  finish(): ColumnCells {
    const bytes = this.#bytes.subarray(0, this.#used);
    return { ...this.#places, bytes, starts: this.#starts, ends: this.#ends, typed: this.#typed };
  }
}
