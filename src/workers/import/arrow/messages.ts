import { Version } from '@uwdata/flechette';
import { check, type RangeReader, Refusal } from '../columnar/columnar-file.ts';
import { FlatTable } from './flat-table.ts';

export const SCHEMA = 1;
export const DICTIONARY_BATCH = 2;
export const RECORD_BATCH = 3;

const CONTINUATION = -1;
const CUT_SHORT = 'it stops in the middle of a batch, so it was probably cut short';

export interface Message {
  kind: number;
  version: number;
  header: FlatTable;
  bodyBytes: number;
}

export interface PlacedMessage extends Message {
  bodyStart: number;
  end: number;
}

export function parseMessage(metadata: Buffer): Message {
  const message = new FlatTable(metadata);
  const header = message.table(2);
  check(header, 'a message is empty');
  const version = message.integer(0, 2);
  return { kind: message.integer(1, 1), version, header, bodyBytes: message.integer(3, 8) };
}

/** The message at `at` without its body, or nothing at the mark that ends a stream. */
export function readMessage(reader: RangeReader, at: number): PlacedMessage | undefined {
  const { bytes } = reader.file;
  check(at + 4 <= bytes, CUT_SHORT);
  const prefix = reader.read(at, Math.min(8, bytes - at));
  // Before Arrow 0.15, the length came first.
  const start = at + (prefix.readInt32LE(0) === CONTINUATION ? 8 : 4);
  check(start <= bytes, CUT_SHORT);
  const length = prefix.readUInt32LE(start - at - 4);
  if (length === 0) return undefined;
  check(start + length <= bytes, CUT_SHORT);

  const message = parseMessage(reader.read(start, length));
  if (message.version < Version.V4) {
    throw new Refusal('is in a form of Arrow from before version 0.8. Export it anew.');
  }
  const bodyStart = start + length;
  const end = bodyStart + message.bodyBytes;
  check(end >= bodyStart && end <= bytes, CUT_SHORT);
  return { ...message, bodyStart, end };
}

/** The table of a record batch, which a dictionary batch wraps. */
export function batchOf(message: Message): FlatTable {
  const batch = message.kind === DICTIONARY_BATCH ? message.header.table(1) : message.header;
  check(batch && message.kind !== SCHEMA, 'a batch is not where it should be');
  return batch;
}
