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
import {
  NO_CODE,
  PLAIN_AMBIGUOUS,
  PLAIN_FRACTION,
  PLAIN_OTHER,
  PLAIN_WHOLE,
  UNREAD,
} from '../../kernels/table-layout.ts';
import { ByteDictionary } from './byte-dictionary.ts';
import { type ColumnCells, exampleAt } from './column-cells.ts';
import type { MissingMarks } from './missing-marks.ts';
import { readPlainDate } from './plain-date.ts';
import { readPlainNumbers } from './plain-number.ts';
import { BLANK, spell, type Spelling, WORDS } from './spelling.ts';
import type { Workspace } from './workspace.ts';

const POINT = 0x2e;
const COMMA = 0x2c;
const DOUBLE_QUOTE = 0x22;

/** After this many distinct cells that are only words, and few others, the column is text. */
const ENOUGH_WORDS = 32;

/**
 * One column of a chunk, looked at once. Plain numbers and dates go straight from bytes to
 * `values`, and have NO_CODE as empty cells do. Of the other cells, each distinct one is
 * interpreted a single time.
 */
export class Survey {
  readonly evidence: Evidence = noEvidence();
  readonly dictionary: ByteDictionary;
  /** By code, but for the cells that are only words. */
  readonly spellings = new Map<number, Spelling>();
  readonly codes: Int32Array;
  readonly values: Float64Array;
  readonly #cells: ColumnCells;
  readonly #blanks: Sighting = { count: 0, examples: [] };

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
    workspace.load(cells);

    const fast = marks.hideAmongValues ? 0 : reading;
    let unread = this.codes.length;
    if (fast & READINGS_OF.number) {
      unread = this.#readNumbers(reading, workspace);
    } else if (fast & READINGS_OF.date) {
      this.#readDates();
    } else {
      this.codes.fill(UNREAD);
      if (reading & VALUE_READINGS) this.values.fill(NaN);
    }
    this.dictionary = new ByteDictionary(cells, workspace, unread);
    if (this.dictionary.size > 0 && reading !== Reading.verbatim) this.#interpret(type, marks);
  }

  /** Gives the count of the cells that it left unread. */
  #readNumbers(reading: number, workspace: Workspace): number {
    const mark = reading === Reading.decimalComma ? COMMA : POINT;
    readPlainNumbers(this.#cells, mark, workspace);

    const { tally } = workspace;
    const markTrait = mark === COMMA ? Trait.hasComma : 0;
    const note = (kind: number, mask: number): void =>
      this.#noteRead(mask, tally[2 * kind], tally[2 * kind + 1]);
    note(PLAIN_WHOLE, READINGS_OF.number);
    note(PLAIN_FRACTION, reading | markTrait);
    note(PLAIN_AMBIGUOUS, READINGS_OF.number | Trait.ambiguous | markTrait);
    return tally[2 * PLAIN_OTHER];
  }

  #readDates(): void {
    const { bytes, starts, ends } = this.#cells;
    const { codes, values } = this;
    let count = 0;
    let firstRow = 0;
    for (let row = 0; row < starts.length; row++) {
      values[row] = readPlainDate(bytes, starts[row], ends[row]);
      const isRead = !Number.isNaN(values[row]);
      codes[row] = isRead ? NO_CODE : UNREAD;
      if (isRead && count++ === 0) firstRow = row;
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
    const sightings = new Array<Sighting>(dictionary.size);
    const wordSightings: Sighting[] = [];
    const mayBeText = type === undefined || type === 'text';
    let words = 0;
    let examples = 0;

    for (let code = 0; code < dictionary.size; code++) {
      const row = dictionary.firstRow(code);
      const start = starts[row];
      const end = ends[row];
      const isSettled = mayBeText && words > ENOUGH_WORDS && 2 * words > code;
      const isWords = isSettled && end - start > 3 && !marks.mightMatch(bytes, start, end);
      const spelling = isWords ? WORDS : spell(dictionary.text(code), marks, type);
      if ((spelling.mask & VALUE_READINGS) === 0) words++;
      const quoted = Number(start > 0 && bytes[start - 1] === DOUBLE_QUOTE);
      const sighting = isWords
        ? (wordSightings[quoted] ??= this.#sightingOf(WORDS, quoted === 1))
        : this.#sightingOf(spelling, quoted === 1);
      if (spelling !== WORDS) spellings.set(code, spelling);
      sightings[code] = sighting;
      examples += Math.max(0, Math.min(dictionary.count(code), MOST_EXAMPLES - sighting.count));
      sighting.count += dictionary.count(code);
    }

    for (let row = 0; examples > 0 && row < codes.length; row++) {
      if (codes[row] === NO_CODE) continue;
      const sighting = sightings[codes[row]];
      if (sighting.examples.length >= Math.min(MOST_EXAMPLES, sighting.count)) continue;
      sighting.examples.push(exampleAt(this.#cells, row));
      examples--;
    }
  }

  #sightingOf(spelling: Spelling, quoted: boolean): Sighting {
    // A blank cell is no evidence, so it joins a sighting that nobody else sees.
    if (spelling === BLANK) return this.#blanks;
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
