import type { TaskContext } from '../../pool/context.ts';
import { CARRIAGE_RETURN, endsLine, LINE_FEED, SPACE } from '../text/text-file.ts';

const TAB = 0x09;

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function skipBlanks(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end && isBlank(bytes[at])) at++;
  return at;
}

/** Steps through the lines that are neither blank nor a comment. */
export class Lines {
  /** The current line, without its indentation and its line end. */
  start = 0;
  end = 0;
  line: number;
  /** Where the line after it starts. */
  following = 0;
  readonly #bytes: Buffer;
  readonly #comment: number;
  readonly #context: TaskContext;

  constructor(bytes: Buffer, firstLine: number, comment: number, context: TaskContext) {
    this.#bytes = bytes;
    this.line = firstLine - 1;
    this.#comment = comment;
    this.#context = context;
  }

  next(): boolean {
    const bytes = this.#bytes;
    while (this.following < bytes.length) {
      if (++this.line % 1024 === 0) this.#context.report(this.following / bytes.length);
      const start = skipBlanks(bytes, this.following, bytes.length);
      let end = start;
      while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN)
        end++;
      this.following = Math.min(bytes.length, end + (endsLine(bytes, end) ? 1 : 2));
      this.start = start;
      this.end = end;
      if (start < end && bytes[start] !== this.#comment) return true;
    }
    return false;
  }
}
