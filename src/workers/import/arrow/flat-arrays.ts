import { check, checkBlock, type RangeReader } from '../columnar/columnar-file.ts';
import { integerReader } from '../columnar/scalar-numbers.ts';
import { bitValues, boundedValues, fixedValues, type Values } from '../columnar/values.ts';
import { readRegion, type Region, type StoredArray } from './batch.ts';

const BAD_OFFSETS = 'its offsets are out of order';
const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** The items of an array from `from` up to `to`. */
export interface Slice {
  array: StoredArray;
  from: number;
  to: number;
}

function readBits(reader: RangeReader, region: Region, { from, to }: Slice): Values {
  const bits = readRegion(reader, region, Math.floor(from / 8), Math.ceil(to / 8));
  return bitValues(bits, from % 8, to - from);
}

/** A byte for each item, 0 where it is null; or nothing if none is. */
export function readValidity(reader: RangeReader, slice: Slice): Buffer | undefined {
  const { nulls, buffers, field } = slice.array;
  const hasBitmap = buffers.length > 0 && !field.storage.endsWith('union');
  return hasBitmap && nulls !== 0 ? readBits(reader, buffers[0], slice).bytes : undefined;
}

export function readIntegers(
  reader: RangeReader,
  region: Region,
  { width, isSigned = true }: { width: number; isSigned?: boolean },
  from: number,
  to: number,
): Float64Array {
  const bytes = readRegion(reader, region, from * width, to * width);
  const read = integerReader(fixedValues(bytes, width, to - from), isSigned);
  const integers = new Float64Array(to - from);
  for (let i = 0; i < integers.length; i++) integers[i] = read(i);
  return integers;
}

/** Item `i` of the slice lies from offset `i` up to the next. */
export function readOffsets(reader: RangeReader, { array, from, to }: Slice): Float64Array {
  if (from === to) return new Float64Array(1);
  const offsets = readIntegers(reader, array.buffers[1], array.field, from, to + 1);
  for (let i = 1; i < offsets.length; i++) check(offsets[i - 1] <= offsets[i], BAD_OFFSETS);
  return offsets;
}

/** The values of an array that has no children. Those of null items mean nothing. */
export function readFlatValues(reader: RangeReader, slice: Slice, validity?: Buffer): Values {
  const { array, from, to } = slice;
  const { storage, width } = array.field;
  if (storage === 'null') return fixedValues(Buffer.alloc(0), 0, to - from);
  if (storage === 'bits') return readBits(reader, array.buffers[1], slice);
  if (storage === 'bytes') {
    const offsets = readOffsets(reader, slice);
    const [first] = offsets;
    const bytes = readRegion(reader, array.buffers[2], first, offsets[to - from]);
    const bounds = new Int32Array(offsets.length);
    for (let i = 0; i < bounds.length; i++) bounds[i] = offsets[i] - first;
    return boundedValues(bytes, bounds.subarray(0, -1), bounds.subarray(1));
  }
  const bytes = readRegion(reader, array.buffers[1], from * width, to * width);
  if (storage === 'views') return followViews(reader, bytes, array.buffers.slice(2), validity);
  return fixedValues(bytes, width, to - from);
}

/** A view holds a short string itself, and points into one of the data buffers for a longer one. */
function followViews(
  reader: RangeReader,
  views: Buffer,
  data: Region[],
  validity?: Buffer,
): Values {
  const count = views.length / VIEW_BYTES;
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  const users = new Map<number, { items: number[]; from: number; to: number }>();
  for (let i = 0; i < count; i++) {
    if (validity?.[i] === 0) continue;
    const length = views.readInt32LE(i * VIEW_BYTES);
    const isInline = length <= LONGEST_INLINE;
    const start = isInline ? i * VIEW_BYTES + 4 : views.readInt32LE(i * VIEW_BYTES + 12);
    check(length >= 0 && start >= 0, BAD_OFFSETS);
    starts[i] = start;
    ends[i] = start + length;
    if (isInline) continue;
    const buffer = views.readUInt32LE(i * VIEW_BYTES + 8);
    const used = users.get(buffer) ?? { items: [], from: start, to: start };
    users.set(buffer, used);
    used.items.push(i);
    used.from = Math.min(used.from, start);
    used.to = Math.max(used.to, start + length);
  }

  const parts = [views];
  let size = views.length;
  for (const [buffer, { items, from, to }] of users) {
    check(buffer < data.length, BAD_OFFSETS);
    const part = readRegion(reader, data[buffer], from, to);
    // Sorted rows point all over their buffers. Then only the strings themselves are kept.
    const needed = items.reduce((sum, item) => sum + ends[item] - starts[item], 0);
    const isSparse = 2 * needed < part.length;
    const kept = isSparse ? Buffer.allocUnsafeSlow(needed) : part;
    let filled = 0;
    for (const item of items) {
      const start = starts[item] - from;
      const length = ends[item] - starts[item];
      starts[item] = size + (isSparse ? filled : start);
      ends[item] = starts[item] + length;
      if (isSparse) filled += part.copy(kept, filled, start, start + length);
    }
    parts.push(kept);
    checkBlock((size += kept.length));
  }
  return boundedValues(Buffer.concat(parts), starts, ends);
}
