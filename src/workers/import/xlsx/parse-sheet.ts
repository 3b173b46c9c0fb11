import { MOST_EXAMPLES, READINGS_OF } from '../../../shared/cell-evidence.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { CellSource, ColumnCells } from '../cells/column-cells.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import type { Irregularities, Irregularity } from '../delimited/rows.ts';
import { judgeTotals } from '../totals.ts';
import { readBytes } from '../text/text-file.ts';
import { KIND_BITS, REPEATED_HEADER, type Span, SPOOLED_KINDS } from './spool.ts';

const KIND_MASK = (1 << KIND_BITS) - 1;
const TEXT = SPOOLED_KINDS.indexOf('text');
const READINGS = SPOOLED_KINDS.map((kind) => READINGS_OF[kind]);

export interface ParseSheetInput {
  spool: { name: string; path: string };
  /** For each column of the table, its column in the sheet. */
  columns: number[];
  span: Span;
  endsSheet: boolean;
  /** Blank rows stay, so that results line up with the sheet. */
  keepsAllRows: boolean;
  plan: ChunkPlan;
}

export function parseSheet(input: ParseSheetInput, context: TaskContext): ParsedChunk {
  const rows = new SpooledRows(input);
  return { ...readChunk(rows, input.plan, context), irregularities: rows.irregularities };
}

/** A span of a spool, to be read a column at a time. Text stays where it is in the span's bytes. */
class SpooledRows implements CellSource {
  readonly garbled = [];
  readonly irregularities: Irregularities = {};
  rows = 0;
  readonly #file: string;
  readonly #bytes: Buffer;
  readonly #stride: number;
  /** At `column * stride + row`, where that cell starts in the bytes, or 0 if there is none. */
  readonly #offsets: Int32Array;
  readonly #lines: Float64Array;

  constructor({ spool, columns, span, endsSheet, keepsAllRows }: ParseSheetInput) {
    const bytes = readBytes(spool, span.start, span.end);
    this.#file = spool.name;
    this.#bytes = bytes;
    this.#stride = span.rows;
    this.#offsets = new Int32Array(span.rows * columns.length);
    this.#lines = new Float64Array(span.rows);
    const places = new Int32Array(columns[columns.length - 1] + 1);
    columns.forEach((column, place) => (places[column] = place));

    for (let at = 0; at < bytes.length;) {
      const number = bytes.readUInt32LE(at);
      const cells = bytes.readUInt32LE(at + 4);
      at += 8;
      if (cells === REPEATED_HEADER || (cells === 0 && !keepsAllRows)) {
        this.#note(cells === 0 ? 'blank' : 'repeatedHeader', number);
        continue;
      }
      for (let cell = 0; cell < cells; cell++) {
        const tag = bytes.readUInt32LE(at);
        this.#offsets[places[tag >> KIND_BITS] * span.rows + this.rows] = at;
        at += (tag & KIND_MASK) === TEXT ? 8 + bytes.readUInt32LE(at + 4) : 12;
      }
      this.#lines[this.rows++] = number;
    }
    if (endsSheet && !keepsAllRows && this.rows > 0) {
      const outline = (row: number): string[] =>
        columns.map((_, place) => (row < 0 ? '' : this.#outlineAt(place, row)));
      const totals = judgeTotals(outline(this.rows - 1), outline(this.rows - 2));
      if (totals) this.#note(totals, this.#lines[this.rows - 1]);
      if (totals === 'totalsSkipped') this.rows--;
    }
  }

  column(index: number): ColumnCells {
    const { rows } = this;
    const bytes = this.#bytes;
    const starts = new Int32Array(rows);
    const ends = new Int32Array(rows);
    const cells: ColumnCells = {
      file: this.#file,
      bytes,
      starts,
      ends,
      lines: this.#lines,
      unit: 'row',
    };
    if (index < 0) return cells;

    for (let row = 0; row < rows; row++) {
      const at = this.#offsets[index * this.#stride + row];
      if (at === 0) continue;
      const kind = bytes[at] & KIND_MASK;
      if (kind === TEXT) {
        starts[row] = at + 8;
        ends[row] = at + 8 + bytes.readUInt32LE(at + 4);
        continue;
      }
      const value = bytes.readDoubleLE(at + 4);
      if (Number.isNaN(value)) continue;
      cells.typed ??= { readings: new Uint8Array(rows), values: new Float64Array(rows) };
      cells.typed.readings[row] = READINGS[kind];
      cells.typed.values[row] = value;
    }
    return cells;
  }

  /** The start of a cell's text, with 0 standing for any value. */
  #outlineAt(place: number, row: number): string {
    const bytes = this.#bytes;
    const at = this.#offsets[place * this.#stride + row];
    if (at === 0) return '';
    if ((bytes[at] & KIND_MASK) !== TEXT) return '0';
    return bytes.toString('utf8', at + 8, at + 8 + Math.min(100, bytes.readUInt32LE(at + 4)));
  }

  #note(kind: Irregularity, line: number): void {
    const sighting = (this.irregularities[kind] ??= { count: 0, examples: [] });
    if (++sighting.count > MOST_EXAMPLES) return;
    sighting.examples.push({ file: this.#file, line, text: '', unit: 'row' });
  }
}
