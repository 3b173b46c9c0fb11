import type { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes, formatCount, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ByteRange } from '../delimited/cut.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { isBlank, Lines, skipBlanks } from '../records/lines.ts';
import { readNumber } from '../records/read-number.ts';
import { type Filler, SparseCells } from '../records/sparse-cells.ts';
import { changedWhileRead, faultAt, readBytes, type TextFile } from '../text/text-file.ts';

const HASH = 0x23;
const COLON = 0x3a;
const DIGIT_ZERO = 0x30;
const ZERO: Filler = { type: 'number', value: 0 };

/** Room is left for the label, the query and index 0. */
const LARGEST_INDEX = importLimits.columns - 3;

/** The columns are the label, perhaps the query, and the indices from `first` to `last`. */
export interface LibsvmShape {
  first: 0 | 1;
  /** -1 if no row has a feature. */
  last: number;
  hasQuery: boolean;
  /** Some label is a word, or a list of labels. */
  hasTextLabels: boolean;
  rows: number;
}

interface LibsvmBlock {
  file: TextFile;
  range: ByteRange;
}

/** Is told of each part of each row. Text is given by its place in the bytes. */
interface RowListener {
  row(line: number): void;
  label(start: number, end: number): void;
  query(start: number, end: number): void;
  feature(index: number, value: number): void;
}

export function surveyLibsvm(input: LibsvmBlock, context: TaskContext): LibsvmShape {
  const bytes = readBytes(input.file, input.range.start, input.range.end);
  const shape: LibsvmShape = { first: 1, last: -1, hasQuery: false, hasTextLabels: false, rows: 0 };
  readRows(input, bytes, context, {
    row: () => shape.rows++,
    label: (start, end) => (shape.hasTextLabels ||= readNumber(bytes, start, end) === null),
    query: () => (shape.hasQuery = true),
    feature(index) {
      if (index === 0) shape.first = 0;
      if (index > shape.last) shape.last = index;
    },
  });
  return shape;
}

/** A column past the file's own is all zeros. */
export function parseLibsvm(
  input: LibsvmBlock & { shape: LibsvmShape; plan: ChunkPlan },
  context: TaskContext,
): ParsedChunk {
  const { file, range, shape } = input;
  const bytes = readBytes(file, range.start, range.end);
  const leading = shape.hasQuery ? 2 : 1;
  const cells = new SparseCells(bytes, leading + shape.last + 1, {
    file: file.name,
    hasOwnNulls: true,
    fillerOf: (column) => (column < leading ? undefined : ZERO),
  });
  readRows(input, bytes, context, {
    row: (line) => cells.startRow(line),
    label(start, end) {
      const value = shape.hasTextLabels ? null : readNumber(bytes, start, end);
      if (value === null) cells.setText(0, start, end);
      else cells.setValue(0, 'number', value);
    },
    query(start, end) {
      if (!shape.hasQuery) throw changedWhileRead(file.name);
      cells.setText(1, start, end);
    },
    feature(index, value) {
      if (index < shape.first || index > shape.last) throw changedWhileRead(file.name);
      cells.setValue(leading + index - shape.first, 'number', value);
    },
  });
  return { ...readChunk(cells, input.plan, context), irregularities: {} };
}

function readRows(
  { file, range }: LibsvmBlock,
  bytes: Buffer,
  context: TaskContext,
  listener: RowListener,
): void {
  const lines = new Lines(bytes, range.firstLine, HASH, context);
  // For each index, and last for the query, the latest line that had it.
  const seenOn = new Float64Array(LARGEST_INDEX + 2);
  const fault = (start: number, end: number, message: string): InputError => {
    const text = quoted(bytes.toString('utf8', start, Math.min(end, start + 256)));
    return faultAt(file.name, lines.line, `${text} ${message}`);
  };

  while (lines.next()) {
    listener.row(lines.line);
    let start = lines.start;
    while (start < lines.end && bytes[start] !== HASH) {
      let end = start;
      let colon = -1;
      for (; end < lines.end && !isBlank(bytes[end]) && bytes[end] !== HASH; end++) {
        if (bytes[end] === COLON && colon < 0) colon = end;
      }
      if (end - start > importLimits.cellBytes) {
        const limit = formatBytes(importLimits.cellBytes);
        throw fault(start, end, `is longer than the limit of ${limit} for a cell. Shorten it.`);
      }

      if (colon < 0 && start === lines.start) listener.label(start, end);
      else {
        const index = readIndex(bytes, start, colon);
        const isQuery = index < 0 && colon > 0 && bytes.toString('latin1', start, colon) === 'qid';
        const value = index >= 0 || isQuery ? readNumber(bytes, colon + 1, end) : null;
        if (value === null) {
          throw fault(start, end, 'is not an index and a number, such as 3:0.5. Correct it.');
        }
        if (index > LARGEST_INDEX) {
          const limit = formatCount(importLimits.columns);
          throw fault(start, end, `goes past the limit of ${limit} columns. Use fewer features.`);
        }
        const slot = isQuery ? LARGEST_INDEX + 1 : index;
        if (seenOn[slot] === lines.line) {
          throw fault(start, end, 'repeats an index of this row. Remove one of the two.');
        }
        seenOn[slot] = lines.line;
        if (isQuery) listener.query(colon + 1, end);
        else listener.feature(index, value);
      }
      start = skipBlanks(bytes, end, lines.end);
    }
  }
}

/** -1 unless the bytes are digits. */
function readIndex(bytes: Buffer, start: number, end: number): number {
  let index = end > start ? 0 : -1;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - DIGIT_ZERO;
    if (digit < 0 || digit > 9) return -1;
    index = 10 * index + digit;
  }
  return index;
}
