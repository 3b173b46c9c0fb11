import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { explainFileError } from '../../../shared/errors.ts';

const BUFFER_BYTES = 2 ** 18;

/** A new file that is written from start to end through a buffer, and can be read meanwhile. */
export class ScratchFile {
  readonly #path: string;
  readonly #descriptor: number;
  readonly #buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  #buffered = 0;
  #flushed = 0;

  constructor(path: string) {
    this.#path = path;
    try {
      this.#descriptor = openSync(path, 'w+', 0o600);
    } catch (error) {
      throw explainFileError(error, 'write', path);
    }
  }

  get size(): number {
    return this.#flushed + this.#buffered;
  }

  writeBytes(bytes: Buffer): void {
    this.flush();
    this.#write(bytes);
  }

  writeCount(count: number): void {
    this.#makeRoom(4);
    this.#buffered = this.#buffer.writeUInt32LE(count, this.#buffered);
  }

  writeNumber(value: number): void {
    this.#makeRoom(8);
    this.#buffered = this.#buffer.writeDoubleLE(value, this.#buffered);
  }

  writeText(text: string): void {
    if (3 * text.length > BUFFER_BYTES) return this.writeBytes(Buffer.from(text));
    this.#makeRoom(3 * text.length);
    this.#buffered += this.#buffer.write(text, this.#buffered);
  }

  /** Good until the next write. */
  read(start: number, end: number): Buffer {
    const flushed = this.#flushed;
    if (start >= flushed) return this.#buffer.subarray(start - flushed, end - flushed);
    if (end > flushed) this.flush();
    const bytes = Buffer.allocUnsafe(end - start);
    if (readSync(this.#descriptor, bytes, 0, bytes.length, start) < bytes.length) {
      throw new Error(`${this.#path} is shorter than what was written to it.`);
    }
    return bytes;
  }

  flush(): void {
    this.#write(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
  }

  /** What has not been flushed is lost. */
  close(): void {
    closeSync(this.#descriptor);
  }

  #makeRoom(bytes: number): void {
    if (this.#buffered + bytes > BUFFER_BYTES) this.flush();
  }

  #write(bytes: Buffer): void {
    try {
      for (let at = 0; at < bytes.length;) at += writeSync(this.#descriptor, bytes, at);
    } catch (error) {
      throw explainFileError(error, 'write', this.#path);
    }
    this.#flushed += bytes.length;
  }
}
