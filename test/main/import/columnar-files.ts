import { brotliCompressSync, gzipSync, zstdCompressSync } from 'node:zlib';
import {
  type Column,
  columnFromArray,
  CompressionType,
  type DataType,
  setCompressionCodec,
  tableFromColumns,
  tableToIPC,
} from '@uwdata/flechette';
import { parquetWriteBuffer, type ParquetWriteOptions } from 'hyparquet-writer';

/** An LZ4 block of literals only, which is valid though it saves nothing. */
function lz4Literals(bytes: Uint8Array): Uint8Array {
  const rest = bytes.length - 15;
  const length =
    rest < 0 ? [bytes.length << 4] : [0xf0, ...Buffer.alloc(rest / 255, 255), rest % 255];
  return Buffer.concat([Buffer.from(length), bytes]);
}

const compressors = {
  GZIP: (bytes: Uint8Array) => gzipSync(bytes),
  BROTLI: (bytes: Uint8Array) => brotliCompressSync(bytes),
  ZSTD: (bytes: Uint8Array) => zstdCompressSync(bytes),
  LZ4: lz4Literals,
  LZ4_RAW: lz4Literals,
};

setCompressionCodec(CompressionType.ZSTD, { encode: compressors.ZSTD, decode: (bytes) => bytes });

export function parquetOf(options: Omit<ParquetWriteOptions, 'writer'>): Buffer {
  return Buffer.from(parquetWriteBuffer({ compressors, ...options }));
}

export interface ArrowOptions {
  format?: 'file' | 'stream';
  isCompressed?: boolean;
  batchRows?: number;
}

export function arrowOf(
  columns: [name: string, type: DataType, values: unknown[]][],
  { format = 'file', isCompressed, batchRows = Infinity }: ArrowOptions = {},
): Buffer {
  const built = columns.map(([name, type, values]): [string, Column<unknown>] => [
    name,
    columnFromArray(values, type, { maxBatchRows: batchRows }),
  ]);
  const codec = isCompressed ? CompressionType.ZSTD : null;
  return Buffer.from(tableToIPC(tableFromColumns(built), { format, codec }) ?? []);
}
