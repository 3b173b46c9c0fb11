import { type Scope, withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { type ChunkPlan, type ReadChunk, readChunk } from '../cells/read-chunk.ts';
import { readBytes, type TextFile } from '../text/text-file.ts';
import type { ByteRange } from './cut.ts';
import type { Dialect } from './dialect.ts';
import { explainFault } from './faults.ts';
import { splitRest } from './records.ts';
import { type Irregularities, Rows } from './rows.ts';
import { splitStrictRecords } from './strict-scan.ts';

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

export function parseText(input: ParseInput, context: TaskContext): ParsedChunk {
  return withScope(context.arena, (scope) => parseWithin(scope, input, context));
}

function parseWithin(scope: Scope, input: ParseInput, context: TaskContext): ParsedChunk {
  const { file, dialect, width, header, range } = input;
  const { kernels } = context;
  const bytes = readBytes(file, range.start, range.end, scope.buffer(range.end - range.start));
  const lines = range.nextLine - range.firstLine + 2;
  const expected = { records: lines, cells: Math.min(bytes.length, lines * width) };
  const begun = splitStrictRecords(scope, kernels, bytes, dialect, expected);
  const records = splitRest(begun, dialect, bytes.length);
  if (records.fault) {
    throw explainFault(file.name, { ...records.fault, line: range.firstLine + records.fault.line });
  }
  const rows = new Rows(scope, kernels, records, {
    file: file.name,
    firstLine: range.firstLine,
    width,
    header,
    endsFile: range.end === file.end && !file.isCut,
    keepsAll: input.keepsAllRows,
  });
  return { ...readChunk(rows, input.plan, context), irregularities: rows.irregularities };
}
