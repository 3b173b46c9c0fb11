import type { CompressionCodec, Encoding } from 'hyparquet';
import { check, checkBlock } from '../columnar/columnar-file.ts';
import {
  consecutive,
  fixedValues,
  NO_VALUE,
  type Picked,
  type Values,
} from '../columnar/values.ts';
import { readHybrid, readValues, unknownEncoding } from './encodings.ts';
import { isCount, type PageHead, unpackPage } from './pages.ts';
import type { Leaf } from './schema.ts';

/** An entry is a value, a null or an empty list. Levels that can only be 0 are left empty. */
export interface DataPage {
  entries: number;
  repetitions: Uint8Array;
  definitions: Uint8Array;
  encoding: Encoding;
  /** The encoded values, of the entries that have one. */
  bytes: Buffer;
  /** How many values come before this entry. A page is picked from in order. */
  passed: { entry: number; values: number };
  /** Once decoded, unless they are in a dictionary. */
  values?: Values;
}

export function entriesOf({ header }: PageHead): number {
  const entries = (header.data_page_header_v2 ?? header.data_page_header)?.num_values;
  check(isCount(entries), 'a page has an impossible count of values');
  return entries;
}

export function openDataPage(
  leaf: Leaf,
  codec: CompressionCodec,
  head: PageHead,
  body: Buffer,
): DataPage {
  const { data_page_header: first, data_page_header_v2: second } = head.header;
  const size = head.header.uncompressed_page_size;
  const entries = entriesOf(head);
  checkBlock(entries);

  if (second) {
    const middle = second.repetition_levels_byte_length;
    const end = middle + second.definition_levels_byte_length;
    check(isCount(middle) && end >= middle && end <= body.length, 'a page is too short');
    const rest = body.subarray(end);
    return {
      entries,
      repetitions: readLevels(body.subarray(0, middle), leaf.repetition, entries),
      definitions: readLevels(body.subarray(middle, end), leaf.definition, entries),
      encoding: second.encoding,
      passed: { entry: 0, values: 0 },
      bytes: second.is_compressed ? unpackPage(codec, rest, size - end) : rest,
    };
  }

  check(first, 'a page has no header');
  let bytes = unpackPage(codec, body, size);
  const takeLevels = (highest: number, encoding: Encoding): Uint8Array => {
    if (highest === 0) return new Uint8Array(0);
    if (encoding !== 'RLE') throw unknownEncoding();
    const end = 4 + bytes.readUInt32LE(0);
    const levels = readLevels(bytes.subarray(4, end), highest, entries);
    bytes = bytes.subarray(end);
    return levels;
  };
  const repetitions = takeLevels(leaf.repetition, first.repetition_level_encoding);
  const definitions = takeLevels(leaf.definition, first.definition_level_encoding);
  return {
    entries,
    repetitions,
    definitions,
    encoding: first.encoding,
    bytes,
    passed: { entry: 0, values: 0 },
  };
}

function readLevels(bytes: Buffer, highest: number, entries: number): Uint8Array {
  const levels = new Uint8Array(highest > 0 ? entries : 0);
  readHybrid(bytes, 32 - Math.clz32(highest), levels);
  return levels;
}

export function countLevel(levels: Uint8Array, level: number, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) if (levels[i] === level) count++;
  return count;
}

/** The values of the entries from `from` up to `to`. */
export function pickEntries(
  leaf: Leaf,
  page: DataPage,
  from: number,
  to: number,
  dictionary: () => Values,
): Picked {
  const { definitions, encoding, bytes } = page;
  const present = (start: number, end: number): number =>
    leaf.definition > 0 ? countLevel(definitions, leaf.definition, start, end) : end - start;
  const before = page.passed.values + present(page.passed.entry, from);
  const count = present(from, to);
  page.passed = { entry: to, values: before + count };

  let values: Values;
  let indices: Int32Array;
  if (count > 0 && (encoding === 'RLE_DICTIONARY' || encoding === 'PLAIN_DICTIONARY')) {
    values = dictionary();
    indices = new Int32Array(count);
    readHybrid(bytes.subarray(1), bytes.readUInt8(0), indices, before);
    for (let i = 0; i < count; i++) {
      check(indices[i] >>> 0 < values.count, 'a value is not in its dictionary');
    }
  } else {
    const total = (): number => before + count + present(to, page.entries);
    values =
      count === 0
        ? fixedValues(bytes, 0, 0)
        : (page.values ??= readValues(leaf, encoding, bytes, total()));
    indices = consecutive(before, count);
  }
  if (count === to - from) return { values, picks: indices };

  const picks = new Int32Array(to - from);
  for (let i = 0, next = 0; i < picks.length; i++) {
    picks[i] = definitions[from + i] === leaf.definition ? indices[next++] : NO_VALUE;
  }
  return { values, picks };
}
