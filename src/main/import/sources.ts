import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { explainFileError, InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { ChunkPlan } from '../../workers/import/cells/read-chunk.ts';
import type { ByteRange, ChunkSize } from '../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../workers/import/delimited/parse.ts';
import type { TableLayout } from '../../workers/import/delimited/sniff.ts';
import type { TextFile } from '../../workers/import/text/text-file.ts';
import type { Job } from '../scheduler/job.ts';
import { inOrder } from './in-order.ts';

/** Rough nanoseconds for a byte of a file. */
export const WORK_PER_BYTE = 12;
const SCAN_WORK_PER_BYTE = 1;
const SNIFF_WORK = 3e7;

/** A file that is ready to be read. Outside this module, nothing depends on its format. */
export interface Source {
  name: string;
  columns: string[];
  bytes: number;
  /** The mark between its cells, which hints at its author's decimal mark and order of dates. */
  separator: string;
  warnings: string[];
  /** Its first rows, to guess from. */
  sample: Piece;
  /** All its rows, in order. Where the pieces end depends only on the file and `size`. */
  pieces(size: ChunkSize): AsyncIterable<Piece>;
}

/** The part of a file that becomes one chunk. It can be read any number of times. */
export interface Piece {
  source: Source;
  bytes: number;
  read(plan: ChunkPlan, keepsAllRows: boolean): Promise<ParsedChunk>;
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

/** Opens the files for as long as `use` runs. Scratch copies go when it ends, however it does. */
export async function withSources<Result>(
  job: Job,
  paths: string[],
  options: ImportOptions,
  use: (sources: Source[]) => Promise<Result>,
): Promise<Result> {
  if (paths.length === 0) throw new InputError('There is no file to read. Choose a CSV file.');
  const sizes = await Promise.all(paths.map(sizeOf));
  job.expect(sizes.reduce((sum, size) => sum + size, 0) * WORK_PER_BYTE);
  const shortNames = paths.map((path) => basename(path));
  const names = new Set(shortNames).size === paths.length ? shortNames : paths;

  const scratch = await mkdtemp(join(tmpdir(), 'cairn-import-')).catch((error: unknown) => {
    throw explainFileError(error, 'write', tmpdir());
  });
  const open = async (index: number): Promise<Source> => {
    const name = names[index];
    const traits = { label: `Opening ${name}`, family: 'data' };
    const scratchPath = join(scratch, `${index}.txt`);
    const { file, warnings } = await job.add({
      task: 'openText',
      input: { name, path: paths[index], scratchPath, encoding: options.encoding },
      work: sizes[index] * SCAN_WORK_PER_BYTE,
      ...traits,
    });
    const input = { file, options };
    const layout = await job.add({ task: 'sniffText', input, work: SNIFF_WORK, ...traits });
    return delimitedSource(job, file, layout, [...warnings, ...layout.warnings]);
  };

  try {
    const sources: Source[] = [];
    await inOrder(paths.keys(), job.threads, open, (source) => void sources.push(source));
    return await use(sources);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** For the progress bar only. Opening the file says what is wrong with it. */
async function sizeOf(path: string): Promise<number> {
  return (await stat(path).catch(() => null))?.size ?? 0;
}

function delimitedSource(
  job: Job,
  file: TextFile,
  layout: TableLayout,
  warnings: string[],
): Source {
  const { dialect, names, header, sample } = layout;
  const traits = { label: `Reading ${file.name}`, family: 'data' };

  const pieceOf = (range: ByteRange): Piece => {
    const bytes = range.end - range.start;
    return {
      source,
      bytes,
      read: (plan, keepsAllRows) =>
        job.add({
          task: 'parseText',
          input: { file, dialect, width: names.length, header, range, keepsAllRows, plan },
          work: bytes * WORK_PER_BYTE,
          memory: 8 * bytes,
          ...traits,
        }),
    };
  };

  async function* pieces(size: ChunkSize): AsyncGenerator<Piece> {
    const most = Math.max(4, job.threads);
    const cut = (start: number, firstLine: number): Promise<ByteRange[]> => {
      if (start >= file.end) return Promise.resolve([]);
      const input = { file, dialect, size, start, firstLine, most };
      const work = Math.min(file.end - start, most * size.bytes) * SCAN_WORK_PER_BYTE;
      return job.add({ task: 'cutText', input, work, ...traits });
    };

    // The next cut is asked for ahead of the pieces in hand, so that no thread waits for it.
    let ranges = await cut(sample.start, sample.firstLine);
    for (let last = ranges.at(-1); last; last = ranges.at(-1)) {
      const next = cut(last.end, last.nextLine);
      const settled = Promise.allSettled([next]);
      try {
        yield* ranges.map(pieceOf);
      } finally {
        await settled;
      }
      ranges = await next;
    }
  }

  const source: Source = {
    name: file.name,
    columns: names,
    bytes: file.end - sample.start,
    separator: String.fromCharCode(dialect.separator),
    warnings,
    get sample() {
      return pieceOf(sample);
    },
    pieces,
  };
  return source;
}
