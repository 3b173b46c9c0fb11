import { READINGS_OF } from '../../../shared/cell-evidence.ts';
import type { RowPlaces } from '../cells/cells-builder.ts';
import type { ColumnCells, TypedCells } from '../cells/column-cells.ts';
import { checkBlock } from './columnar-file.ts';
import { numberReader, TOO_LARGE } from './scalar-numbers.ts';
import { checkCell, checkUtf8, textAt } from './scalar-text.ts';
import { columnTypeOf, type Scalar } from './scalar.ts';
import { NO_VALUE, type Picked, type Values } from './values.ts';

const SHORT_COPY = 48;

/**
 * Collects the columns of a chunk, one after another in the same arrays. Rows come in order, and
 * many at a time. Rows that pick the same entry of a dictionary share its bytes.
 */
export class ColumnWriter {
  readonly #places: RowPlaces;
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  readonly #typed: TypedCells;
  #hasTyped = false;
  #bytes = Buffer.allocUnsafeSlow(0);
  #used = 0;
  #row = 0;
  /** For each of the latest values, one more than the first row that has it as text. */
  #written: { values: Values; rows: Int32Array } | undefined;

  constructor(places: RowPlaces) {
    const rows = places.lines.length;
    this.#places = places;
    this.#starts = new Int32Array(rows);
    this.#ends = new Int32Array(rows);
    this.#typed = { readings: new Uint8Array(rows), values: new Float64Array(rows) };
  }

  /** The number in its file of the row that comes next. */
  get line(): number {
    return this.#places.lines[Math.min(this.#row, this.#starts.length - 1)];
  }

  /** Begins a column in which every cell is missing. */
  begin(): void {
    this.#starts.fill(0);
    this.#ends.fill(0);
    this.#typed.readings.fill(0);
    this.#hasTyped = false;
    this.#written = undefined;
    this.#used = 0;
    this.#row = 0;
  }

  addValues(scalar: Scalar, picked: Picked): void {
    const type = columnTypeOf(scalar);
    if (type === 'text') this.#addTexts(scalar, picked);
    else this.#addNumbers(scalar, picked, READINGS_OF[type]);
  }

  addJson(json: string): void {
    if (json !== 'null') this.#writeText(json);
    this.#row++;
  }

  /** Good until the next column begins. */
  finish(): ColumnCells {
    const bytes = this.#bytes.subarray(0, this.#used);
    const typed = this.#hasTyped ? this.#typed : undefined;
    return { ...this.#places, bytes, starts: this.#starts, ends: this.#ends, typed };
  }

  #addNumbers(scalar: Scalar, { values, picks }: Picked, reading: number): void {
    const { readings, values: numbers } = this.#typed;
    const read = numberReader(scalar, values);
    const first = this.#row;
    for (let i = 0; i < picks.length; i++) {
      if (picks[i] === NO_VALUE) continue;
      const value = read(picks[i]);
      if (value === TOO_LARGE) {
        this.#row = first + i;
        this.#writeText(textAt(scalar, values, picks[i]));
      } else if (!Number.isNaN(value)) {
        numbers[first + i] = value;
        readings[first + i] = reading;
      }
    }
    this.#hasTyped = true;
    this.#row = first + picks.length;
  }

  #addTexts(scalar: Scalar, { values, picks }: Picked): void {
    if (this.#written?.values !== values) {
      this.#written = { values, rows: new Int32Array(values.count) };
    }
    const { rows } = this.#written;
    const starts = this.#starts;
    const ends = this.#ends;
    const bounds = scalar.kind === 'text' ? values.bounds : undefined;
    for (let i = 0; i < picks.length; i++, this.#row++) {
      const pick = picks[i];
      if (pick === NO_VALUE) continue;
      if (rows[pick] > 0) {
        starts[this.#row] = starts[rows[pick] - 1];
        ends[this.#row] = ends[rows[pick] - 1];
        continue;
      }
      rows[pick] = this.#row + 1;
      if (bounds) this.#copyText(values.bytes, bounds.starts[pick], bounds.ends[pick]);
      else this.#writeText(textAt(scalar, values, pick));
    }
  }

  #copyText(source: Buffer, start: number, end: number): void {
    const at = this.#reserve(end - start);
    const bytes = this.#bytes;
    let isAscii = false;
    if (end - start > SHORT_COPY) {
      source.copy(bytes, at, start, end);
    } else {
      let bits = 0;
      for (let i = start; i < end; i++) bits |= bytes[at + i - start] = source[i];
      isAscii = bits < 0x80;
    }
    if (!isAscii) checkUtf8(source.subarray(start, end));
  }

  #writeText(text: string): void {
    const at = this.#reserve(Buffer.byteLength(text));
    this.#bytes.write(text, at);
  }

  /** Makes room for the text of the current row, and says where. */
  #reserve(length: number): number {
    checkCell(length);
    const at = this.#used;
    this.#used += length;
    if (this.#used > this.#bytes.length) {
      checkBlock(this.#used);
      const larger = Buffer.allocUnsafeSlow(2 * this.#used + 1024);
      this.#bytes.copy(larger, 0, 0, at);
      this.#bytes = larger;
    }
    this.#starts[this.#row] = at;
    this.#ends[this.#row] = this.#used;
    return at;
  }
}
