import { importLimits } from '../../../shared/import-options.ts';
import { type Scope, withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { CARRIAGE_RETURN, LINE_FEED, readBytes, type TextFile } from '../text/text-file.ts';
import { ByteFinder } from './byte-finder.ts';
import { type Dialect, QuoteScanner } from './dialect.ts';
import { explainFault, type Fault } from './faults.ts';
import { type Passed, passRecords } from './strict-scan.ts';

/** Read past the size aimed at, so that the row which crosses it usually ends in the same read. */
const SLACK_BYTES = 2 ** 16;

/** Whole records of a file. */
export interface ByteRange {
  start: number;
  end: number;
  firstLine: number;
  nextLine: number;
}

/** A chunk ends with the first record that reaches either of these. */
export interface ChunkSize {
  bytes: number;
  records: number;
}

export interface CutInput {
  file: TextFile;
  dialect: Dialect;
  size: ChunkSize;
  /** The start of a record. */
  start: number;
  firstLine: number;
  most: number;
}

/**
 * The next few chunks. Whether a line end is inside quotes depends on all that precedes it, so
 * this pass is serial. It looks at nothing else, and is several times faster than parsing.
 */
export function cutText(input: CutInput, context: TaskContext): ByteRange[] {
  return withScope(context.arena, (scope) => cutWithin(scope, input, context));
}

function cutWithin(scope: Scope, input: CutInput, context: TaskContext): ByteRange[] {
  const { file, dialect, size } = input;
  const ranges: ByteRange[] = [];
  let { start, firstLine } = input;
  let buffer = scope.buffer(Math.min(file.end - start, size.bytes + SLACK_BYTES));

  while (start < file.end && ranges.length < input.most) {
    context.report(ranges.length / input.most);
    const end = Math.min(file.end, start + buffer.length);
    const bytes = readBytes(file, start, end, buffer);
    const before = bytes.subarray(0, size.bytes);
    const passed = passRecords(scope, context.kernels, before, dialect, size.records - 1);
    const cut = findCut(bytes, dialect, size, passed, end === file.end);
    if ('end' in cut) {
      const nextLine = firstLine + cut.lines;
      ranges.push({ start, end: start + cut.end, firstLine, nextLine });
      start += cut.end;
      firstLine = nextLine;
    } else if (!cut.fault) {
      buffer = scope.buffer(2 * buffer.length);
    } else if (ranges.length > 0) {
      // Faults in the chunks before this one come first. The next call meets this one again.
      break;
    } else {
      throw explainFault(file.name, { ...cut.fault, line: firstLine + cut.fault.line });
    }
  }
  return ranges;
}

/** Without a fault, more bytes are needed. A fault's line counts from 0. */
type Cut = { end: number; lines: number } | { fault?: Fault };

function findCut(
  bytes: Buffer,
  dialect: Dialect,
  size: ChunkSize,
  passed: Passed,
  isLast: boolean,
): Cut {
  const scanner = new QuoteScanner(bytes, dialect);
  const { quote } = dialect;
  // The last byte may be half of a doubled quote or of CR LF.
  const end = bytes.length - 1;
  let { lines, records, end: recordStart } = passed;
  let recordLine = lines;

  const finder = new ByteFinder(bytes, quote, quote);
  for (let i = finder.next(recordStart); i < end; i = finder.next(i + 1)) {
    const byte = bytes[i];
    if (byte === quote) {
      if (!scanner.opensCell(i)) continue;
      const close = scanner.findClose(i);
      if (close < 0 && end - i > importLimits.cellBytes) {
        return { fault: { cause: 'longCell', line: lines } };
      }
      if (close < 0) break;
      lines += scanner.lineEnds;
      i = close;
    } else if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) {
      if (i - recordStart > importLimits.rowBytes) break;
      recordStart = i + 1;
      recordLine = ++lines;
      if (++records >= size.records || recordStart >= size.bytes) return { end: i + 1, lines };
    }
  }
  if (end - recordStart > importLimits.rowBytes) {
    return { fault: { cause: 'longRow', line: recordLine } };
  }
  return isLast ? { end: bytes.length, lines } : {};
}
