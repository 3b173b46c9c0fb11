import { formatCount, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { RowPlaces } from '../cells/cells-builder.ts';
import type { CellSource, ColumnCells } from '../cells/column-cells.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { ColumnWriter } from './column-writer.ts';
import { type ColumnarFile, type RangeReader, Refusal, withRanges } from './columnar-file.ts';
import { appendCells, readStagedCells, type Staged } from './staged-cells.ts';

/** The rows of a group from `from` up to `to`. */
export interface Span<Place> {
  place: Place;
  from: number;
  to: number;
}

export interface PieceRows<Place> {
  /** Counted from 0 in the file. */
  firstRow: number;
  spans: Span<Place>[];
}

interface OpenFile<Schema> {
  file: ColumnarFile;
  schema: Schema;
  names: string[];
}

export interface PieceInput<Schema, Place> extends OpenFile<Schema>, PieceRows<Place> {
  plan: ChunkPlan;
  /** By column, if its cells are in scratch files already. */
  staged?: Staged[];
}

export interface StageInput<Schema, Place> extends OpenFile<Schema> {
  column: number;
  pieces: PieceRows<Place>[];
  scratchPath: string;
}

/** Adds a span of one column to the writer. */
export type SpanReader<Place> = (column: number, span: Span<Place>, writer: ColumnWriter) => void;

/** What a format gives to have its pieces read. */
export type Decoder<Schema, Place> = (
  reader: RangeReader,
  schema: Schema,
  context: TaskContext,
) => SpanReader<Place>;

/** Makes a chunk of some spans, with only one column unpacked at a time. */
export function readPiece<Schema, Place>(
  decoder: Decoder<Schema, Place>,
  input: PieceInput<Schema, Place>,
  context: TaskContext,
): ParsedChunk {
  const { file, spans, staged, plan } = input;
  const places = placesOf(file, input);
  const writer = new ColumnWriter(places);
  return withRanges(file, (reader) => {
    const readColumn = columnReader(decoder, input, reader, context);
    const source: CellSource = {
      rows: places.lines.length,
      garbled: [],
      hasOwnNulls: true,
      column: (column) =>
        staged && column >= 0
          ? readStagedCells(staged[column], places)
          : readColumn(column, column < 0 ? [] : spans, writer),
    };
    return { ...readChunk(source, plan, context), irregularities: {} };
  });
}

/**
 * Writes one column's cells to a scratch file, piece by piece. A block that spans many pieces is
 * thus unpacked once, where each of them would otherwise unpack it from its start.
 */
export function stageColumn<Schema, Place>(
  decoder: Decoder<Schema, Place>,
  input: StageInput<Schema, Place>,
  context: TaskContext,
): Staged[] {
  const { file, column, pieces, scratchPath } = input;
  return withRanges(file, (reader) => {
    reader.keepsBlocks = true;
    const readColumn = columnReader(decoder, input, reader, context);
    let end = 0;
    return pieces.map((piece, index) => {
      context.report(index / pieces.length);
      const cells = readColumn(column, piece.spans, new ColumnWriter(placesOf(file, piece)));
      const start = end;
      end += appendCells(scratchPath, cells);
      return { path: scratchPath, start, end };
    });
  });
}

function placesOf(file: ColumnarFile, { firstRow, spans }: PieceRows<unknown>): RowPlaces {
  const lines = new Float64Array(spans.reduce((sum, { from, to }) => sum + to - from, 0));
  for (let row = 0; row < lines.length; row++) lines[row] = firstRow + row + 1;
  return { file: file.name, lines, unit: 'row' };
}

function columnReader<Schema, Place>(
  decoder: Decoder<Schema, Place>,
  { schema, names }: OpenFile<Schema>,
  reader: RangeReader,
  context: TaskContext,
): (column: number, spans: Span<Place>[], writer: ColumnWriter) => ColumnCells {
  const readSpan = decoder(reader, schema, context);
  return (column, spans, writer) => {
    writer.begin();
    try {
      for (const span of spans) {
        context.stopIfCancelled();
        if (span.from === 0) reader.dropBlocks();
        readSpan(column, span, writer);
      }
    } catch (error) {
      reader.place = `column ${quoted(names[column])}, from row ${formatCount(writer.line)}`;
      throw error instanceof Refusal ? new Refusal(`(${reader.place}) ${error.message}`) : error;
    }
    return writer.finish();
  };
}
