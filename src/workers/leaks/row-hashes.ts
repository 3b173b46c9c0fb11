import { mix } from '../../shared/random.ts';
import { pick, type Values } from '../frame/feature.ts';

const BLOCK_ROWS = 4096;
const block = new Float64Array(BLOCK_ROWS);
const words = new Int32Array(block.buffer);

/** A row's hash is the sum of its cells', so a column can be added to it or taken out again. */
export class RowHashes {
  readonly #rows: Uint32Array;
  readonly #low: Int32Array;
  readonly #high: Int32Array;

  constructor(rows: Uint32Array) {
    this.#rows = rows;
    this.#low = new Int32Array(rows.length);
    this.#high = new Int32Array(rows.length);
  }

  /** Each column needs a salt of its own. */
  add(values: Values, salt: number, sign: 1 | -1 = 1): this {
    const [low, high] = [this.#low, this.#high];
    const [lowSeed, highSeed] = [mix(1, salt), mix(2, salt)];
    for (let first = 0; first < low.length; first += BLOCK_ROWS) {
      const rows = this.#rows.subarray(first, first + BLOCK_ROWS);
      pick(values, rows, block);
      for (let i = 0; i < rows.length; i++) {
        // Zero and NaN each have more than one spelling in bits.
        const isPlain = block[i] > 0 || block[i] < 0;
        const one = isPlain ? words[2 * i] : 0;
        const other = isPlain ? words[2 * i + 1] : block[i] === 0 ? 0 : -1;
        const hash = mix(mix(lowSeed, other) | 0, one) | 0;
        low[first + i] += sign * hash;
        high[first + i] += sign * (mix(highSeed ^ hash, other) | 0);
      }
    }
    return this;
  }

  /** The rows whose hash falls in this share of all hashes. Equal rows come or go together. */
  within(share: number): Uint32Array {
    const edge = share * 2 ** 32;
    return this.#rows.filter((_, i) => this.#low[i] >>> 0 < edge);
  }

  /** For each row, the place of the first that equals it. */
  firsts(): Uint32Array {
    const [low, high] = [this.#low, this.#high];
    const mask = 2 ** Math.ceil(Math.log2(2 * low.length + 1)) - 1;
    const slots = new Int32Array(mask + 1).fill(-1);
    const firsts = new Uint32Array(low.length);
    for (let i = 0; i < low.length; i++) {
      let slot = high[i] & mask;
      while (slots[slot] >= 0 && (low[slots[slot]] !== low[i] || high[slots[slot]] !== high[i])) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] < 0) slots[slot] = i;
      firsts[i] = slots[slot];
    }
    return firsts;
  }

  /** How many pairs of rows are equal. */
  pairs(): number {
    const firsts = this.firsts();
    const sizes = new Uint32Array(firsts.length);
    let pairs = 0;
    for (let i = 0; i < firsts.length; i++) pairs += sizes[firsts[i]]++;
    return pairs;
  }
}
