import { appendFileSync } from 'node:fs';
import { explainFileError } from '../../../shared/errors.ts';
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from '../text/text-file.ts';

/** Writes a scratch file of JSON Lines from parts of a JSON text. */
export class RowWriter {
  readonly #path: string;
  readonly #source: Buffer;
  readonly #buffer = Buffer.allocUnsafeSlow(2 ** 20);
  #used = 0;
  #flushed = 0;

  constructor(path: string, source: Buffer) {
    this.#path = path;
    this.#source = source;
  }

  write(text: string): void {
    if (text.length === 1) this.#put(text.charCodeAt(0));
    else for (const byte of Buffer.from(text)) this.#put(byte);
  }

  /** Line ends become spaces, so that a line's number is its row's. */
  copy(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const byte = this.#source[at];
      this.#put(byte === LINE_FEED || byte === CARRIAGE_RETURN ? SPACE : byte);
    }
  }

  /** Gives the size of the file so far. */
  flush(): number {
    try {
      appendFileSync(this.#path, this.#buffer.subarray(0, this.#used));
    } catch (error) {
      throw explainFileError(error, 'write', this.#path);
    }
    this.#flushed += this.#used;
    this.#used = 0;
    return this.#flushed;
  }

  #put(byte: number): void {
    if (this.#used === this.#buffer.length) this.flush();
    this.#buffer[this.#used++] = byte;
  }
}
