import { createReadStream } from 'node:fs';
import type { Readable, Transform } from 'node:stream';
import { constants, crc32, createGunzip, createInflateRaw } from 'node:zlib';
import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/wording.ts';
import { readBytes } from '../text/text-file.ts';
import { damaged, explainInflateError, type PackedFile } from './faults.ts';
import { encrypted, type ZipEntry } from './zip-directory.ts';

const BLOCK_BYTES = 2 ** 18;

// PKWARE's APPNOTE, sections 4.3.7 and 4.4.5.
const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30, nameLengthAt: 26, extraLengthAt: 28 };
const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'zstd'],
  [95, 'xz'],
  [98, 'PPMd'],
]);

/** The next unpacked bytes, and the share of the whole that they complete. */
export interface Block {
  bytes: Buffer;
  fraction: number;
}

/** All the members of a gzip file, end to end. zlib checks each one's checksum and length. */
export async function* gzipBlocks(file: PackedFile): AsyncGenerator<Block> {
  const finishFlush = file.isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES, finishFlush });
  for await (const bytes of readRange(file, 0, file.bytes, gunzip)) {
    yield { bytes, fraction: gunzip.bytesWritten / file.bytes };
  }

  // zlib takes a zero after a member for padding, and would drop the members after it unseen.
  for await (const bytes of readRange(file, gunzip.bytesWritten, file.bytes)) {
    if (bytes.some((byte) => byte !== 0)) throw damaged(file.name, 'other data follows its end');
  }
}

/** Never gives more bytes than the entry states. Its checksum is checked after the last block. */
export async function* entryBlocks(file: PackedFile, entry: ZipEntry): AsyncGenerator<Block> {
  checkReadable(file, entry);
  const start = findData(file, entry);
  const inflate =
    entry.method === DEFLATED && entry.packedBytes > 0
      ? createInflateRaw({ chunkSize: BLOCK_BYTES })
      : undefined;
  let size = 0;
  let checksum = 0;
  for await (const bytes of readRange(file, start, start + entry.packedBytes, inflate)) {
    size += bytes.length;
    if (size > entry.bytes) break;
    checksum = crc32(bytes, checksum);
    yield { bytes, fraction: size / entry.bytes };
  }
  if (size !== entry.bytes) {
    throw damaged(file.name, `${quoted(entry.name)} is not of the size that it states`);
  }
  if (checksum !== entry.checksum) {
    throw damaged(file.name, `the checksum of ${quoted(entry.name)} is wrong`);
  }
}

function checkReadable(file: PackedFile, { isEncrypted, method }: ZipEntry): void {
  if (isEncrypted) throw encrypted(file.name);
  if (method === STORED || method === DEFLATED) return;
  throw new InputError(
    `${file.name} is compressed with ${OTHER_METHODS.get(method) ?? `method ${method}`}, which ` +
      'Cairn cannot read. Unpack it, and import the files inside.',
  );
}

function findData(file: PackedFile, entry: ZipEntry): number {
  const { signature, bytes, nameLengthAt, extraLengthAt } = LOCAL_HEADER;
  const headerEnd = entry.headerOffset + bytes;
  if (headerEnd <= file.bytes) {
    const header = readBytes(file, entry.headerOffset, headerEnd);
    const start =
      headerEnd + header.readUInt16LE(nameLengthAt) + header.readUInt16LE(extraLengthAt);
    const fits = start + entry.packedBytes <= file.bytes;
    if (fits && header.readUInt32LE(0) === signature) return start;
  }
  throw damaged(file.name, `${quoted(entry.name)} is not where its list of files says`);
}

/** The file is closed by the time this ends, so that Windows lets a scratch file be removed. */
async function* readRange(
  file: PackedFile,
  start: number,
  end: number,
  through?: Transform,
): AsyncGenerator<Buffer> {
  if (start >= end) return;
  const packed = createReadStream(file.path, { start, end: end - 1, highWaterMark: 2 ** 16 });
  const closed = new Promise<void>((resolve) => packed.once('close', resolve));
  packed.on('error', (error) => through?.destroy(error));
  const stream: Readable = through ? packed.pipe(through) : packed;
  try {
    for await (const bytes of stream) yield bytes as Buffer;
  } catch (error) {
    throw explainInflateError(error, file);
  } finally {
    packed.destroy();
    await closed;
  }
}
