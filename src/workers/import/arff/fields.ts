import type { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { quoted } from '../../../shared/wording.ts';
import { explainFault } from '../delimited/faults.ts';
import { isBlank, type Lines, skipBlanks } from '../records/lines.ts';
import { faultAt } from '../text/text-file.ts';

export const PERCENT = 0x25;
export const COMMA = 0x2c;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
export const END = -1;

const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const QUESTION_MARK = 0x3f;
const BACKSLASH = 0x5c;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

/** Besides a comma and a comment, what ends a value that has no quotes. */
export const Until = { comma: 0, blank: 1, closeBrace: 2, openBrace: 4 } as const;

/** Reads the values of the current line, one at a time. */
export class Fields {
  readonly bytes: Buffer;
  at = 0;
  /** The latest value, without its quotes. */
  start = 0;
  end = 0;
  isQuoted = false;
  #isEscaped = false;
  readonly #file: string;
  readonly #lines: Lines;

  constructor(bytes: Buffer, file: string, lines: Lines) {
    this.bytes = bytes;
    this.#file = file;
    this.#lines = lines;
  }

  rewind(): void {
    this.at = this.#lines.start;
  }

  /** The next byte that is not blank. A comment is the end. */
  peek(): number {
    const { end } = this.#lines;
    this.at = skipBlanks(this.bytes, this.at, end);
    return this.at === end || this.bytes[this.at] === PERCENT ? END : this.bytes[this.at];
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** `until` is a sum of `Until`. */
  read(until: number): this {
    const first = this.peek();
    this.isQuoted = first === SINGLE_QUOTE || first === DOUBLE_QUOTE;
    this.#isEscaped = false;
    if (this.isQuoted) this.#readQuoted(first);
    else if (first === END) this.start = this.end = this.at;
    else this.#readBare(until);
    if (this.end - this.start > importLimits.cellBytes) {
      throw explainFault(this.#file, { cause: 'longCell', line: this.#lines.line });
    }
    return this;
  }

  get isMissing(): boolean {
    const { bytes, start, end } = this;
    return (
      !this.isQuoted && (end === start || (end === start + 1 && bytes[start] === QUESTION_MARK))
    );
  }

  text(): string {
    const text = this.bytes.toString('utf8', this.start, this.end);
    if (!this.#isEscaped) return text;
    return text.replace(/\\(u[\da-fA-F]{4}|[nrtbf\\'"%])/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
  }

  /** Replaces the latest value's escapes where it lies. The line cannot be read again after that. */
  unescape(): void {
    if (!this.#isEscaped) return;
    this.end = this.start + this.bytes.write(this.text(), this.start, this.end - this.start);
    this.#isEscaped = false;
  }

  fault(message: string): InputError {
    return faultAt(this.#file, this.#lines.line, message);
  }

  unexpected(wanted: string): InputError {
    const rest = this.bytes.toString('utf8', this.at, Math.min(this.#lines.end, this.at + 24));
    const found = this.peek() === END ? 'ends' : `has ${quoted(rest)}`;
    return this.fault(
      `the line ${found} where ${wanted} should be. Correct it, and put quotes around any value ` +
        'with a comma, a space, a brace or %.',
    );
  }

  #readQuoted(quote: number): void {
    const { bytes } = this;
    const { end } = this.#lines;
    let at = (this.start = this.at + 1);
    for (; at < end && bytes[at] !== quote; at++) {
      if (bytes[at] !== BACKSLASH) continue;
      this.#isEscaped = true;
      at++;
    }
    if (at >= end) {
      throw this.fault(
        'a quote is not closed on this line. Close it, or put a backslash before a quote in text.',
      );
    }
    this.end = at;
    this.at = at + 1;
  }

  /** A percent sign starts a comment only after a blank, so that 50% loses nothing. */
  #readBare(until: number): void {
    const { bytes } = this;
    const { end } = this.#lines;
    let at = (this.start = this.end = this.at);
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === COMMA) break;
      if (byte === CLOSE_BRACE && until & Until.closeBrace) break;
      if (byte === OPEN_BRACE && until & Until.openBrace) break;
      if (!isBlank(byte)) this.end = at + 1;
      else if (until & Until.blank || bytes[at + 1] === PERCENT) break;
    }
    this.at = at;
  }
}
