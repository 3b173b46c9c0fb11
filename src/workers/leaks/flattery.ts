/** Of squared errors: those of the honest split over those of the random one. */
const LEAST_RATIO = 1.2;
/** Their difference, as a share of the target's variance, and in standard errors. */
const LEAST_SHARE = 0.02;
const LEAST_SURPRISE = 2.5;
/** Two fits on few rows differ by luck, so the ratio must be higher by this over their number. */
const LUCKY_ROWS = 100;

export interface Flattery {
  /** How many times larger the typical error is under the honest split. */
  ratio: number;
  /** How many rows were scored both ways. */
  rows: number;
}

/** The squared errors of the same rows under both splits. */
export class Tally {
  readonly #gaps = new Map<number, { total: number; rows: number }>();
  #honest = 0;
  #random = 0;
  #rows = 0;

  /** Rows whose errors may go together have the same `block`. */
  add(block: number, honest: number, random: number): void {
    const { total, rows } = this.#gaps.get(block) ?? { total: 0, rows: 0 };
    this.#gaps.set(block, { total: total + honest - random, rows: rows + 1 });
    this.#honest += honest;
    this.#random += random;
    this.#rows++;
  }

  /** Null unless the gap is both wide and sure. `baseline` is the loss of knowing nothing. */
  judge(baseline: number, tableRows: number): Flattery | null {
    const [honest, random, rows] = [this.#honest, this.#random, this.#rows];
    const mean = (honest - random) / rows;
    const scatter = this.#gaps
      .values()
      .reduce((sum, gap) => sum + (gap.total - mean * gap.rows) ** 2, 0);
    const isReal =
      honest >= (LEAST_RATIO + LUCKY_ROWS / tableRows) * random &&
      mean >= LEAST_SHARE * baseline &&
      mean > (LEAST_SURPRISE * Math.sqrt(scatter)) / rows;
    return isReal ? { ratio: Math.sqrt(honest / Math.max(random, honest * 1e-4)), rows } : null;
  }
}
