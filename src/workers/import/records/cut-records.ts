import { importLimits } from '../../../shared/import-options.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { ByteRange, ChunkSize } from '../delimited/cut.ts';
import { explainFault } from '../delimited/faults.ts';
import { findJsonCut } from '../json/cut.ts';
import { CARRIAGE_RETURN, endsLine, readBytes, type TextFile } from '../text/text-file.ts';

/** Read past the size aimed at, so that the record which crosses it usually ends in the same read. */
const SLACK_BYTES = 2 ** 16;

/** A record is a line, or a JSON object or list. */
export type Framing = 'lines' | 'json';

/** Whole records. */
export interface Block extends ByteRange {
  records: number;
  isLast: boolean;
}

/** A place in a file. */
export interface Position {
  start: number;
  firstLine: number;
}

export interface RecordCutInput extends Position {
  file: TextFile;
  framing: Framing;
  size: ChunkSize;
  most: number;
}

/** How far the whole records in some bytes reach. */
export interface RecordCut {
  end: number;
  lines: number;
  records: number;
  /** The block is `full`, the records have come to their `close`, or the bytes have run out. */
  stop: 'full' | 'close' | 'exhausted';
}

/** The next few blocks, and at least one. The record in which a preview's file stops is left out. */
export function cutRecords(input: RecordCutInput, context: TaskContext): Block[] {
  const { file, framing, size } = input;
  const blocks: Block[] = [];
  let { start, firstLine } = input;
  let buffer = Buffer.allocUnsafeSlow(Math.min(file.end - start, size.bytes + SLACK_BYTES));

  while (blocks.length < input.most && !blocks.at(-1)?.isLast) {
    context.report(blocks.length / input.most);
    const end = Math.min(file.end, start + buffer.length);
    const bytes = readBytes(file, start, end, buffer);
    const cut = framing === 'json' ? findJsonCut(bytes, size) : findLineCut(bytes, size);
    if (cut.stop === 'exhausted') {
      const isTooLong = bytes.length - cut.end > importLimits.rowBytes;
      if (isTooLong && framing === 'lines') {
        throw explainFault(file.name, { cause: 'longRow', line: firstLine + cut.lines });
      }
      if (!isTooLong && end < file.end) {
        const enough = cut.end + importLimits.rowBytes + SLACK_BYTES;
        buffer = Buffer.allocUnsafeSlow(Math.min(2 * buffer.length, enough));
        continue;
      }
      // JSON that does not end goes to the parser, which can tell a syntax error from a long row.
      if (!file.isCut) {
        cut.records += Number(framing === 'lines' && cut.end < bytes.length);
        for (; cut.end < bytes.length; cut.end++) cut.lines += Number(endsLine(bytes, cut.end));
      }
    }
    const nextLine = firstLine + cut.lines;
    const isLast = cut.stop !== 'full';
    blocks.push({ start, end: start + cut.end, firstLine, nextLine, records: cut.records, isLast });
    start += cut.end;
    firstLine = nextLine;
  }
  return blocks;
}

function findLineCut(bytes: Buffer, size: ChunkSize): RecordCut {
  // A CR in the last byte may be half of CR LF.
  const limit = bytes.length - Number(bytes.at(-1) === CARRIAGE_RETURN);
  let end = 0;
  let lines = 0;
  for (let i = 0; i < limit; i++) {
    if (bytes[i] > CARRIAGE_RETURN || !endsLine(bytes, i)) continue;
    if (i - end > importLimits.rowBytes) break;
    end = i + 1;
    if (++lines >= size.records || end >= size.bytes) {
      return { end, lines, records: lines, stop: 'full' };
    }
  }
  return { end, lines, records: lines, stop: 'exhausted' };
}
