import type { ByteRange, ChunkSize } from '../../../workers/import/delimited/cut.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import { type Opening, type Piece, type Source, WORK_PER_BYTE } from '../source.ts';

const SCAN_WORK_PER_BYTE = 1;
const SNIFF_WORK = 3e7;

export async function openDelimited(file: TextFile, { job, options }: Opening): Promise<Source> {
  const layout = await job.add({
    task: 'sniffText',
    input: { file, options },
    label: `Opening ${file.name}`,
    family: 'data',
    work: SNIFF_WORK,
  });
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
    detected: { format: 'delimited', ...layout.detected },
    warnings: layout.warnings,
    changes: layout.changes,
    get sample() {
      return pieceOf(sample);
    },
    pieces,
  };
  return source;
}
