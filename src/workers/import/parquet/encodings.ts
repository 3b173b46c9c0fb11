import type { Encoding } from 'hyparquet';
import { alpDecode } from 'hyparquet/src/alp.js';
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js';
import { check, checkBlock, Refusal } from '../columnar/columnar-file.ts';
import {
  bitValues,
  boundedValues,
  bufferOf,
  fixedValues,
  type Values,
  viewOf,
} from '../columnar/values.ts';
import type { Leaf } from './schema.ts';

// The encodings are in Encodings.md of the format.
const TOO_SHORT = 'a page ends before its last value';

/** Fills `output` from runs and bit-packed groups of `width` bits, after passing over `skip`. */
export function readHybrid(
  bytes: Buffer,
  width: number,
  output: Uint8Array | Int32Array,
  skip = 0,
): void {
  check(width <= 32, 'a page has an impossible bit width');
  if (width === 0) return;
  let at = 0;
  for (let next = -skip; next < output.length;) {
    let header = 0;
    for (let factor = 1; ; factor *= 128) {
      check(at < bytes.length && factor <= 2 ** 28, TOO_SHORT);
      header += (bytes[at] & 0x7f) * factor;
      if (bytes[at++] < 0x80) break;
    }
    const isPacked = header % 2 === 1;
    const count = Math.floor(header / 2) * (isPacked ? 8 : 1);
    const from = Math.max(next, 0);
    const to = Math.min(next + count, output.length);
    if (isPacked) {
      check(8 * at + (to - next) * width <= 8 * bytes.length, TOO_SHORT);
      if (from < to) unpackBits(bytes, 8 * at + (from - next) * width, width, output, from, to);
      at += (count / 8) * width;
    } else {
      const valueBytes = Math.ceil(width / 8);
      const value = bytes.readUIntLE(at, valueBytes);
      check(value < 2 ** width, 'a run has an impossible value');
      if (from < to) output.fill(value, from, to);
      at += valueBytes;
    }
    next += count;
  }
}

function unpackBits(
  bytes: Buffer,
  firstBit: number,
  width: number,
  output: Uint8Array | Int32Array,
  from: number,
  to: number,
): void {
  const mask = (2 ** width - 1) | 0;
  let at = Math.floor(firstBit / 8);
  let shift = firstBit % 8;
  for (let i = from; i < to; i++) {
    let value = bytes[at] >>> shift;
    for (let held = 8 - shift, byte = at + 1; held < width; held += 8) {
      value |= bytes[byte++] << held;
    }
    output[i] = value & mask;
    at += (shift + width) >> 3;
    shift = (shift + width) & 7;
  }
}

export function readValues(leaf: Leaf, encoding: Encoding, bytes: Buffer, count: number): Values {
  const { physical, width } = leaf;
  if (count === 0) return fixedValues(bytes, width, 0);
  if (encoding === 'PLAIN') {
    if (physical === 'BOOLEAN') return bitValues(bytes, 0, count);
    return width > 0 ? fixedValues(bytes, width, count) : readPlainStrings(bytes, count);
  }
  checkBlock(count * (width || 8));
  const cursor = { view: viewOf(bytes), offset: 0 };
  if (encoding === 'RLE' && physical === 'BOOLEAN') {
    const bits = Buffer.alloc(count);
    readHybrid(bytes.subarray(4), 1, bits);
    return fixedValues(bits, 1, count);
  }
  if (encoding === 'BYTE_STREAM_SPLIT' && width > 0) return joinStreams(bytes, width, count);
  if (encoding === 'DELTA_BINARY_PACKED' && (physical === 'INT32' || physical === 'INT64')) {
    const integers = width === 4 ? new Int32Array(count) : new BigInt64Array(count);
    deltaBinaryUnpack(cursor, count, integers);
    return fixedValues(bufferOf(integers), width, count);
  }
  if (encoding === 'ALP' && (physical === 'FLOAT' || physical === 'DOUBLE')) {
    const floats = alpDecode(cursor, count, physical) as Float32Array | Float64Array;
    return fixedValues(bufferOf(floats), width, count);
  }
  const isPrefixed = encoding === 'DELTA_BYTE_ARRAY';
  if ((isPrefixed || encoding === 'DELTA_LENGTH_BYTE_ARRAY') && physical.endsWith('BYTE_ARRAY')) {
    const prefixes = new Int32Array(count);
    const lengths = new Int32Array(count);
    if (isPrefixed) deltaBinaryUnpack(cursor, count, prefixes);
    deltaBinaryUnpack(cursor, count, lengths);
    const values = joinStrings(bytes.subarray(cursor.offset), prefixes, lengths);
    return width > 0 ? fixedValues(values.bytes, width, count) : values;
  }
  throw unknownEncoding();
}

export function unknownEncoding(): Refusal {
  return new Refusal('has an encoding that Cairn cannot read. Write it with the usual settings.');
}

function readPlainStrings(bytes: Buffer, count: number): Values {
  check(4 * count <= bytes.length, TOO_SHORT);
  const view = viewOf(bytes);
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  for (let i = 0, at = 0; i < count; i++) {
    starts[i] = at + 4;
    at += 4 + view.getUint32(at, true);
    check(at <= bytes.length, TOO_SHORT);
    ends[i] = at;
  }
  return boundedValues(bytes, starts, ends);
}

function joinStreams(streams: Buffer, width: number, count: number): Values {
  check(count * width <= streams.length, TOO_SHORT);
  const bytes = Buffer.allocUnsafeSlow(count * width);
  for (let stream = 0; stream < width; stream++) {
    for (let i = 0; i < count; i++) bytes[i * width + stream] = streams[stream * count + i];
  }
  return fixedValues(bytes, width, count);
}

/** Each string is a prefix of the one before it, and then a suffix of its own. */
function joinStrings(suffixes: Buffer, prefixes: Int32Array, lengths: Int32Array): Values {
  const count = lengths.length;
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  let size = 0;
  for (let i = 0; i < count; i++) {
    const before = i > 0 ? size - starts[i - 1] : 0;
    const isPossible = lengths[i] >= 0 && prefixes[i] >= 0 && prefixes[i] <= before;
    check(isPossible, 'a string has an impossible length');
    starts[i] = size;
    checkBlock((size += prefixes[i] + lengths[i]));
    ends[i] = size;
  }
  const bytes = Buffer.allocUnsafeSlow(size);
  for (let i = 0, from = 0; i < count; i++) {
    check(from + lengths[i] <= suffixes.length, TOO_SHORT);
    if (prefixes[i] > 0) bytes.copyWithin(starts[i], starts[i - 1], starts[i - 1] + prefixes[i]);
    for (let to = starts[i] + prefixes[i]; to < ends[i]; to++) bytes[to] = suffixes[from++];
  }
  return boundedValues(bytes, starts, ends);
}
