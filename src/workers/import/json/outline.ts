import type { TaskContext } from '../../pool/context.ts';
import { EndOfText, type Scanner } from './scanner.ts';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE } from './syntax.ts';

/** Levels above the rows are not counted against the limit on nesting. */
const OUTER_DEPTH = -8;

/** A value whose syntax has been checked, as far as the bytes go. */
export interface Entry {
  /** Empty in a list. */
  key: string;
  /** Its first byte. */
  opener: number;
  start: number;
  end: number;
  line: number;
  /** The bytes end within it. */
  isOpen: boolean;
}

/** The start of a JSON file, or all of it, to be looked through without building its values. */
export class Outline {
  readonly scanner: Scanner;
  /** The file goes on after these bytes. */
  readonly isPartial: boolean;
  readonly #context: TaskContext;
  #steps = 0;

  constructor(scanner: Scanner, isPartial: boolean, context: TaskContext) {
    this.scanner = scanner;
    this.isPartial = isPartial;
    this.#context = context;
  }

  /** Passes the value at the scanner. */
  read(key = ''): Entry {
    const { scanner } = this;
    const opener = scanner.peek();
    const { at: start, line } = scanner;
    if (this.#steps++ % 1024 === 0) this.#context.report(start / (scanner.bytes.length + 1));
    const isOpen = this.#runsOut(() => scanner.skipValue(OUTER_DEPTH));
    return { key, opener, start, end: isOpen ? scanner.bytes.length : scanner.at, line, isOpen };
  }

  /** What is directly within an object or a list. The scanner may be moved between entries. */
  *entries(parent: Entry): Generator<Entry> {
    const { scanner } = this;
    const close = parent.opener === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_LIST;
    scanner.at = parent.start;
    scanner.line = parent.line;
    let hasMore = scanner.enter(close, OUTER_DEPTH);
    while (hasMore) {
      let key = '';
      if (close === CLOSE_OBJECT && this.#runsOut(() => (key = scanner.readKey()))) return;
      const entry = this.read(key);
      const { line } = scanner;
      yield entry;
      scanner.at = entry.end;
      scanner.line = line;
      if (entry.isOpen || this.#runsOut(() => (hasMore = scanner.hasMore(close)))) return;
    }
  }

  /** Only the entries that are there in full. */
  whole(parent: Entry): IteratorObject<Entry> {
    return this.entries(parent).filter(({ isOpen }) => !isOpen);
  }

  /** The first byte of a list's first entry, or else its closing bracket. */
  firstWithin(list: Entry): number {
    this.scanner.at = list.start + 1;
    return this.scanner.peek();
  }

  /** A string's text, or any other value as it is written. */
  text({ opener, start, end }: Entry): string {
    const { scanner } = this;
    if (opener !== QUOTE) return scanner.bytes.toString('utf8', start, end);
    scanner.at = start;
    return scanner.decode(start + 1, scanner.skipString());
  }

  #runsOut(step: () => unknown): boolean {
    try {
      step();
      return false;
    } catch (error) {
      if (this.isPartial && error instanceof EndOfText) return true;
      throw error;
    }
  }
}

export function isList({ opener }: Entry): boolean {
  return opener === OPEN_LIST;
}

export function isObject({ opener }: Entry): boolean {
  return opener === OPEN_OBJECT;
}
