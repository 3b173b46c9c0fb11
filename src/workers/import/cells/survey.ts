import {
  type Evidence,
  MOST_EXAMPLES,
  noEvidence,
  Reading,
  READINGS_OF,
  type Sighting,
  Trait,
  VALUE_READINGS,
} from '../../../shared/cell-evidence.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { ByteDictionary } from './byte-dictionary.ts';
import { type ColumnCells, exampleAt } from './column-cells.ts';
import type { MissingMarks } from './missing-marks.ts';
import { readPlainDate } from './plain-date.ts';
import { Plain, readPlainNumbers } from './plain-number.ts';
import { BLANK, spell, type Spelling, WORDS } from './spelling.ts';

/** The code of a cell that is empty, or is in `values` already. */
const NO_CODE = -1;

const POINT = 0x2e;
const COMMA = 0x2c;
const DOUBLE_QUOTE = 0x22;

/** After this many distinct cells that are only words, and few others, the column is text. */
const ENOUGH_WORDS = 32;

/** Arrays of one entry for each row, which the columns of a chunk use in turn. */
export interface Workspace {
  codes: Int32Array;
  values: Float64Array;
}

/**
 * One column of a chunk, looked at once. Plain numbers and dates go straight from bytes to
 * `values`, and have the code -1 as empty cells do. Of the other cells, each distinct one is interpreted a single time.
 */
export class Survey {
  readonly evidence: Evidence = noEvidence();
  readonly dictionary: ByteDictionary;
  /** By code. */
  readonly spellings: Spelling[] = [];
  readonly codes: Int32Array;
  readonly values: Float64Array;
  readonly #cells: ColumnCells;

  /** `values` holds only under `reading`. `type` is the column's type, if known in advance. */
  constructor(
    cells: ColumnCells,
    reading: number,
    type: ColumnType | undefined,
    marks: MissingMarks,
    workspace: Workspace,
  ) {
    this.#cells = cells;
    this.codes = workspace.codes;
    this.values = workspace.values;
    this.dictionary = new ByteDictionary(cells.bytes);

    const fast = marks.hideAmongValues ? 0 : reading;
    if (fast & READINGS_OF.number) this.#readNumbers(reading);
    else if (fast & READINGS_OF.date) this.#readDates();
    else this.#readCodes(reading);
    if (this.dictionary.size > 0 && reading !== Reading.verbatim) this.#interpret(type, marks);
  }

  #readCodes(reading: number): void {
    if (reading & VALUE_READINGS) this.values.fill(NaN);
    const { starts, ends } = this.#cells;
    const { codes, dictionary } = this;
    for (let row = 0; row < starts.length; row++) {
      codes[row] = starts[row] === ends[row] ? NO_CODE : dictionary.codeOf(starts[row], ends[row]);
    }
  }

  #readNumbers(reading: number): void {
    const { starts, ends } = this.#cells;
    const { codes, values, dictionary } = this;
    const mark = reading === Reading.decimalComma ? COMMA : POINT;
    readPlainNumbers(this.#cells, mark, values, codes);

    const { other } = Plain;
    const counts = new Int32Array(8);
    const firstRows = new Int32Array(8);
    for (let row = 0; row < codes.length; row++) {
      const kind = codes[row];
      if (counts[kind]++ === 0) firstRows[kind] = row;
      codes[row] = kind === other ? dictionary.codeOf(starts[row], ends[row]) : NO_CODE;
    }

    const markTrait = mark === COMMA ? Trait.hasComma : 0;
    const note = (kind: number, mask: number): void =>
      this.#noteRead(mask, counts[kind], firstRows[kind]);
    note(Plain.whole, READINGS_OF.number);
    note(Plain.fraction, reading | markTrait);
    note(Plain.ambiguous, READINGS_OF.number | Trait.ambiguous | markTrait);
  }

  #readDates(): void {
    const { bytes, starts, ends } = this.#cells;
    const { codes, values, dictionary } = this;
    let count = 0;
    let firstRow = 0;
    for (let row = 0; row < starts.length; row++) {
      values[row] = readPlainDate(bytes, starts[row], ends[row]);
      if (Number.isNaN(values[row])) {
        codes[row] =
          starts[row] === ends[row] ? NO_CODE : dictionary.codeOf(starts[row], ends[row]);
      } else {
        codes[row] = NO_CODE;
        if (count++ === 0) firstRow = row;
      }
    }
    this.#noteRead(READINGS_OF.date, count, firstRow);
  }

  #noteRead(mask: number, count: number, firstRow: number): void {
    if (count === 0) return;
    this.evidence.values.set(mask, { count, examples: [exampleAt(this.#cells, firstRow)] });
  }

  #interpret(type: ColumnType | undefined, marks: MissingMarks): void {
    const { bytes, starts, ends } = this.#cells;
    const { codes, spellings, dictionary } = this;
    const sightings: Sighting[] = [];
    const wordSightings: Sighting[] = [];
    const mayBeText = type === undefined || type === 'text';
    let words = 0;

    for (let row = 0; row < starts.length; row++) {
      const code = codes[row];
      if (code < 0) continue;
      if (code === spellings.length) {
        const start = starts[row];
        const end = ends[row];
        const isSettled = mayBeText && words > ENOUGH_WORDS && 2 * words > code;
        const isWords = isSettled && end - start > 3 && !marks.mightMatch(bytes, start, end);
        const spelling = isWords ? WORDS : spell(dictionary.text(code), marks, type);
        if ((spelling.mask & VALUE_READINGS) === 0) words++;
        const quoted = Number(start > 0 && bytes[start - 1] === DOUBLE_QUOTE);
        spellings.push(spelling);
        sightings.push(
          isWords
            ? (wordSightings[quoted] ??= this.#sightingOf(WORDS, quoted === 1))
            : this.#sightingOf(spelling, quoted === 1),
        );
      }
      const sighting = sightings[code];
      if (++sighting.count <= MOST_EXAMPLES) sighting.examples.push(exampleAt(this.#cells, row));
    }
  }

  #sightingOf(spelling: Spelling, quoted: boolean): Sighting {
    if (spelling === BLANK) return { count: MOST_EXAMPLES, examples: [] };
    const { marks, values } = this.evidence;
    if (spelling.mark) {
      const { text, ...traits } = spelling.mark;
      const sighting = marks.get(text) ?? { count: 0, examples: [], quoted, ...traits };
      marks.set(text, sighting);
      return sighting;
    }
    const isText = (spelling.mask & VALUE_READINGS) === 0;
    const mask = spelling.mask | (quoted && isText ? Trait.quotedText : 0);
    let sighting = values.get(mask);
    if (!sighting) values.set(mask, (sighting = { count: 0, examples: [] }));
    return sighting;
  }
}
