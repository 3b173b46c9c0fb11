const MINUS = 0x2d;
const DIGIT_ZERO = 0x30;

/** Collects a text file's bytes, with no string for a line or for a whole number. */
export class TextBuffer {
  #bytes = new Uint8Array(2 ** 16);
  #length = 0;

  byte(value: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = value;
  }

  bytes(values: Uint8Array): void {
    this.#reserve(values.length);
    const bytes = this.#bytes;
    const start = this.#length;
    for (let i = 0; i < values.length; i++) bytes[start + i] = values[i];
    this.#length += values.length;
  }

  ascii(text: string): void {
    this.#reserve(text.length);
    const bytes = this.#bytes;
    const start = this.#length;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    this.#length += text.length;
  }

  /** The fewest digits that read back as the same double. Infinity is `inf`, as in C and Python. */
  number(value: number): void {
    if ((value | 0) === value && value !== -(2 ** 31)) {
      if (value < 0) this.byte(MINUS);
      this.digits(Math.abs(value), 1);
    } else if (Math.abs(value) === Infinity) {
      this.ascii(value < 0 ? '-inf' : 'inf');
    } else {
      this.ascii(String(value));
    }
  }

  /** A whole number from 0 to 2³¹ − 1, with zeros before it up to `least` digits. */
  digits(value: number, least: number): void {
    let count = 1;
    for (let power = 10; power <= value; power *= 10) count++;
    count = Math.max(count, least);
    this.#reserve(count);
    const bytes = this.#bytes;
    for (let at = this.#length + count - 1, rest = value | 0; at >= this.#length; at--) {
      const next = (rest / 10) | 0;
      bytes[at] = DIGIT_ZERO + rest - 10 * next;
      rest = next;
    }
    this.#length += count;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
