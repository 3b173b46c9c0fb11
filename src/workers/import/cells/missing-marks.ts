/** In lower case. These mean "no value" in a column of any type. */
const EVERYWHERE = [
  ...['na', 'n/a', 'n.a.', '<na>', 'nan', '-nan', 'nat', 'null', '(null)', '\\n', '?'],
  ...['#n/a', '#na', '#nv', '#null!', '#div/0!', '#value!', '#ref!', '#num!', '#name?'],
];

/** Among text, these are as likely to be a real category. */
const AMONG_VALUES = ['none', 'nil', 'missing', 'n.d.', '-', '--', '---', '–', '—', '.', '..'];

/** Sodium, a word in Gaelic, a given name: they are marks only as programs spell them. */
const WORDS = new Set(['Na', 'na', 'Nan', 'Nat', 'nat', 'NAT', 'NAN', 'Null']);

export interface Mark {
  text: string;
  missingInText: boolean;
  /** NA is also Namibia, North America and an airline. */
  mayBeCode: boolean;
}

/** The cells that mean "no value": the user's list, which is taken exactly, or the usual ones. */
export class MissingMarks {
  /** Some mark is a number, such as -999, or a date, so every cell has to be looked at as text. */
  readonly hideAmongValues: boolean;
  readonly #given: Set<string> | null;
  readonly #firstBytes = new Uint8Array(256);
  readonly #longest: number;

  constructor(given?: readonly string[]) {
    const marks = given?.map((mark) => mark.trim()) ?? [...EVERYWHERE, ...AMONG_VALUES];
    this.#given = given ? new Set(marks) : null;
    this.hideAmongValues = marks.some((mark) => /^-?\d/.test(mark));
    this.#longest = marks.reduce((most, mark) => Math.max(most, Buffer.byteLength(mark)), 0);
    for (const mark of marks) {
      for (const form of [mark, mark.toUpperCase()]) this.#firstBytes[Buffer.from(form)[0]] = 1;
    }
  }

  /** False when these bytes are surely neither a mark nor blank. */
  mightMatch(bytes: Buffer, start: number, end: number): boolean {
    if (bytes[start] <= 0x20) return true;
    if (this.#firstBytes[bytes[start]] === 0) return false;
    return end - start <= this.#longest || bytes[end - 1] <= 0x20;
  }

  find(text: string): Mark | null {
    if (this.#given) {
      return this.#given.has(text) ? { text, missingInText: true, mayBeCode: false } : null;
    }
    if (text.length > this.#longest) return null;
    const lower = text.toLowerCase();
    if (EVERYWHERE.includes(lower)) {
      return { text, missingInText: !WORDS.has(text), mayBeCode: text === 'NA' };
    }
    return AMONG_VALUES.includes(lower) ? { text, missingInText: false, mayBeCode: false } : null;
  }
}
