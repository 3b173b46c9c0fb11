import { MOST_EXAMPLES, type Sighting } from '../../../shared/cell-evidence.ts';
import type { Kernels } from '../../kernels/kernels.ts';
import type { Scope } from '../../pool/arena.ts';
import type { CellSource, ColumnCells } from '../cells/column-cells.ts';
import { SPACE } from '../text/text-file.ts';
import { judgeTotals } from '../totals.ts';
import { cellsOf, type Records } from './records.ts';

/** The ways in which a record can fail to be a plain row of its table. */
export type Irregularity =
  'short' | 'long' | 'blank' | 'repeatedHeader' | 'strayQuote' | 'totals' | 'totalsSkipped';

export type Irregularities = Partial<Record<Irregularity, Sighting>>;

export interface RowRules {
  file: string;
  firstLine: number;
  width: number;
  /** The header's cells as written, if there is a header. */
  header: string[] | null;
  /** Rows that are too long or hold only separators stay, so that results line up with the file. */
  keepsAll: boolean;
  endsFile: boolean;
}

/** The records that are rows of the table, to be read a column at a time. */
export class Rows implements CellSource {
  readonly irregularities: Irregularities = {};
  readonly rows: number;
  readonly garbled: number[] = [];
  readonly #records: Records;
  readonly #rules: RowRules;
  readonly #kernels: Kernels;
  readonly #bounds: Int32Array;
  /** For each row, its first cell and the cell after its last. */
  readonly #spans: Int32Array;
  readonly #cells: ColumnCells;

  constructor(scope: Scope, kernels: Kernels, records: Records, rules: RowRules) {
    this.#records = records;
    this.#rules = rules;
    this.#kernels = kernels;
    this.#bounds = scope.adopt<Int32Array>(Int32Array, records.bounds);
    this.#spans = scope.uncleared(Int32Array, 2 * records.count);
    const lines = new Float64Array(records.count);
    let rows = 0;
    let last = -1;
    let lastButOne = -1;
    for (let record = 0; record < records.count; record++) {
      if (!this.#admit(record, rows)) continue;
      this.#spans[2 * rows] = records.firstCells[record];
      this.#spans[2 * rows + 1] = records.firstCells[record + 1];
      lines[rows++] = rules.firstLine + records.lines[record];
      lastButOne = last;
      last = record;
    }
    if (rules.endsFile && last >= 0 && !rules.keepsAll) {
      const above = lastButOne < 0 ? [] : cellsOf(records, lastButOne);
      const totals = judgeTotals(cellsOf(records, last), above);
      if (totals) this.#note(totals, last);
      if (totals === 'totalsSkipped') rows--;
    }
    for (const record of records.strayQuotes) this.#note('strayQuote', record);
    this.rows = rows;
    this.#cells = {
      file: rules.file,
      bytes: records.bytes,
      starts: scope.uncleared(Int32Array, rows),
      ends: scope.uncleared(Int32Array, rows),
      lines,
    };
  }

  column(index: number): ColumnCells {
    const { starts, ends } = this.#cells;
    const [bounds, spans] = [this.#bounds.byteOffset, this.#spans.byteOffset];
    this.#kernels.gatherColumn(bounds, spans, this.rows, index, starts.byteOffset, ends.byteOffset);
    return this.#cells;
  }

  #admit(record: number, row: number): boolean {
    const { firstCells, bounds, offsets } = this.#records;
    const { width, keepsAll } = this.#rules;
    const first = firstCells[record];
    const end = firstCells[record + 1];

    if (this.#areBlank(first, end)) {
      const isQuotedOnly = end - first === 1 && this.#isQuoted(bounds[2 * first], offsets[record]);
      if (end - first === 1 && width > 1) return false;
      if ((isQuotedOnly && width === 1) || (keepsAll && end - first > 1)) return true;
      this.#note('blank', record);
      return false;
    }
    if (this.#repeatsHeader(record)) {
      this.#note('repeatedHeader', record);
      return false;
    }
    if (end - first < width) this.#note('short', record);
    if (this.#areBlank(first + width, end)) return true;
    this.#note('long', record);
    if (keepsAll) this.garbled.push(row);
    return keepsAll;
  }

  #isQuoted(cellStart: number, recordStart: number): boolean {
    return cellStart > recordStart && this.#records.bytes[cellStart - 1] !== SPACE;
  }

  #areBlank(firstCell: number, endCell: number): boolean {
    const { bytes, bounds } = this.#records;
    for (let cell = firstCell; cell < endCell; cell++) {
      for (let i = bounds[2 * cell]; i < bounds[2 * cell + 1]; i++) {
        if (bytes[i] > SPACE) return false;
      }
    }
    return true;
  }

  /** Files joined end to end repeat it. With one column, or numbers for names, it could be data. */
  #repeatsHeader(record: number): boolean {
    const { header, width } = this.#rules;
    const { bytes, bounds, firstCells } = this.#records;
    const first = firstCells[record];
    if (!header || width < 2 || firstCells[record + 1] - first < width) return false;
    const initial = header[1].charCodeAt(0);
    if (initial < 0x80 && bytes[bounds[2 * first + 2]] !== initial) return false;
    if (bounds[2 * first + 3] - bounds[2 * first + 2] !== Buffer.byteLength(header[1]))
      return false;
    const cells = cellsOf(this.#records, record);
    cells[0] = cells[0].replace(/^\ufeff/, '');
    return header.every((name, at) => name === cells[at]) && /\p{L}/u.test(header.join(''));
  }

  #note(kind: Irregularity, record: number): void {
    const sighting = (this.irregularities[kind] ??= { count: 0, examples: [] });
    if (++sighting.count > MOST_EXAMPLES) return;
    const { file, firstLine } = this.#rules;
    sighting.examples.push({ file, line: firstLine + this.#records.lines[record], text: '' });
  }
}
