import {
  ITEM_ROWS,
  SAMPLE_COUNT,
  SAMPLE_COUNT_BITS,
  SAMPLE_CUTOFF_COUNT,
  SAMPLE_CUTOFFS,
  SAMPLE_DRAWN,
  SAMPLE_DRAWN_COUNT,
  SAMPLE_GRADIENTS,
  SAMPLE_MEASURES,
  SAMPLE_RESIDUALS,
  SAMPLE_ROWS,
  SAMPLE_SCALE,
  SAMPLE_SEED,
  SAMPLE_TOTAL,
  SAMPLE_WORDS,
} from '../../kernels/layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';

/** How each tree draws its rows. */
export interface Sampling {
  rate: number;
  withReplacement: boolean;
}

/** One tree's rows, with their residuals in fixed point: `residual * scale`, rounded. */
export interface Sample {
  rows: Address;
  count: number;
  /** i64 for each row of the matrix. */
  gradients: Address;
  countBits: number;
  scale: number;
  sum: number;
  weight: number;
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

/** Draws rows and packs their residuals so that sums are exact, and so the same in any order. */
export class Sampler {
  readonly #team: Team;
  readonly #record: Uint32Array;
  readonly #reals: Float64Array;
  readonly #total: BigInt64Array;
  readonly #measures: Float64Array;

  /** `rows` and `residuals` are in the arena, and pair up by position. */
  constructor(
    scope: Scope,
    team: Team,
    data: { matrixRows: number; rows: Uint32Array; residuals: Float64Array },
    sampling: Sampling,
  ) {
    const { matrixRows, rows, residuals } = data;
    const chances = findCutoffs(sampling);
    const cutoffs = scope.array(Uint32Array, chances.length);
    cutoffs.set(chances);
    const record = scope.array(Uint32Array, SAMPLE_WORDS);
    this.#team = team;
    this.#record = record;
    this.#reals = scope.arena.view(Float64Array, record.byteOffset, SAMPLE_WORDS / 2);
    this.#total = scope.arena.view(BigInt64Array, record.byteOffset + SAMPLE_TOTAL * 4, 1);
    this.#measures = scope.array(Float64Array, 2 * Math.ceil(rows.length / ITEM_ROWS));
    record[SAMPLE_ROWS] = rows.byteOffset;
    record[SAMPLE_COUNT] = rows.length;
    record[SAMPLE_RESIDUALS] = residuals.byteOffset;
    record[SAMPLE_CUTOFFS] = cutoffs.byteOffset;
    record[SAMPLE_CUTOFF_COUNT] = cutoffs.length;
    record[SAMPLE_MEASURES] = this.#measures.byteOffset;
    record[SAMPLE_GRADIENTS] = scope.allocate(matrixRows * 8);
    record[SAMPLE_DRAWN] = cutoffs.length > 0 ? scope.allocate(rows.length * 4) : 0;
  }

  draw(seed: number): Sample {
    const record = this.#record;
    const items = this.#measures.length / 2;
    record[SAMPLE_SEED] = seed;
    this.#team.run('measureResiduals', record.byteOffset, items);
    let size = 0;
    let weight = 0;
    for (let item = 0; item < items; item++) {
      size += this.#measures[2 * item];
      weight += this.#measures[2 * item + 1];
    }

    // The scale is the largest power of two at which no sum can leave its bits, or an f64's.
    const countBits = Math.max(1, 32 - Math.clz32(weight));
    const room = Math.min(62 - countBits, 50) - Math.ceil(Math.log2(size));
    const scale = 2 ** Math.min(room, 1000);
    record[SAMPLE_COUNT_BITS] = countBits;
    record[SAMPLE_DRAWN_COUNT] = 0;
    this.#reals[SAMPLE_SCALE / 2] = scale;
    this.#total[0] = 0n;
    this.#team.run('packGradients', record.byteOffset, items);

    const isDrawn = record[SAMPLE_CUTOFF_COUNT] > 0;
    return {
      rows: record[isDrawn ? SAMPLE_DRAWN : SAMPLE_ROWS],
      count: record[isDrawn ? SAMPLE_DRAWN_COUNT : SAMPLE_COUNT],
      gradients: record[SAMPLE_GRADIENTS],
      countBits,
      scale,
      sum: Number(this.#total[0] >> BigInt(countBits)),
      weight,
    };
  }
}
