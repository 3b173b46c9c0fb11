import { randomInt } from 'node:crypto';
import type { PackedDictionary } from '../../table/text-codec.ts';

/** No file can be made to collide under a seed it does not know. Codes do not depend on it. */
const SEED = randomInt(2 ** 31);

const FIELDS = 3;
const START = 0;
const LENGTH = 1;
const HASH = 2;

/** Numbers the distinct slices of a buffer as they first appear, without making strings of them. */
export class ByteDictionary {
  size = 0;
  readonly #bytes: Buffer;
  readonly #view: DataView;
  /** Open addressing, at most half full. A slot holds a code + 1, or 0. */
  #slots = new Int32Array(16);
  #entries = new Int32Array(8 * FIELDS);

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  codeOf(start: number, end: number): number {
    const hash = this.#hash(start, end);
    const slots = this.#slots;
    const entries = this.#entries;
    const length = end - start;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = (slots[slot] - 1) * FIELDS;
      if (entries[at + HASH] !== hash || entries[at + LENGTH] !== length) continue;
      if (this.#areEqual(entries[at + START], start, length)) return slots[slot] - 1;
    }

    const code = this.size++;
    entries[code * FIELDS + START] = start;
    entries[code * FIELDS + LENGTH] = length;
    entries[code * FIELDS + HASH] = hash;
    slots[slot] = code + 1;
    if (2 * this.size === slots.length) this.#grow();
    return code;
  }

  text(code: number, mostBytes = Infinity): string {
    const start = this.#entries[code * FIELDS + START];
    const length = Math.min(mostBytes, this.#entries[code * FIELDS + LENGTH]);
    return this.#bytes.toString('utf8', start, start + length);
  }

  /** These entries, end to end. */
  pack(codes: Int32Array): PackedDictionary {
    const bytes = this.#bytes;
    const entries = this.#entries;
    const lengths = new Int32Array(codes.length);
    let total = 0;
    for (let i = 0; i < codes.length; i++)
      total += lengths[i] = entries[codes[i] * FIELDS + LENGTH];

    const text = new Uint8Array(total);
    let written = 0;
    for (let i = 0; i < codes.length; i++) {
      const start = entries[codes[i] * FIELDS + START];
      const length = lengths[i];
      // A native copy pays for its call only on long entries.
      if (length > 48)
        text.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length), written);
      else for (let at = 0; at < length; at++) text[written + at] = bytes[start + at];
      written += length;
    }
    return { lengths, text };
  }

  #hash(start: number, end: number): number {
    const view = this.#view;
    let hash = SEED;
    let i = start;
    for (; i + 4 <= end; i += 4) {
      hash = Math.imul(hash ^ view.getInt32(i, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; i < end; i++) hash = Math.imul(hash ^ view.getUint8(i), 0x85ebca6b);
    return hash ^ (hash >>> 16);
  }

  #areEqual(first: number, second: number, length: number): boolean {
    const view = this.#view;
    let i = 0;
    for (; i + 4 <= length; i += 4) {
      if (view.getInt32(first + i, true) !== view.getInt32(second + i, true)) return false;
    }
    for (; i < length; i++)
      if (view.getUint8(first + i) !== view.getUint8(second + i)) return false;
    return true;
  }

  #grow(): void {
    const slots = new Int32Array(4 * this.#slots.length);
    const entries = new Int32Array((slots.length / 2) * FIELDS);
    entries.set(this.#entries);
    for (let code = 0; code < this.size; code++) {
      let slot = entries[code * FIELDS + HASH] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code + 1;
    }
    this.#slots = slots;
    this.#entries = entries;
  }
}
