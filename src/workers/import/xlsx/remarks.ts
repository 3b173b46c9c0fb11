import { type Example, MOST_EXAMPLES, type Sighting } from '../../../shared/cell-evidence.ts';
import type { Change } from '../../../shared/receipt.ts';
import { counted, listed, quoted } from '../../../shared/wording.ts';
import { referenceTo, rowOf } from './references.ts';
import type { SheetRow } from './sheet-parser.ts';

const RECALCULATE = 'Open the workbook in Excel or LibreOffice, and save it again.';

/** How often something occurs, and the first few places as the sheet names them. */
class Places {
  count = 0;
  readonly #first: string[] = [];

  add(place: string): void {
    if (++this.count <= MOST_EXAMPLES) this.#first.push(place);
  }

  cite(noun: string): string {
    const more = this.count > MOST_EXAMPLES ? '…' : '';
    return `${counted(this.count, noun)} (${this.#first.join(', ')}${more})`;
  }
}

/** The ways in which a sheet's table is read otherwise than the sheet shows it. */
export class Remarks {
  readonly #file: string;
  readonly #hidden = new Places();
  readonly #merged = new Places();
  readonly #uncalculated = new Places();
  readonly #errors = new Places();
  readonly #errorsByColumn = new Map<number, Sighting>();
  readonly #durationColumns = new Set<number>();
  /** Merges that are met before the table has been found. */
  #waiting: string[] = [];
  #topRow: number | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  startTable(topRow: number): void {
    this.#topRow = topRow;
    for (const range of this.#waiting) this.noteMerge(range);
    this.#waiting = [];
  }

  /** A merged title is no matter. */
  noteMerge(range: string): void {
    const lastCell = /^[A-Z]{1,4}\d{1,8}:([A-Z]{1,4}\d{1,8})$/i.exec(range)?.[1];
    if (!lastCell) return;
    if (this.#topRow === undefined) this.#waiting.push(range);
    else if (rowOf(lastCell) >= this.#topRow) this.#merged.add(range);
  }

  noteRow({ number, isHidden, columns, values }: SheetRow): void {
    if (isHidden) this.#hidden.add(String(number));
    values.forEach(({ kind, value }, at) => {
      if (kind === 'duration') this.#durationColumns.add(columns[at]);
      else if (kind === 'uncalculated') this.#uncalculated.add(referenceTo(columns[at], number));
      else if (kind === 'error') this.#noteError(columns[at], number, value.slice(0, 40));
    });
  }

  /** `names` is by the sheet's column. */
  warnings(names: Map<number, string>, areResultsStale: boolean): string[] {
    const durations = [...this.#durationColumns].map((column) => quoted(names.get(column) ?? ''));
    const remarks: [isMade: boolean, text: string][] = [
      [this.#errors.count > 0, `read ${this.#errors.cite('error cell')} as missing.`],
      [
        this.#uncalculated.count > 0,
        `read ${this.#uncalculated.cite('formula')} with no saved result as missing. ${RECALCULATE}`,
      ],
      [
        areResultsStale,
        `every formula's saved result is 0, so they may never have been calculated. ${RECALCULATE}`,
      ],
      [durations.length > 0, `durations are read as seconds (${listed(durations, 5)}).`],
      [
        this.#merged.count > 0,
        `in ${this.#merged.cite('merged range')}, only the first cell has the value. If it holds ` +
          'for them all, unmerge the cells and fill them.',
      ],
      [
        this.#hidden.count > 0,
        `read ${this.#hidden.cite('hidden row')} as data. To leave rows out, delete them.`,
      ],
    ];
    return remarks.filter(([isMade]) => isMade).map(([, text]) => `${this.#file}: ${text}`);
  }

  changes(names: Map<number, string>): Change[] {
    return [...this.#errorsByColumn].map(([column, seen]) => ({
      kind: 'missingMark',
      column: names.get(column),
      ...seen,
    }));
  }

  #noteError(column: number, row: number, text: string): void {
    this.#errors.add(`${quoted(text)} in ${referenceTo(column, row)}`);
    const seen = this.#errorsByColumn.get(column) ?? { count: 0, examples: [] };
    this.#errorsByColumn.set(column, seen);
    const example: Example = { file: this.#file, line: row, text, unit: 'row' };
    if (++seen.count <= MOST_EXAMPLES) seen.examples.push(example);
  }
}
