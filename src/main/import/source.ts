import type { ImportOptions } from '../../shared/import-options.ts';
import type { Change, Detected } from '../../shared/receipt.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { ChunkPlan } from '../../workers/import/cells/read-chunk.ts';
import type { ChunkSize } from '../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../workers/import/delimited/parse.ts';
import type { Job } from '../scheduler/job.ts';

/** Rough nanoseconds for a byte of a file. */
export const WORK_PER_BYTE = 12;

/** A file that is ready to be read. Nothing that uses one depends on its format. */
export interface Source {
  name: string;
  columns: string[];
  /** The types that the file itself states. The other columns' are detected. */
  declared?: ReadonlyMap<string, ColumnType>;
  /** Adds to `columns` those of these names whose values the format gives by leaving them out. */
  addImplied?: (names: readonly string[]) => void;
  /** The sum of its pieces'. */
  bytes: number;
  detected: Detected;
  warnings: string[];
  /** What opening it has already skipped. */
  changes?: Change[];
  /** Its first rows, to guess from and to preview. */
  sample: Piece;
  /** All its rows, in order. Where the pieces end depends only on the file and `size`. */
  pieces(size: ChunkSize): AsyncIterable<Piece> | Iterable<Piece>;
}

/** The part of a file that becomes one chunk. It can be read any number of times. */
export interface Piece {
  source: Source;
  /** The bytes of CSV that would take as long to read. */
  bytes: number;
  read(plan: ChunkPlan, keepsAllRows: boolean): Promise<ParsedChunk>;
}

/** A file on disk: the user's own, or one unpacked from an archive. */
export interface InputFile {
  /** What messages call it. */
  name: string;
  path: string;
  bytes: number;
  /** Only its start is there, which is enough for a preview. */
  isCut?: boolean;
}

/** What a format is given besides the file. */
export interface Opening {
  job: Job;
  options: ImportOptions;
  /** Only the sample will be read, so opening must not take longer for a larger file. */
  isPreview: boolean;
  /** A new path in a folder that is removed when the import ends. */
  scratchPath(): string;
}

/** A wide table gets larger chunks, so that a column's blob still has some thousand rows. */
export function chunkSizeFor(columns: number): ChunkSize {
  return {
    bytes: Math.min(2 ** 24, Math.max(2 ** 22, columns * 2 ** 13)),
    records: Math.min(2 ** 18, Math.ceil(2 ** 23 / columns)),
  };
}

export async function* piecesOf(sources: Source[], size: ChunkSize): AsyncGenerator<Piece> {
  for (const source of sources) yield* source.pieces(size);
}
