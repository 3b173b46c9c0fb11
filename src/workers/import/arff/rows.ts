import type { Sighting } from '../../../shared/cell-evidence.ts';
import { counted, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ByteRange } from '../delimited/cut.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { Lines } from '../records/lines.ts';
import { readNumber } from '../records/read-number.ts';
import { noSighting, sight } from '../records/sighting.ts';
import { type Filler, SparseCells } from '../records/sparse-cells.ts';
import { readBytes, type TextFile } from '../text/text-file.ts';
import { compileDateFormat, type DateFormat } from './date-format.ts';
import { CLOSE_BRACE, COMMA, END, Fields, OPEN_BRACE, PERCENT, Until } from './fields.ts';
import type { Attribute } from './header.ts';

interface ArffBlock {
  file: TextFile;
  attributes: Attribute[];
  range: ByteRange;
}

export interface ArffSurvey {
  hasWeights: boolean;
  /** By column, the values that its nominal list lacks. */
  undeclared: Map<number, Sighting>;
}

export function surveyArff(input: ArffBlock, context: TaskContext): ArffSurvey {
  const reader = new RowReader(input, true, context);
  reader.read();
  return reader.survey;
}

/** The weights are the column after the last attribute. */
export function parseArff(
  input: ArffBlock & { plan: ChunkPlan },
  context: TaskContext,
): ParsedChunk {
  const cells = new RowReader(input, false, context).read();
  return { ...readChunk(cells, input.plan, context), irregularities: {} };
}

class RowReader {
  readonly survey: ArffSurvey = { hasWeights: false, undeclared: new Map() };
  readonly #file: string;
  readonly #attributes: Attribute[];
  readonly #lines: Lines;
  readonly #fields: Fields;
  readonly #cells: SparseCells;
  readonly #formats: (DateFormat | null)[];
  /** Only a survey checks nominal values. */
  readonly #nominal: (Set<string> | undefined)[];
  /** For each column, the latest sparse line that had it. */
  readonly #seenOn: Float64Array;

  constructor({ file, attributes, range }: ArffBlock, isSurvey: boolean, context: TaskContext) {
    // The first nominal values are put after the rows, so that omitted cells can point to them.
    const length = range.end - range.start;
    const firsts = attributes.map(({ values }) => values?.[0] ?? '');
    const bytes = Buffer.allocUnsafeSlow(length + Buffer.byteLength(firsts.join(' ')));
    const text = readBytes(file, range.start, range.end, bytes);
    let end = length;
    const fillers = attributes.map(({ type }, column): Filler => {
      if (type !== 'text') return { type, value: 0 };
      return { start: end, end: (end += bytes.write(firsts[column], end)) };
    });
    fillers.push({ type: 'number', value: 1 });

    this.#file = file.name;
    this.#attributes = attributes;
    this.#lines = new Lines(text, range.firstLine, PERCENT, context);
    this.#fields = new Fields(text, file.name, this.#lines);
    this.#cells = new SparseCells(bytes, fillers.length, {
      file: file.name,
      hasOwnNulls: true,
      fillerOf: (column) => fillers[column],
    });
    this.#formats = attributes.map(({ format }) =>
      format === undefined ? null : compileDateFormat(format),
    );
    this.#nominal = attributes.map(({ values }) =>
      isSurvey && values ? new Set(values) : undefined,
    );
    this.#seenOn = new Float64Array(attributes.length);
  }

  read(): SparseCells {
    const fields = this.#fields;
    while (this.#lines.next()) {
      this.#cells.startRow(this.#lines.line);
      fields.rewind();
      if (fields.take(OPEN_BRACE)) this.#readSparse();
      else this.#readDense();

      fields.take(COMMA);
      if (fields.take(OPEN_BRACE)) this.#readWeight();
      if (fields.peek() !== END) throw this.#wrongWidth('more');
    }
    return this.#cells;
  }

  /** Whether blanks part this line's values. Between commas, bare text may hold spaces. */
  #isSpaced(): boolean {
    const fields = this.#fields;
    if (this.#attributes.length === 1) return false;
    fields.read(Until.blank);
    if (fields.peek() === COMMA) return false;
    if (this.#attributes[0].type === 'number' || fields.isQuoted) return true;
    return fields.read(Until.comma).isQuoted || fields.peek() !== COMMA;
  }

  #readDense(): void {
    const fields = this.#fields;
    const width = this.#attributes.length;
    const isSpaced = this.#isSpaced();
    fields.rewind();
    for (let column = 0; column < width; column++) {
      if (column > 0 && !fields.take(COMMA)) {
        if (fields.peek() === END) throw this.#wrongWidth('fewer');
        if (!isSpaced) throw fields.unexpected('a comma');
      }
      // A weight may follow the last value without a comma.
      const isLastNumber = column === width - 1 && this.#attributes[column].type === 'number';
      fields.read(isSpaced || isLastNumber ? Until.blank : Until.comma);
      this.#store(column);
    }
  }

  #readSparse(): void {
    const fields = this.#fields;
    const width = this.#attributes.length;
    while (!fields.take(CLOSE_BRACE)) {
      if (fields.peek() === END) throw fields.unexpected('}');
      const { bytes, start, end } = fields.read(Until.blank + Until.closeBrace);
      const column = readNumber(bytes, start, end) ?? -1;
      if (!Number.isInteger(column) || column < 0 || column >= width) {
        throw fields.fault(
          `${quoted(fields.text())} is not the index of an attribute. Use 0 to ${width - 1}.`,
        );
      }
      if (this.#seenOn[column] === this.#lines.line) {
        throw fields.fault(`the index ${column} occurs twice. Remove one of the two.`);
      }
      this.#seenOn[column] = this.#lines.line;
      fields.read(Until.closeBrace);
      if (fields.start === fields.end && !fields.isQuoted) throw fields.unexpected('a value');
      this.#store(column);
      if (!fields.take(COMMA) && fields.peek() !== CLOSE_BRACE) {
        throw fields.unexpected('a comma or }');
      }
    }
  }

  #readWeight(): void {
    const fields = this.#fields;
    const { bytes, start, end } = fields.read(Until.closeBrace);
    const weight = readNumber(bytes, start, end);
    if (weight === null || !fields.take(CLOSE_BRACE)) {
      throw fields.fault('the weight is not a number in braces, such as {2}. Correct it.');
    }
    this.survey.hasWeights = true;
    this.#cells.setValue(this.#attributes.length, 'number', weight);
  }

  #store(column: number): void {
    const fields = this.#fields;
    const { name, type, format } = this.#attributes[column];
    if (fields.isMissing) return this.#cells.setMissing(column);
    if (type === 'text') {
      fields.unescape();
      if (this.#nominal[column]?.has(fields.text()) === false) this.#noteUndeclared(column);
      return this.#cells.setText(column, fields.start, fields.end);
    }

    const dates = this.#formats[column];
    const value = dates
      ? dates.read(fields.text())
      : readNumber(fields.bytes, fields.start, fields.end);
    if (value !== null && !(dates && Number.isNaN(value))) {
      return this.#cells.setValue(column, type, value);
    }
    if (fields.text() === '?' || fields.text() === '') return this.#cells.setMissing(column);
    const wanted = dates
      ? `a ${type} like ${quoted(format || "yyyy-MM-dd'T'HH:mm:ss")}`
      : 'a number';
    throw fields.fault(
      `${quoted(fields.text())} is not ${wanted}, as ${quoted(name)} is declared to be. ` +
        'Correct it, write ? if it is missing, or declare the attribute as string.',
    );
  }

  #noteUndeclared(column: number): void {
    const { undeclared } = this.survey;
    const sighting = undeclared.get(column) ?? noSighting();
    undeclared.set(column, sighting);
    const text = this.#fields.text().slice(0, 256);
    sight(sighting, () => ({ file: this.#file, line: this.#lines.line, text }));
  }

  #wrongWidth(comparison: 'more' | 'fewer'): Error {
    const remedy =
      comparison === 'more'
        ? 'Put quotes around any value that has a comma or a space.'
        : 'Write ? for a missing value or, if the file is truncated, download it again.';
    const attributes = counted(this.#attributes.length, 'attribute');
    return this.#fields.fault(`the row has ${comparison} values than the ${attributes}. ${remedy}`);
  }
}
