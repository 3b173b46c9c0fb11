import { brotliDecompressSync, crc32, gunzipSync, zstdDecompressSync } from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { check, checkBlock, type RangeReader, Refusal } from '../columnar/columnar-file.ts';
import { unpackHadoopLz4, unpackLz4Block } from '../columnar/lz4.ts';
import { viewOf } from '../columnar/values.ts';

const USUAL_HEADER_BYTES = 512;
/** A header may hold the least and the greatest value of its page. */
const MOST_HEADER_BYTES = 2 ** 25;

/** The pages of one leaf in one row group. */
export interface ColumnChunk {
  start: number;
  end: number;
  unpacked: number;
  codec: CompressionCodec;
}

export interface PageHead {
  header: ReturnType<typeof parquetHeader>;
  /** Where the page's body lies in the file. */
  start: number;
  end: number;
}

/** A header does not state its length, so more is read until it parses. */
export function readPageHead(reader: RangeReader, at: number): PageHead {
  const left = Math.min(reader.file.bytes - at, MOST_HEADER_BYTES);
  for (let length = USUAL_HEADER_BYTES; ; length *= 16) {
    const cursor = { view: viewOf(reader.read(at, Math.min(length, left))), offset: 0 };
    let header: PageHead['header'];
    try {
      header = parquetHeader(cursor);
    } catch {
      check(length < left, 'the header of a page cannot be read');
      continue;
    }
    const sizes = [header.compressed_page_size, header.uncompressed_page_size];
    check(sizes.every(isCount), 'a page has an impossible size');
    const start = at + cursor.offset;
    return { header, start, end: start + header.compressed_page_size };
  }
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** The body as it is stored. */
export function readPageBody(reader: RangeReader, { header, start, end }: PageHead): Buffer {
  const body = reader.read(start, end - start);
  check(header.crc === undefined || header.crc >>> 0 === crc32(body), 'a page fails its checksum');
  return body;
}

export function unpackPage(codec: CompressionCodec, packed: Buffer, size: number): Buffer {
  checkBlock(size);
  if (codec === 'LZO') {
    throw new Refusal('is compressed with LZO, which Cairn cannot read. Write it with zstd.');
  }
  if (size === 0) return Buffer.alloc(0);
  let page: Buffer;
  try {
    page = decompress(codec, packed, size);
  } catch (cause) {
    throw new Error('a page cannot be unpacked', { cause });
  }
  check(page.length === size, 'a page does not unpack to its stated size');
  return page;
}

function decompress(codec: CompressionCodec, packed: Buffer, size: number): Buffer {
  // With a spare byte, zlib fills one buffer and has nothing to join.
  const options = { maxOutputLength: size, chunkSize: Math.max(64, size + 1) };
  if (codec === 'UNCOMPRESSED') return packed;
  if (codec === 'GZIP') return gunzipSync(packed, options);
  if (codec === 'BROTLI') return brotliDecompressSync(packed, options);
  if (codec === 'ZSTD') return zstdDecompressSync(packed, options);

  const page = Buffer.allocUnsafeSlow(size);
  if (codec === 'LZ4') return page.subarray(0, unpackHadoopLz4(packed, page));
  if (codec === 'LZ4_RAW') return page.subarray(0, unpackLz4Block(packed, page, 0));
  check(codec === 'SNAPPY', 'its compression is unknown');
  snappyUncompress(packed, page);
  return page;
}
