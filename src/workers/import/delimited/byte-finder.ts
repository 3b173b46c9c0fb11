/** Finds the next byte that may matter to a parser, looking at four bytes of text at a time. */
export class ByteFinder {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #first: number;
  readonly #second: number;

  /** It stops at `first`, at `second`, and at every control character up to CR. */
  constructor(bytes: Uint8Array, first: number, second: number) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#first = first;
    this.#second = second;
  }

  /** The first stop at or after `from`, or the length of the text. */
  next(from: number): number {
    const bytes = this.#bytes;
    const view = this.#view;
    const first = this.#first;
    const second = this.#second;
    const firsts = Math.imul(first, 0x01010101);
    const seconds = Math.imul(second, 0x01010101);
    const end = bytes.length;
    let i = from;
    for (; i + 4 <= end; i += 4) {
      // Subtracting n from each byte sets the top bit of the lowest byte that is below n. The
      // marks are ASCII, so `~word` rules out the bytes whose top bit was set already.
      const word = view.getInt32(i, true);
      const below =
        ((word ^ firsts) - 0x01010101) | ((word ^ seconds) - 0x01010101) | (word - 0x0e0e0e0e);
      const stops = below & ~word & 0x80808080;
      if (stops !== 0) return i + ((31 - Math.clz32(stops & -stops)) >> 3);
    }
    while (i < end && bytes[i] !== first && bytes[i] !== second && bytes[i] > 0x0d) i++;
    return i;
  }
}
