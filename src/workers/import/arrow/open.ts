import type { TaskContext } from '../../pool/context.ts';
import {
  check,
  type ColumnarFile,
  type RangeReader,
  withRanges,
} from '../columnar/columnar-file.ts';
import { type Group, headColumns, type Layout, PREVIEW_ROWS } from '../columnar/layout.ts';
import { regionsOf, unpackedSize } from './batch.ts';
import { FlatTable } from './flat-table.ts';
import {
  DICTIONARY_BATCH,
  type PlacedMessage,
  readMessage,
  RECORD_BATCH,
  SCHEMA,
} from './messages.ts';
import { type ArrowColumn, type Field, flattenFields, readSchema } from './schema.ts';

const MAGIC = 'ARROW1';
const BYTES_PER_VALUE = 8;

export interface ArrowSchema {
  fields: Field[];
  columns: ArrowColumn[];
}

export interface BatchPlace {
  at: number;
  /** For each id, where the batches are that make up the dictionary in force. */
  dictionaries: ReadonlyMap<number, { parts: number[]; count: number }>;
}

interface Contents {
  schema: FlatTable;
  /** Each dictionary comes before the batches that use it. */
  messages: Iterable<[at: number, message: PlacedMessage]>;
}

export function openArrow(
  { file, isPreview }: { file: ColumnarFile; isPreview: boolean },
  context: TaskContext,
): Layout<ArrowSchema, BatchPlace> {
  return withRanges(file, (reader) => {
    const warnings: string[] = [];
    const isFile = reader.read(0, Math.min(file.bytes, MAGIC.length)).toString() === MAGIC;
    const { schema, messages } = isFile ? listFile(reader) : listStream(reader, warnings);
    const fields = readSchema(schema);
    const columns = flattenFields(fields);
    const heads = headColumns(file.name, columns);

    const groups: Group<BatchPlace>[] = [];
    let dictionaries: BatchPlace['dictionaries'] = new Map();
    let largestBlock = 0;
    let total = 0;
    for (const [at, message] of messages) {
      context.stopIfCancelled();
      const { kind, header } = message;
      check(kind === RECORD_BATCH || kind === DICTIONARY_BATCH, 'a message is of an unknown kind');
      const sizes = regionsOf(message).map((region) => unpackedSize(reader, region));
      largestBlock = sizes.reduce((most, size) => Math.max(most, size), largestBlock);
      if (kind === DICTIONARY_BATCH) {
        dictionaries = withDictionary(dictionaries, header, at);
        continue;
      }
      const rows = header.integer(0, 8);
      check(rows >= 0 && Number.isSafeInteger(rows), 'a batch has an impossible count of rows');
      const values = sum(header.items(1, 16, (node) => header.longAt(node)));
      const bytes = Math.max(message.bodyBytes, sum(sizes), BYTES_PER_VALUE * values);
      if (rows > 0) groups.push({ rows, bytes, place: { at, dictionaries } });
      if (isPreview && (total += rows) >= PREVIEW_ROWS) break;
    }
    heads.warnings.push(...warnings);
    return { ...heads, schema: { fields, columns }, groups, largestBlock };
  });
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** A delta joins the list of parts that earlier batches also hold. Their `count` hides it. */
function withDictionary(
  dictionaries: BatchPlace['dictionaries'],
  header: FlatTable,
  at: number,
): BatchPlace['dictionaries'] {
  const id = header.integer(0, 8);
  const isDelta = header.integer(2, 1) !== 0;
  const parts = (isDelta ? dictionaries.get(id)?.parts : undefined) ?? [];
  return new Map(dictionaries).set(id, { parts, count: parts.push(at) });
}

function listFile(reader: RangeReader): Contents {
  const tailStart = reader.file.bytes - MAGIC.length - 4;
  const isWhole = tailStart > 0 && reader.read(tailStart + 4, MAGIC.length).toString() === MAGIC;
  check(isWhole, 'it has no footer, so it was probably cut short');
  const length = reader.read(tailStart, 4).readInt32LE(0);
  const footer = new FlatTable(reader.read(tailStart - length, length));
  const schema = footer.table(1);
  check(schema, 'it has no schema');

  function* messages(): Contents['messages'] {
    for (const field of [2, 3]) {
      for (const at of footer.items(field, 24, (block) => footer.longAt(block))) {
        const message = readMessage(reader, at);
        check(message, 'a batch is not where it should be');
        yield [at, message];
      }
    }
  }
  return { schema, messages: messages() };
}

function listStream(reader: RangeReader, warnings: string[]): Contents {
  const { name, bytes } = reader.file;
  const first = readMessage(reader, 0);
  check(first?.kind === SCHEMA, 'it has no schema');

  function* messages(at: number): Contents['messages'] {
    while (at < bytes) {
      const message = readMessage(reader, at);
      if (!message) {
        if (at + 8 < bytes) warnings.push(`${name}: what follows the stream's end is not read.`);
        return;
      }
      yield [at, message];
      at = message.end;
    }
    warnings.push(`${name}: the stream has no end mark, so its last rows may have been cut off.`);
  }
  return { schema: first.header, messages: messages(first.end) };
}
