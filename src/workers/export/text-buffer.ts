const MINUS = 0x2d;
const POINT = 0x2e;
const DIGIT_ZERO = 0x30;
/** Numbers below this, with at most so many decimal places, are spelled without a string. */
const LARGEST_SHORT = 1e9;
const SHORT_PLACES = 6;
const SCALE = 10 ** SHORT_PLACES;

/** Collects a text file's bytes, with no string for a line or for a short number. */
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
    const size = Math.abs(value);
    // A decimal of up to 15 digits that gives the double is the only one that does.
    const scaled = Math.round(size * SCALE);
    if (size < LARGEST_SHORT && scaled / SCALE === size) {
      if (value < 0) this.byte(MINUS);
      const whole = Math.floor(size);
      this.digits(whole, 1);
      if (whole !== size) this.#fraction((scaled - whole * SCALE) | 0);
    } else if (size === Infinity) {
      this.ascii(value < 0 ? '-inf' : 'inf');
    } else {
      // The same digits as `String` gives, without filling V8's cache of numbers' strings.
      this.ascii(Number.isNaN(value) ? 'NaN' : JSON.stringify(value));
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

  /** From 1 to `SCALE` − 1. */
  #fraction(scaled: number): void {
    this.byte(POINT);
    this.digits(scaled, SHORT_PLACES);
    while (this.#bytes[this.#length - 1] === DIGIT_ZERO) this.#length--;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
