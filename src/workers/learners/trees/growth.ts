import type { BinMatrix } from '../../bins/matrix.ts';
import {
  GROWTH_CATEGORICAL,
  GROWTH_COUNT_BITS,
  GROWTH_GRADIENTS,
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  GROWTH_MIN_WEIGHT,
  GROWTH_OFFSETS,
  GROWTH_PENALTY,
  GROWTH_WORDS,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_WORDS,
} from '../../kernels/layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';
import type { Sample } from './sampler.ts';
import { setWords, type Test } from './tree.ts';

/** A node while its tree grows. Sums are in the sample's fixed point. */
export interface GrowingNode {
  number: number;
  depth: number;
  seed: number;
  sum: number;
  weight: number;
  /** Its rows are `count` row numbers, from position `start` of the list at `list`. */
  list: Address;
  start: number;
  count: number;
  /** 0 while it has none. */
  histogram: Address;
  split: Split | null;
}

export interface Split {
  test: Test;
  /** As SPLIT_GAIN. */
  gain: number;
  leftSum: number;
  leftWeight: number;
}

/** Fewer rows than this are not worth another thread's time. */
const LEAST_PART_ROWS = 2048;
/** Bounds how long an item can keep a cancel waiting. */
const MOST_PART_ROWS = 2 ** 20;
const PARTS_PER_THREAD = 6;

/** A list of records in the arena that is written anew for each loop, and grows as needed. */
export class Records {
  words: Uint32Array;
  reals: Float64Array;
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
    this.words = new Uint32Array(0);
    this.reals = new Float64Array(0);
  }

  /** What the list held may be lost. */
  reserve(words: number): void {
    if (words <= this.words.length) return;
    this.words = this.#scope.array(Uint32Array, 2 * words);
    this.reals = this.#scope.arena.view(Float64Array, this.words.byteOffset, words);
  }

  addressOf(word: number): Address {
    return this.words.byteOffset + word * 4;
  }
}

/** The GROWTH record, and the loops over nodes' rows that read it. */
export class Growth {
  readonly scope: Scope;
  readonly matrix: BinMatrix;
  readonly histogramBytes: number;
  /** The words of the largest set of categories. */
  readonly setWords: number;
  readonly #team: Team;
  readonly #record: Uint32Array;
  readonly #items: Records;
  #itemCount = 0;
  #partRows = 0;

  constructor(scope: Scope, team: Team, matrix: BinMatrix, minWeight: number, penalty: number) {
    const { binCounts, isCategorical } = matrix;
    const offsets = scope.array(Uint32Array, binCounts.length + 1);
    binCounts.forEach((count, j) => (offsets[j + 1] = offsets[j] + 16 * Math.ceil(count / 2)));
    const categorical = scope.array(Uint8Array, binCounts.length);
    categorical.set(isCategorical.map(Number));

    const record = scope.array(Uint32Array, GROWTH_WORDS);
    const reals = scope.arena.view(Float64Array, record.byteOffset, GROWTH_WORDS / 2);
    record[GROWTH_MATRIX] = matrix.address;
    record[GROWTH_OFFSETS] = offsets.byteOffset;
    record[GROWTH_CATEGORICAL] = categorical.byteOffset;
    reals[GROWTH_MIN_WEIGHT / 2] = Math.min(minWeight, 2 ** 40);
    reals[GROWTH_PENALTY / 2] = penalty;

    this.scope = scope;
    this.matrix = matrix;
    this.histogramBytes = offsets[binCounts.length];
    this.setWords = binCounts.reduce(
      (most, count, j) => (isCategorical[j] ? Math.max(most, setWords(count)) : most),
      0,
    );
    this.#team = team;
    this.#record = record;
    this.#items = new Records(scope);
  }

  use(sample: Sample): void {
    this.#record[GROWTH_GRADIENTS] = sample.gradients;
    this.#record[GROWTH_COUNT_BITS] = sample.countBits;
  }

  /** Starts a loop over at most so many records, which have so many rows between them. */
  begin(records: number, rows: number): void {
    const { size } = this.#team;
    const evenPart = size === 1 ? Infinity : Math.ceil(rows / (size * PARTS_PER_THREAD));
    this.#partRows = Math.min(MOST_PART_ROWS, Math.max(LEAST_PART_ROWS, evenPart));
    this.#items.reserve((records + Math.ceil(rows / this.#partRows)) * ITEM_WORDS);
    this.#itemCount = 0;
  }

  /** Adds a node's rows to the loop, and says into how many parts they were cut. */
  add(record: Address, { list, start, count }: GrowingNode): number {
    const { words } = this.#items;
    const parts = Math.ceil(count / this.#partRows);
    for (let part = 0, first = 0; part < parts; part++) {
      const end = Math.floor((count * (part + 1)) / parts);
      const at = this.#itemCount++ * ITEM_WORDS;
      words[at + ITEM_RECORD] = record;
      words[at + ITEM_FIRST] = list + (start + first) * 4;
      words[at + ITEM_COUNT] = end - first;
      first = end;
    }
    return parts;
  }

  run(operation: 'searchSplits' | 'partitionRows'): void {
    // A part's histogram, or the categories of one feature being sorted, at 24 bytes each.
    const scratch = Math.max(this.histogramBytes, this.setWords * 32 * 24);
    this.#record[GROWTH_ITEMS] = this.#items.addressOf(0);
    this.#team.run(operation, this.#record.byteOffset, this.#itemCount, scratch);
  }
}
