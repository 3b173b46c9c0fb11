import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import { InputError } from '../../shared/errors.ts';

export { Layout } from '../../shared/chunks.ts';

/** Below this, a frame costs more than it saves. */
const SMALLEST_COMPRESSED = 96;

export function damaged(): InputError {
  return new InputError('A table in the project file is damaged. Import its data again.');
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/**
 * The header and then the body, in a buffer of their own. The body is a zstd frame exactly when
 * it is shorter than the size that the header implies.
 */
export function packBlob(header: Uint8Array, body: Uint8Array, compresses = true): Uint8Array {
  let stored = body;
  if (compresses && body.length >= SMALLEST_COMPRESSED) {
    const frame = zstdCompressSync(body, {
      chunkSize: body.length + (body.length >> 7) + 128,
      params: { [constants.ZSTD_c_compressionLevel]: 1, [constants.ZSTD_c_checksumFlag]: 1 },
      pledgedSrcSize: body.length,
    });
    if (frame.length < body.length) stored = frame;
  }
  const blob = new Uint8Array(header.length + stored.length);
  blob.set(header);
  blob.set(stored, header.length);
  return blob;
}

/** The body of a blob, which must be exactly `size` bytes. No more than that is ever inflated. */
export function unpackBody(blob: Uint8Array, headerBytes: number, size: number): Uint8Array {
  const stored = blob.subarray(headerBytes);
  if (stored.length === size) return stored;
  if (stored.length > size) throw damaged();
  let body: Uint8Array;
  try {
    body = zstdDecompressSync(stored, { maxOutputLength: size, chunkSize: size + 64 });
  } catch {
    throw damaged();
  }
  if (body.length !== size) throw damaged();
  return new Uint8Array(body.buffer, body.byteOffset, size);
}

/** How many bytes hold every whole number up to `largest`. */
export function bytesFor(largest: number): number {
  let width = 0;
  while (largest >= 256 ** width) width++;
  return width;
}

/**
 * Writes the lowest byte of every word, then the next byte of every word, and so on. High bytes
 * vary little, so side by side they compress to almost nothing.
 */
export function writePlanes(words: Int32Array, width: number, body: Uint8Array, at: number): void {
  const count = words.length;
  for (let plane = 0; plane < width; plane++) {
    const offset = at + plane * count;
    const shift = plane * 8;
    for (let i = 0; i < count; i++) body[offset + i] = words[i] >>> shift;
  }
}

export function readPlanes(body: Uint8Array, at: number, width: number, count: number): Int32Array {
  const words = new Int32Array(count);
  if (width > 0) words.set(body.subarray(at, at + count));
  for (let plane = 1; plane < width; plane++) {
    const offset = at + plane * count;
    const shift = plane * 8;
    for (let i = 0; i < count; i++) words[i] |= body[offset + i] << shift;
  }
  return words;
}
