import { CARRIAGE_RETURN, LINE_FEED, SPACE } from '../text/text-file.ts';
import { ByteFinder } from './byte-finder.ts';

/** As a separator or a quote, it means that there is none: no file with a zero byte is read. */
export const NO_MARK = 0;

const BACKSLASH = 0x5c;

/** How a file marks off its cells. Each mark is one ASCII byte. */
export interface Dialect {
  separator: number;
  quote: number;
  /** Inside quotes, a backslash protects a quote or another backslash. */
  backslashes: boolean;
  /** Spaces around unquoted cells are layout, not content. */
  padded: boolean;
}

/**
 * The rules of quoting, for both the cutter and the splitter, which must agree on every byte.
 * A quote opens a cell only at its start, spaces aside. The first single quote after it closes it.
 */
export class QuoteScanner {
  /** Of the latest cell: how many lines end inside it, and whether it has an escape to undo. */
  lineEnds = 0;
  escaped = false;
  readonly #bytes: Uint8Array;
  readonly #dialect: Dialect;
  readonly #finder: ByteFinder;

  constructor(bytes: Uint8Array, dialect: Dialect) {
    this.#bytes = bytes;
    this.#dialect = dialect;
    const { quote, backslashes } = dialect;
    this.#finder = new ByteFinder(bytes, quote, backslashes ? BACKSLASH : quote);
  }

  /** Whether the quote at `at`, which is outside quotes, is the first thing in its cell. */
  opensCell(at: number): boolean {
    const { separator } = this.#dialect;
    for (let before = at - 1; before >= 0; before--) {
      const byte = this.#bytes[before];
      if (byte === separator || byte === LINE_FEED || byte === CARRIAGE_RETURN) return true;
      if (byte !== SPACE) return false;
    }
    return true;
  }

  /** Where the quote opened at `open` closes, or -1. */
  findClose(open: number): number {
    const bytes = this.#bytes;
    const end = bytes.length;
    const { quote, backslashes } = this.#dialect;
    const escape = backslashes ? BACKSLASH : quote;
    this.lineEnds = 0;
    this.escaped = false;
    const finder = this.#finder;
    for (let i = finder.next(open + 1); i < end; i = finder.next(i + 1)) {
      const byte = bytes[i];
      const next = i + 1 < end ? bytes[i + 1] : -1;
      if (byte === quote || byte === escape) {
        if (next === quote || next === byte) {
          this.escaped = true;
          i++;
        } else if (byte === quote) {
          return i;
        }
      } else if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && next !== LINE_FEED)) {
        this.lineEnds++;
      }
    }
    return -1;
  }

  /** Undoes the escapes in place, and gives the cell's new end. */
  unescape(start: number, end: number): number {
    const bytes = this.#bytes;
    const { quote, backslashes } = this.#dialect;
    const escape = backslashes ? BACKSLASH : quote;
    let written = this.#finder.next(start);
    for (let i = written; i < end; i++) {
      const byte = bytes[i];
      if ((byte === quote || byte === escape) && i + 1 < end) {
        if (bytes[i + 1] === quote || bytes[i + 1] === byte) i++;
      }
      bytes[written++] = bytes[i];
    }
    return written;
  }
}
