import type { ChunkSize } from '../delimited/cut.ts';
import type { RecordCut } from '../records/cut-records.ts';
import { CARRIAGE_RETURN, endsLine } from '../text/text-file.ts';
import { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE } from './syntax.ts';

/**
 * Follows only strings and brackets, from a place between records. A block ends straight after a
 * record, or before the bracket that closes their list. Bad syntax can mislead this, but only
 * further on than the parser will get.
 */
export function findJsonCut(bytes: Buffer, size: ChunkSize): RecordCut {
  const cut: RecordCut = { end: 0, lines: 0, records: 0, stop: 'exhausted' };
  const { length } = bytes;
  let depth = 0;
  let lines = 0;
  for (let i = 0; i < length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      for (i++; i < length && bytes[i] !== QUOTE; i++) if (bytes[i] === BACKSLASH) i++;
    } else if (byte < OPEN_LIST) {
      if (byte <= CARRIAGE_RETURN && endsLine(bytes, i)) lines++;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      depth++;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (depth === 0) return { ...cut, end: i, lines, stop: 'close' };
      if (--depth > 0) continue;
      cut.end = i + 1;
      cut.lines = lines;
      if (++cut.records >= size.records || cut.end >= size.bytes) return { ...cut, stop: 'full' };
    }
  }
  return cut;
}
