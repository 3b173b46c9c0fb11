import type { Allowance } from '../../../workers/import/archive/expansion.ts';
import type { ZipContents } from '../../../workers/import/archive/zip-directory.ts';
import type { ChunkSize } from '../../../workers/import/delimited/cut.ts';
import type { Span } from '../../../workers/import/xlsx/spool.ts';
import { type InputFile, type Opening, type Piece, type Source, WORK_PER_BYTE } from '../source.ts';

const XML_WORK_PER_BYTE = 50;
const PREVIEW_WORK = 1e8;
const SPOOLING_MEMORY = 2 ** 26;

/** One thread copies the sheet's table to a spool, and then all of them make chunks from that. */
export async function openWorkbook(
  file: InputFile,
  { entries, bytes: xmlBytes }: ZipContents,
  allowance: Allowance,
  opening: Opening,
): Promise<Source> {
  const { job, options, isPreview } = opening;
  const spool = { name: file.name, path: opening.scratchPath() };
  const traits = { label: `Reading ${file.name}`, family: 'data' };
  const sheet = await job.add({
    task: 'spoolSheet',
    input: { file, entries, options, allowance, spoolPath: spool.path, isPreview },
    work: isPreview ? PREVIEW_WORK : xmlBytes * XML_WORK_PER_BYTE,
    memory: SPOOLING_MEMORY,
    ...traits,
  });
  const { columns, spans } = sheet;
  const spoolBytes = spans[spans.length - 1].end;
  allowance.unpackedBytes += spoolBytes;

  const pieceOf = (span: Span): Piece => {
    const bytes = span.end - span.start;
    const endsSheet = span.end === spoolBytes && !sheet.isCut;
    return {
      source,
      bytes,
      read: (plan, keepsAllRows) =>
        job.add({
          task: 'parseSheet',
          input: { spool, columns, span, endsSheet, keepsAllRows, plan },
          work: bytes * WORK_PER_BYTE,
          memory: 3 * bytes + 4 * span.rows * columns.length,
          ...traits,
        }),
    };
  };

  const source: Source = {
    name: file.name,
    columns: sheet.names,
    bytes: spoolBytes,
    detected: sheet.detected,
    warnings: sheet.warnings,
    changes: sheet.changes,
    get sample() {
      const size = { bytes: 2 ** 23, records: Math.ceil(2 ** 23 / columns.length) };
      return pieceOf(joinSpans(spans.slice(0, sheet.sampleSpans), size)[0]);
    },
    pieces: (size) => joinSpans(spans, size).map(pieceOf),
  };
  return source;
}

function joinSpans(spans: Span[], size: ChunkSize): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && span.end - last.start <= size.bytes && last.rows + span.rows <= size.records) {
      last.end = span.end;
      last.rows += span.rows;
    } else joined.push({ ...span });
  }
  return joined;
}
