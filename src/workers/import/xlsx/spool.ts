import type { ScratchFile } from '../archive/scratch-file.ts';
import type { CellValue } from './cell-values.ts';
import type { SheetRow } from './sheet-parser.ts';

/*
 * A sheet's XML can only be read from its start, so its table is copied once to a spool, any part
 * of which can be read again on any thread. All is little-endian:
 *
 *   row    its number (32 bits), its count of cells (32 bits), the cells
 *   cell   column * 8 + kind (32 bits), and then a double, or a length (32 bits) and UTF-8
 */

export const SPOOLED_KINDS = ['text', 'number', 'boolean', 'date', 'time'] as const;
export const KIND_BITS = 3;

/** In place of a row's count of cells. */
export const REPEATED_HEADER = 2 ** 32 - 1;

/** A missing cell is a number that is NaN. */
const KIND_CODES: Record<CellValue['kind'], number> = {
  text: SPOOLED_KINDS.indexOf('text'),
  number: SPOOLED_KINDS.indexOf('number'),
  boolean: SPOOLED_KINDS.indexOf('boolean'),
  date: SPOOLED_KINDS.indexOf('date'),
  time: SPOOLED_KINDS.indexOf('time'),
  duration: SPOOLED_KINDS.indexOf('number'),
  error: SPOOLED_KINDS.indexOf('number'),
  uncalculated: SPOOLED_KINDS.indexOf('number'),
};

/** Fewer rows than a chunk of the widest table has. */
const SPAN_ROWS = 128;
const SPAN_BYTES = 2 ** 18;

/** Whole rows of a spool. */
export interface Span {
  start: number;
  end: number;
  rows: number;
}

export class SpoolWriter {
  /** Short, end to end, and never none. Chunks are made of them. */
  readonly spans: Span[] = [{ start: 0, end: 0, rows: 0 }];
  readonly #output: ScratchFile;
  #nextRow: number;

  constructor(output: ScratchFile, firstRow: number) {
    this.#output = output;
    this.#nextRow = firstRow;
  }

  addRow({ number, columns, values }: SheetRow): void {
    const output = this.#output;
    this.#startRow(number, values.length);
    values.forEach(({ kind, value }, at) => {
      output.writeCount((columns[at] << KIND_BITS) | KIND_CODES[kind]);
      if (kind === 'text') {
        output.writeCount(Buffer.byteLength(value));
        output.writeText(value);
      } else output.writeNumber(typeof value === 'number' ? value : NaN);
    });
    this.#endRow();
  }

  addRepeatedHeader(number: number): void {
    this.#startRow(number, REPEATED_HEADER);
    this.#endRow();
  }

  /** The rows that the sheet leaves out above it are written as rows with no cells. */
  #startRow(number: number, cells: number): void {
    for (; this.#nextRow <= number; this.#nextRow++) {
      this.#output.writeCount(this.#nextRow);
      this.#output.writeCount(this.#nextRow < number ? 0 : cells);
      if (this.#nextRow < number) this.#endRow();
    }
  }

  #endRow(): void {
    const end = this.#output.size;
    const span = this.spans[this.spans.length - 1];
    if (span.rows < SPAN_ROWS && span.end - span.start < SPAN_BYTES) {
      span.end = end;
      span.rows++;
    } else this.spans.push({ start: span.end, end, rows: 1 });
  }
}
