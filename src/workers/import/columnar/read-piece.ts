import { formatCount, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { CellSource } from '../cells/column-cells.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { ColumnWriter } from './column-writer.ts';
import { type ColumnarFile, type RangeReader, Refusal, withRanges } from './columnar-file.ts';

/** The rows of a group from `from` up to `to`. */
export interface Span<Place> {
  place: Place;
  from: number;
  to: number;
}

export interface PieceInput<Schema, Place> {
  file: ColumnarFile;
  schema: Schema;
  names: string[];
  spans: Span<Place>[];
  /** Counted from 0 in the file. */
  firstRow: number;
  plan: ChunkPlan;
}

/** Adds a span of one column to the writer. */
export type SpanReader<Place> = (column: number, span: Span<Place>, writer: ColumnWriter) => void;

/** Makes a chunk of some spans, with only one column unpacked at a time. */
export function readPiece<Place>(
  { file, names, spans, firstRow, plan }: PieceInput<unknown, Place>,
  context: TaskContext,
  begin: (reader: RangeReader) => SpanReader<Place>,
): ParsedChunk {
  const rows = spans.reduce((sum, { from, to }) => sum + to - from, 0);
  const lines = new Float64Array(rows);
  for (let row = 0; row < rows; row++) lines[row] = firstRow + row + 1;
  const writer = new ColumnWriter({ file: file.name, lines, unit: 'row' });

  return withRanges(file, (reader) => {
    const readSpan = begin(reader);
    const addSpan = (column: number, span: Span<Place>): void => {
      context.stopIfCancelled();
      try {
        readSpan(column, span, writer);
      } catch (error) {
        reader.place = `column ${quoted(names[column])}, from row ${formatCount(writer.line)}`;
        throw error instanceof Refusal ? new Refusal(`(${reader.place}) ${error.message}`) : error;
      }
    };
    const source: CellSource = {
      rows,
      garbled: [],
      hasOwnNulls: true,
      column(column) {
        writer.begin();
        if (column >= 0) for (const span of spans) addSpan(column, span);
        return writer.finish();
      },
    };
    return { ...readChunk(source, plan, context), irregularities: {} };
  });
}
