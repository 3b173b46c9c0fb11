import { constants, zstdDecompressSync } from 'node:zlib';
import { CompressionType, Version } from '@uwdata/flechette';
import { check, checkBlock, type RangeReader } from '../columnar/columnar-file.ts';
import { unpackLz4Frames } from '../columnar/lz4.ts';
import { batchOf, type PlacedMessage } from './messages.ts';
import type { Field, Storage } from './schema.ts';

const MISMATCH = 'a batch does not match the schema';
const LENGTH_BYTES = 8;
const NOT_PACKED = -1;
/** More than a block of either codec, so that a guessed share of a buffer holds a whole one. */
const SPARE_PACKED_BYTES = 2 ** 18;

const BUFFER_COUNTS: Record<Storage, number> = {
  null: 0,
  runs: 0,
  struct: 1,
  'fixed-list': 1,
  'sparse-union': 1,
  'dense-union': 2,
  bits: 2,
  fixed: 2,
  dictionary: 2,
  views: 2,
  list: 2,
  map: 2,
  bytes: 3,
  'list-view': 3,
};

/** A buffer's place in the file. */
export interface Region {
  start: number;
  length: number;
  codec?: number;
}

/** A field in one batch. */
export interface StoredArray {
  field: Field;
  length: number;
  nulls: number;
  buffers: Region[];
  children: StoredArray[];
}

export function regionsOf(message: PlacedMessage): Region[] {
  const batch = batchOf(message);
  const codec = batch.table(3)?.integer(0, 1);
  return batch.items(2, 16, (at) => {
    const [offset, length] = [batch.longAt(at), batch.longAt(at + 8)];
    check(offset >= 0 && length >= 0 && offset + length <= message.bodyBytes, MISMATCH);
    return { start: message.bodyStart + offset, length, codec };
  });
}

/** Deals out a batch's nodes and buffers, which are listed depth first. */
export function arraysOf(message: PlacedMessage, fields: Field[]): StoredArray[] {
  const batch = batchOf(message);
  const nodes = batch.items(1, 16, (at) => [batch.longAt(at), batch.longAt(at + 8)]).values();
  const viewBuffers = batch.items(4, 8, (at) => batch.longAt(at)).values();
  const regions = regionsOf(message);
  let used = 0;

  const deal = (field: Field): StoredArray => {
    const { storage } = field;
    const node = nodes.next().value;
    check(node && node[0] >= 0 && node[0] <= Number.MAX_SAFE_INTEGER, MISMATCH);
    if (storage.endsWith('union') && message.version < Version.V5) used++;
    const extra = storage === 'views' ? (viewBuffers.next().value ?? 0) : 0;
    const buffers = regions.slice(used, (used += BUFFER_COUNTS[storage] + extra));
    check(extra >= 0 && used <= regions.length, MISMATCH);
    const children = storage === 'dictionary' ? [] : field.children.map(deal);
    return { field, length: node[0], nulls: node[1], buffers, children };
  };
  const arrays = fields.map(deal);
  const rows = batch.integer(0, 8);
  check(used === regions.length && arrays.every(({ length }) => length === rows), MISMATCH);
  return arrays;
}

/** The size of a compressed buffer once unpacked, or 0 if it needs no unpacking. */
export function unpackedSize(reader: RangeReader, { start, length, codec }: Region): number {
  if (codec === undefined || length === 0) return 0;
  check(length >= LENGTH_BYTES, MISMATCH);
  const size = Number(reader.read(start, LENGTH_BYTES).readBigInt64LE(0));
  return size === NOT_PACKED ? 0 : size;
}

/** The bytes of a buffer from `from` up to `to`. A compressed one is unpacked from its start. */
export function readRegion(reader: RangeReader, region: Region, from: number, to: number): Buffer {
  if (from === to) return Buffer.alloc(0);
  const size = unpackedSize(reader, region);
  const prefix = region.codec === undefined ? 0 : LENGTH_BYTES;
  const start = region.start + prefix;
  const length = region.length - prefix;
  check(from >= 0 && from < to && to <= (size || length), 'some of its values are absent');
  if (size === 0) return reader.read(start + from, to - from);

  checkBlock(size);
  const needed = reader.keepsBlocks ? size : to;
  const share = Math.ceil((2 * length * needed) / size) + SPARE_PACKED_BYTES;
  const unpack = (packedBytes: number): Buffer | undefined => {
    const packed = reader.read(start, packedBytes);
    try {
      const bytes = decompress(region.codec, packed, size, needed);
      return bytes.length >= needed ? bytes : undefined;
    } catch {
      return undefined;
    }
  };
  const bytes = reader.block(
    start,
    start,
    () => (share < length ? unpack(share) : undefined) ?? unpack(length),
  );
  check(bytes, 'a buffer cannot be unpacked');
  // A copy of a small part lets the rest be freed.
  return 2 * (to - from) < size ? Buffer.from(bytes.subarray(from, to)) : bytes.subarray(from, to);
}

function decompress(codec: Region['codec'], packed: Buffer, size: number, needed: number): Buffer {
  if (codec === CompressionType.ZSTD) {
    const chunkSize = Math.max(64, size + 1);
    const finishFlush = constants.ZSTD_e_flush;
    return zstdDecompressSync(packed, { maxOutputLength: size, chunkSize, finishFlush });
  }
  check(codec === CompressionType.LZ4_FRAME, 'its compression is unknown');
  const bytes = Buffer.allocUnsafeSlow(size);
  return bytes.subarray(0, unpackLz4Frames(packed, bytes, needed));
}
