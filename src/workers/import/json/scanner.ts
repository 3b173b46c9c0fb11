import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { quoted } from '../../../shared/wording.ts';
import { readNumber } from '../records/read-number.ts';
import { CARRIAGE_RETURN, endsLine, LINE_FEED, SPACE } from '../text/text-file.ts';
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from './syntax.ts';

const TAB = 0x09;
const LETTER_U = 0x75;
const SIMPLE_ESCAPES = new Set(Buffer.from('"\\/bfnrt'));
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w+.-]/.test(String.fromCharCode(byte))),
);
const LITERALS: [Buffer, boolean | null][] = [
  [Buffer.from('null'), null],
  [Buffer.from('true'), true],
  [Buffer.from('false'), false],
];

const PYTHON_REMEDY =
  'JSON has double quotes, true, false and null. From Python, write it with json.dump or to_json.';
const USUAL_REMEDY =
  'Correct it, or export the file again. If it is not JSON, set the import option "format".';

/** The bytes ran out within a value. Whoever gave only a part of the file can catch this. */
export class EndOfText extends InputError {}

/** `inexact` is a number that a double cannot hold. Its digits are kept as text. */
export type Word = number | boolean | null | 'inexact';

/** Reads and checks JSON a token at a time, and knows which line it is on. */
export class Scanner {
  readonly bytes: Buffer;
  at = 0;
  line: number;
  /** Whether the latest string had a backslash. */
  isEscaped = false;
  readonly #file: string;
  readonly #unit: string;

  constructor(bytes: Buffer, file: string, firstLine: number, unit = 'line') {
    this.bytes = bytes;
    this.line = firstLine;
    this.#file = file;
    this.#unit = unit;
  }

  /** The next byte that is not white space. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return byte;
      if (endsLine(bytes, this.at)) this.line++;
      else if (byte !== SPACE && byte !== TAB && byte !== CARRIAGE_RETURN) return byte;
    }
    return END;
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Steps into an object or a list, and says whether it has an entry. */
  enter(close: number, depth: number): boolean {
    if (depth > importLimits.nesting) {
      throw this.fault(
        `lists and objects are nested deeper than the limit of ${importLimits.nesting} levels. ` +
          'Flatten the rows, or leave that part out.',
      );
    }
    this.at++;
    return !this.take(close);
  }

  /** After an entry: whether another follows. If not, steps out. */
  hasMore(close: number): boolean {
    if (this.take(COMMA)) return true;
    if (this.take(close)) return false;
    throw this.unexpected(`a comma or ${String.fromCharCode(close)}`);
  }

  /** Passes a string, from its opening quote, and gives where its text ends. */
  skipString(): number {
    const { bytes } = this;
    this.isEscaped = false;
    for (let i = this.at + 1; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte === QUOTE) {
        this.at = i + 1;
        return i;
      }
      if (byte === BACKSLASH) this.#checkEscape(++i);
      else if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        throw this.fault(
          'a quote is not closed on this line. Close it, or write a line break within text as \\n.',
        );
      }
    }
    throw this.#endOfText();
  }

  /** The text of the latest string, which lies between these bytes. */
  decode(start: number, end: number): string {
    const text = this.bytes.toString('utf8', start, end);
    if (!this.isEscaped) return text;
    const strict = text.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1));
    return JSON.parse(`"${strict}"`) as string;
  }

  /** Gives where the key's text starts. */
  expectKey(): number {
    if (this.peek() !== QUOTE) throw this.unexpected('a key in double quotes');
    return this.at + 1;
  }

  expectColon(): void {
    if (!this.take(COLON)) throw this.unexpected('a colon');
  }

  readKey(): string {
    const key = this.decode(this.expectKey(), this.skipString());
    this.expectColon();
    return key;
  }

  /** A value that has neither quotes nor brackets. */
  readWord(): Word {
    const { bytes, at: start } = this;
    let end = start;
    while (end < bytes.length && WORD_BYTES[bytes[end]]) end++;
    if (end === bytes.length) throw this.#endOfText();
    const word = this.#valueOf(start, end);
    this.at = end;
    return word;
  }

  /** `depth` is the level that the value has if it is an object or a list. */
  skipValue(depth: number): void {
    const byte = this.peek();
    if (byte === QUOTE) this.skipString();
    else if (byte === OPEN_LIST) {
      if (!this.enter(CLOSE_LIST, depth)) return;
      do this.skipValue(depth + 1);
      while (this.hasMore(CLOSE_LIST));
    } else if (byte === OPEN_OBJECT) {
      if (!this.enter(CLOSE_OBJECT, depth)) return;
      do {
        this.expectKey();
        this.skipString();
        this.expectColon();
        this.skipValue(depth + 1);
      } while (this.hasMore(CLOSE_OBJECT));
    } else this.readWord();
  }

  /** Whether the bytes from `start` up to `end` are these. */
  matches(expected: Uint8Array, start: number, end: number): boolean {
    if (expected.length !== end - start) return false;
    const { bytes } = this;
    for (let i = 0; i < expected.length; i++) if (bytes[start + i] !== expected[i]) return false;
    return true;
  }

  unexpected(wanted: string): InputError {
    if (this.peek() === END) return this.#endOfText();
    const [found] = this.bytes.toString('utf8', this.at, this.at + 24).split(/[\r\n]/);
    if (/^[\]}]/.test(found) && this.#followsComma()) {
      return this.fault(`nothing follows the comma before ${found[0]}. Remove that comma.`);
    }
    const remedy = /^(?:'|None|True|False)/.test(found) ? PYTHON_REMEDY : USUAL_REMEDY;
    return this.fault(`the JSON has ${quoted(found)} where ${wanted} should be. ${remedy}`);
  }

  fault(message: string, line = this.line): InputError {
    return new InputError(`${this.#file}, ${this.#unit} ${line}: ${message}`);
  }

  #followsComma(): boolean {
    return this.bytes.subarray(0, this.at).findLast((byte) => byte > SPACE) === COMMA;
  }

  #valueOf(start: number, end: number): Word {
    const { bytes } = this;
    if (bytes[start] > OPEN_LIST) {
      for (const [text, value] of LITERALS) if (this.matches(text, start, end)) return value;
    }
    const value = readNumber(bytes, start, end);
    // Zeros in front, which JSON forbids, mark an identifier.
    const isPadded = bytes[start] === 0x30 && bytes[start + 1] >= 0x30 && bytes[start + 1] <= 0x39;
    if (value !== null && !isPadded && !(Math.abs(value) > Number.MAX_SAFE_INTEGER)) return value;

    const text = bytes.toString('latin1', start, end);
    if (value !== null) return /^-?\d+$/.test(text) ? 'inexact' : value;
    if (/^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(text)) return 'inexact';
    throw this.unexpected('a value');
  }

  #checkEscape(at: number): void {
    const { bytes } = this;
    this.isEscaped = true;
    if (SIMPLE_ESCAPES.has(bytes[at])) return;
    if (at + (bytes[at] === LETTER_U ? 4 : 0) >= bytes.length) throw this.#endOfText();
    if (/^u[\da-fA-F]{4}/.test(bytes.toString('latin1', at, at + 5))) return;
    throw this.fault(
      `${quoted(bytes.toString('utf8', at - 1, at + 5))} does not start with an escape that JSON ` +
        'has. Write a backslash as \\\\.',
    );
  }

  #endOfText(): EndOfText {
    const { message } = this.fault(
      'the JSON stops before all its quotes and brackets are closed. The file is probably ' +
        'truncated: download or export it again, or close them.',
    );
    return new EndOfText(message);
  }
}
