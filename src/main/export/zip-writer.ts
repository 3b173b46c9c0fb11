import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { DeflatedPiece } from '../../workers/export/xlsx.ts';
import type { Append } from './whole-file.ts';

/** Of an entry and of the archive, without the Zip64 extension, which spreadsheets read badly. */
const MOST_BYTES = 2 ** 32 - 2;
/** An empty block that is marked as the last of a deflated stream. */
const LAST_BLOCK = Uint8Array.of(3, 0);
const POLYNOMIAL = 0xedb88320;

/** Version 2.0; the sizes follow the data; deflated; midnight on 1 January 1980. */
const ENTRY_TRAITS = pack([2, 20], [2, 8], [2, 8], [2, 0], [2, 0x21]);

/** Streams a zip archive (APPNOTE 4.3) whose entries were deflated in pieces, on any thread. */
export class ZipWriter {
  readonly #append: Append;
  readonly #tooLarge: () => Error;
  readonly #directory: Buffer[] = [];
  #offset = 0;
  #entry = { name: Buffer.alloc(0), offset: 0, checksum: 0, size: 0, packedSize: 0 };

  constructor(append: Append, tooLarge: () => Error) {
    this.#append = append;
    this.#tooLarge = tooLarge;
  }

  async begin(path: string): Promise<void> {
    const name = Buffer.from(path);
    this.#entry = { name, offset: this.#offset, checksum: 0, size: 0, packedSize: 0 };
    const lengths = pack([2, name.length], [2, 0]);
    await this.#put(pack([4, 0x04034b50]), ENTRY_TRAITS, Buffer.alloc(12), lengths, name);
  }

  async add({ bytes, size, checksum }: DeflatedPiece): Promise<void> {
    const entry = this.#entry;
    entry.checksum = joinChecksums(entry.checksum, checksum, size);
    entry.size += size;
    entry.packedSize += bytes.length;
    if (entry.size > MOST_BYTES) throw this.#tooLarge();
    await this.#put(bytes);
  }

  /** For short text, as it is deflated on this thread. */
  addText(text: string): Promise<void> {
    const bytes = deflateRawSync(text, { finishFlush: constants.Z_SYNC_FLUSH });
    return this.add({ bytes, size: Buffer.byteLength(text), checksum: crc32(text) });
  }

  async end(): Promise<void> {
    await this.add({ bytes: LAST_BLOCK, size: 0, checksum: 0 });
    const { name, offset, checksum, size, packedSize } = this.#entry;
    const sizes = pack([4, checksum], [4, packedSize], [4, size]);
    await this.#put(pack([4, 0x08074b50]), sizes);
    const start = pack([4, 0x02014b50], [2, 20]);
    const rest = [pack([2, name.length]), Buffer.alloc(12), pack([4, offset]), name];
    this.#directory.push(Buffer.concat([start, ENTRY_TRAITS, sizes, ...rest]));
  }

  async finish(): Promise<void> {
    const directory = Buffer.concat(this.#directory);
    const entries = this.#directory.length;
    const counts = pack([4, 0x06054b50], [4, 0], [2, entries], [2, entries]);
    await this.#put(directory, counts, pack([4, directory.length], [4, this.#offset], [2, 0]));
  }

  async #put(...parts: Uint8Array[]): Promise<void> {
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    this.#offset += bytes.length;
    if (this.#offset > MOST_BYTES) throw this.#tooLarge();
    await this.#append(bytes);
  }
}

function pack(...fields: [bytes: 2 | 4, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** The CRC-32 of two texts in a row: the first's times x^(8 × the second's size), plus the second's. */
function joinChecksums(first: number, second: number, secondSize: number): number {
  let shifted = first;
  // The highest bit stands for 1, so this is x⁸.
  let power = 1 << 23;
  for (let left = secondSize; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) shifted = multiply(shifted, power);
    power = multiply(power, power);
  }
  return (shifted ^ second) >>> 0;
}

function multiply(first: number, second: number): number {
  let product = 0;
  let term = second;
  for (let bit = 31; bit >= 0; bit--) {
    if ((first >>> bit) & 1) product ^= term;
    term = (term >>> 1) ^ (term & 1 ? POLYNOMIAL : 0);
  }
  return product;
}
