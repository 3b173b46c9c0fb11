import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import { z } from 'zod';

// A packed value is one zstd frame holding a u32 length, that many bytes of JSON, and then the
// bytes of its typed arrays in the order in which the JSON names them. All is little-endian.

const ARRAY_TYPES = { u32: Uint32Array, f32: Float32Array, f64: Float64Array };
const MOST_BYTES = 2 ** 31 - 1;

/**
 * A blob may unpack to `free` bytes, or to `times` its size, which is far above what Cairn writes.
 * JSON has the lower limit, as it takes many times its length once it is parsed.
 */
const EXPANSION = { whole: { free: 2 ** 28, times: 500 }, json: { free: 2 ** 25, times: 100 } };

function limitOf(part: keyof typeof EXPANSION, blob: Uint8Array): number {
  const { free, times } = EXPANSION[part];
  return Math.min(MOST_BYTES, Math.max(free, times * blob.length));
}

const placeholderSchema = z.strictObject({
  $array: z.enum(['u32', 'f32', 'f64']),
  length: z.int().min(0),
});

/** `value` is JSON, but for typed arrays, and has no key `$array` of its own. */
export function pack(value: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(value, (_, part: unknown) => {
    if (!ArrayBuffer.isView(part)) return part;
    const [$array, Type] = Object.entries(ARRAY_TYPES).find(([, Type]) => part instanceof Type)!;
    arrays.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    return { $array, length: part.byteLength / Type.BYTES_PER_ELEMENT };
  });
  const text = Buffer.from(json);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(text.length);
  const params = { [constants.ZSTD_c_compressionLevel]: 1, [constants.ZSTD_c_checksumFlag]: 1 };
  return new Uint8Array(zstdCompressSync(Buffer.concat([length, text, ...arrays]), { params }));
}

export function unpack(blob: Uint8Array): unknown {
  const bytes = zstdDecompressSync(blob, { maxOutputLength: limitOf('whole', blob) });
  let next = 4 + bytes.readUInt32LE(0);
  if (next > limitOf('json', blob)) throw new RangeError('It unpacks to too much.');
  return JSON.parse(bytes.toString('utf8', 4, next), (_, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('$array' in part)) return part;
    const { $array, length } = placeholderSchema.parse(part);
    const Type = ARRAY_TYPES[$array];
    const end = next + length * Type.BYTES_PER_ELEMENT;
    if (end > bytes.length) throw new RangeError('An array reaches past the end.');
    const array = new Type(length);
    new Uint8Array(array.buffer).set(bytes.subarray(next, end));
    next = end;
    return array;
  });
}
