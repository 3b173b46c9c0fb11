import { checkBlock } from './columnar-file.ts';

/** Undecoded values. Value `i` is `width` bytes at `i * width`, unless there are `bounds`. */
export interface Values {
  count: number;
  bytes: Buffer;
  view: DataView;
  width: number;
  bounds?: { starts: Int32Array; ends: Int32Array };
}

/** For each row, the index of its value, or `NO_VALUE`. */
export interface Picked {
  values: Values;
  picks: Int32Array;
}

export const NO_VALUE = -1;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bufferOf(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

export function fixedValues(bytes: Buffer, width: number, count: number): Values {
  if (count * width > bytes.length) throw new Error('some of its values are absent');
  return { count, bytes: bytes.subarray(0, count * width), view: viewOf(bytes), width };
}

export function boundedValues(bytes: Buffer, starts: Int32Array, ends: Int32Array): Values {
  return { count: starts.length, bytes, view: viewOf(bytes), width: 0, bounds: { starts, ends } };
}

/** A byte for each of `count` bits, least significant first, from bit `first` on. */
export function bitValues(bits: Buffer, first: number, count: number): Values {
  if (first + count > 8 * bits.length) throw new Error('some of its values are absent');
  const bytes = Buffer.allocUnsafeSlow(count);
  for (let i = 0; i < count; i++) bytes[i] = (bits[(first + i) >> 3] >> ((first + i) & 7)) & 1;
  return fixedValues(bytes, 1, count);
}

export function bytesAt({ bytes, width, bounds }: Values, index: number): Buffer {
  return bounds
    ? bytes.subarray(bounds.starts[index], bounds.ends[index])
    : bytes.subarray(index * width, (index + 1) * width);
}

/** `first`, `first + 1` and so on. */
export function consecutive(first: number, count: number): Int32Array {
  const picks = new Int32Array(count);
  for (let i = 0; i < count; i++) picks[i] = first + i;
  return picks;
}

/** Values of one type, end to end. */
export function joinValues(parts: Values[]): Values {
  if (parts.length === 1) return parts[0];
  checkBlock(parts.reduce((sum, part) => sum + part.bytes.length, 0));
  const bytes = Buffer.concat(parts.map((part) => part.bytes));
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  if (!parts[0]?.bounds) return fixedValues(bytes, parts[0]?.width ?? 0, count);

  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  let at = 0;
  let shift = 0;
  for (const { bounds, bytes: own } of parts) {
    bounds?.starts.forEach((start, index) => {
      starts[at] = start + shift;
      ends[at++] = bounds.ends[index] + shift;
    });
    shift += own.length;
  }
  return boundedValues(bytes, starts, ends);
}
