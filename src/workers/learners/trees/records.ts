import type { Address, Scope } from '../../pool/arena.ts';

/** A list of records in the arena that is written anew for each loop, and grows as needed. */
export class Records {
  words: Uint32Array = new Uint32Array(0);
  reals: Float64Array = new Float64Array(0);
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** What the list held may be lost, and what it holds then is rubbish. */
  reserve(words: number): void {
    if (words <= this.words.length) return;
    this.words = this.#scope.uncleared(Uint32Array, 2 * words);
    this.reals = this.#scope.arena.view(Float64Array, this.words.byteOffset, words);
  }

  addressOf(word: number): Address {
    return this.words.byteOffset + word * 4;
  }
}

/** One cleared record, as words and as f64s. */
export function createRecord(
  scope: Scope,
  length: number,
): { words: Uint32Array; reals: Float64Array } {
  const words = scope.array(Uint32Array, length);
  return { words, reals: scope.arena.view(Float64Array, words.byteOffset, length / 2) };
}
