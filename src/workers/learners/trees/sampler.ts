import { ITEM_ROWS } from '../../kernels/layout.ts';
import {
  SAMPLE_CLASSES,
  SAMPLE_COUNT,
  SAMPLE_COUNT_BITS,
  SAMPLE_CUTOFFS,
  SAMPLE_CUTOFF_COUNT,
  SAMPLE_DRAWN,
  SAMPLE_DRAWN_COUNT,
  SAMPLE_ENTRIES,
  SAMPLE_HESSIANS,
  SAMPLE_HESSIAN_SCALE,
  SAMPLE_LOSS,
  SAMPLE_MEASURES,
  SAMPLE_RESIDUALS,
  SAMPLE_ROWS,
  SAMPLE_SCALE,
  SAMPLE_SEED,
  SAMPLE_TOTAL,
  SAMPLE_WORDS,
} from '../../kernels/tree-layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';
import { createRecord } from './records.ts';

/** How each tree draws its rows. */
export interface Sampling {
  rate: number;
  withReplacement: boolean;
}

/** What is drawn from. The arrays are in the arena, and pair up by position. */
export interface Population {
  matrixRows: number;
  rows: Uint32Array;
  /** With `classes`, the code of each row's class. */
  residuals: Float64Array;
  hessians?: Float64Array | null;
  classes?: number;
  /** A LOSS record, by which each draw first writes the residuals and hessians. */
  loss?: Address;
}

/** One tree's rows, with their residuals and hessians in fixed point: times a scale, rounded. */
export interface Sample {
  rows: Address;
  count: number;
  /** As SAMPLE_ENTRIES. */
  entries: Address;
  countBits: number;
  scale: number;
  hessianScale: number;
  totals: number[];
}

/** A cell has room for an even number of classes. */
export function padClasses(classes: number): number {
  return classes + (classes % 2);
}

/** The hashes at which a row's weight goes up by one: a Poisson count, or a coin. */
export function findCutoffs({ rate, withReplacement }: Sampling): number[] {
  const toHash = (share: number): number => Math.min(Math.floor(share * 2 ** 32), 2 ** 32 - 1);
  if (!withReplacement) return rate < 1 ? [toHash(1 - rate)] : [];
  let chance = Math.exp(-rate);
  const cutoffs = [toHash(chance)];
  for (let count = 1, total = chance; 1 - total > 1e-7; count++) {
    chance *= rate / count;
    total += chance;
    cutoffs.push(toHash(total));
  }
  return cutoffs;
}

/** The largest power of two by which a sum of this size can be multiplied and stay within the bits. */
function scaleFor(size: number, bits: number): number {
  return 2 ** Math.min(bits - Math.ceil(Math.log2(size)), 1000);
}

/** Sums of this many bits are exact in an f64, with room for every row's rounding. */
const EXACT_BITS = 50;

/** Draws rows and packs their residuals so that sums are exact, and so the same in any order. */
export class Sampler {
  readonly #team: Team;
  readonly #record: Uint32Array;
  readonly #reals: Float64Array;
  readonly #cell: Uint32Array;
  readonly #measures: Float64Array;
  readonly #items: number;

  constructor(scope: Scope, team: Team, population: Population, sampling: Sampling) {
    const { matrixRows, rows, residuals, hessians, classes = 0, loss = 0 } = population;
    const cutoffs = scope.adopt<Uint32Array>(Uint32Array, Uint32Array.from(findCutoffs(sampling)));
    const { words: record, reals } = createRecord(scope, SAMPLE_WORDS);
    this.#team = team;
    this.#record = record;
    this.#reals = reals;
    this.#cell = scope.array(Uint32Array, classes > 0 ? padClasses(classes) : 4);
    this.#items = Math.ceil(rows.length / ITEM_ROWS);
    this.#measures = scope.array(Float64Array, 3 * this.#items);
    record[SAMPLE_ROWS] = rows.byteOffset;
    record[SAMPLE_COUNT] = rows.length;
    record[SAMPLE_RESIDUALS] = residuals.byteOffset;
    record[SAMPLE_HESSIANS] = hessians?.byteOffset ?? 0;
    record[SAMPLE_LOSS] = loss;
    record[SAMPLE_CLASSES] = padClasses(classes);
    record[SAMPLE_CUTOFFS] = cutoffs.byteOffset;
    record[SAMPLE_CUTOFF_COUNT] = cutoffs.length;
    record[SAMPLE_MEASURES] = this.#measures.byteOffset;
    record[SAMPLE_TOTAL] = this.#cell.byteOffset;
    record[SAMPLE_ENTRIES] = scope.allocate(matrixRows * (hessians ? 16 : 8));
    record[SAMPLE_DRAWN] = cutoffs.length > 0 ? scope.allocate(rows.length * 4) : 0;
  }

  /** Softmax needs this before the draws of each round. */
  normaliseScores(): void {
    this.#team.run('normaliseScores', this.#record.byteOffset, this.#items);
  }

  draw(seed: number): Sample {
    const record = this.#record;
    const hasClasses = record[SAMPLE_CLASSES] > 0;
    record[SAMPLE_SEED] = seed;
    const units = hasClasses ? { countBits: 0, scale: 1, hessianScale: 1 } : this.#chooseUnits();
    record[SAMPLE_COUNT_BITS] = units.countBits;
    record[SAMPLE_DRAWN_COUNT] = 0;
    this.#reals[SAMPLE_SCALE / 2] = units.scale;
    this.#reals[SAMPLE_HESSIAN_SCALE / 2] = units.hessianScale;
    this.#cell.fill(0);
    this.#team.run('packGradients', record.byteOffset, this.#items);

    const isDrawn = record[SAMPLE_CUTOFF_COUNT] > 0;
    return {
      rows: record[isDrawn ? SAMPLE_DRAWN : SAMPLE_ROWS],
      count: record[isDrawn ? SAMPLE_DRAWN_COUNT : SAMPLE_COUNT],
      entries: record[SAMPLE_ENTRIES],
      ...units,
      totals: hasClasses
        ? [this.#cell.reduce((sum, weight) => sum + weight, 0), ...this.#cell]
        : this.#readSums(units.countBits),
    };
  }

  #chooseUnits(): Pick<Sample, 'countBits' | 'scale' | 'hessianScale'> {
    this.#team.run('measureResiduals', this.#record.byteOffset, this.#items);
    const sums = [0, 0, 0];
    for (let i = 0; i < this.#measures.length; i++) sums[i % 3] += this.#measures[i];
    const [weight, size, hessian] = sums;
    const countBits = Math.max(1, 32 - Math.clz32(weight));
    return {
      countBits,
      scale: scaleFor(size, Math.min(62 - countBits, EXACT_BITS)),
      hessianScale: this.#record[SAMPLE_HESSIANS] ? scaleFor(hessian, EXACT_BITS) : 1,
    };
  }

  #readSums(countBits: number): number[] {
    const [packed, hessian] = new BigInt64Array(this.#cell.buffer, this.#cell.byteOffset, 2);
    const weight = Number(BigInt.asUintN(countBits, packed));
    const sum = Number(packed >> BigInt(countBits));
    return [weight, sum, this.#record[SAMPLE_HESSIANS] ? Number(hessian) : weight];
  }
}
