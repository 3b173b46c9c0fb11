import type { TaskContext } from '../../pool/context.ts';
import { type ChunkPlan, type ReadChunk, readChunk } from '../cells/read-chunk.ts';
import { readBytes, type TextFile } from '../text/text-file.ts';
import type { ByteRange } from './cut.ts';
import type { Dialect } from './dialect.ts';
import { explainFault } from './faults.ts';
import { splitRecords } from './records.ts';
import { type Irregularities, Rows } from './rows.ts';

export interface ParseInput {
  file: TextFile;
  dialect: Dialect;
  width: number;
  header: string[] | null;
  range: ByteRange;
  keepsAllRows: boolean;
  plan: ChunkPlan;
}

export interface ParsedChunk extends ReadChunk {
  irregularities: Irregularities;
}

/** The largest array of a parse. A thread keeps it between chunks, until memory is collected. */
let spareBounds: WeakRef<Int32Array> | undefined;

export function parseText(input: ParseInput, context: TaskContext): ParsedChunk {
  const { file, dialect, width, header, range } = input;
  const bytes = readBytes(file, range.start, range.end);
  const expectedCells = Math.min(bytes.length, (range.nextLine - range.firstLine + 2) * width);
  let bounds = spareBounds?.deref();
  if (!bounds || bounds.length < 2 * expectedCells) {
    bounds = new Int32Array(2 * Math.ceil(1.1 * expectedCells) + 4096);
    spareBounds = new WeakRef(bounds);
  }

  const records = splitRecords(bytes, dialect, bytes.length, bounds);
  if (records.fault) {
    throw explainFault(file.name, { ...records.fault, line: range.firstLine + records.fault.line });
  }
  const rows = new Rows(records, {
    file: file.name,
    firstLine: range.firstLine,
    width,
    header,
    endsFile: range.end === file.end && !file.isCut,
    keepsAll: input.keepsAllRows,
  });
  return { ...readChunk(rows, input.plan, context), irregularities: rows.irregularities };
}
