import { meanOf } from './statistics.ts';

/** A column that the chosen ones explain but for this share of its variance adds nothing. */
const COLLINEAR = 1e-11;

/** Least squares on any subset of some complete columns, from one pass over the rows. */
export class LeastSquares {
  readonly #width: number;
  /** Correlations, row-major, with the target last. It is swept on the chosen columns. */
  readonly #matrix: Float64Array;
  readonly #means: number[];
  readonly #scales: number[];
  readonly chosen = new Set<number>();

  constructor(columns: readonly Float64Array[], target: Float64Array) {
    const all = [...columns, target];
    const width = (this.#width = all.length);
    this.#means = all.map(meanOf);
    const centred = all.map((values, j) => centre(values, this.#means[j]));
    this.#scales = centred.map((values, j) => {
      const scale = Math.sqrt(dot(values, values));
      return scale > 1e-12 * Math.abs(this.#means[j]) * values.length ? scale : Infinity;
    });
    this.#matrix = new Float64Array(width * width);
    for (let j = 0; j < width; j++) {
      for (let k = 0; k <= j; k++) {
        const r = dot(centred[j], centred[k]) / this.#scales[j] / this.#scales[k] || 0;
        this.#matrix[j * width + k] = this.#matrix[k * width + j] = r;
      }
    }
  }

  /** The share of the target's variance that the chosen columns leave. */
  get unexplained(): number {
    return this.#scales.at(-1) === Infinity ? 1 : Math.max(0, this.#matrix.at(-1)!);
  }

  /** What `unexplained` would be with the column taken in, or put out. */
  unexplainedAfter(column: number): number {
    const width = this.#width;
    const pivot = this.#matrix[column * width + column];
    if (!this.chosen.has(column) && pivot < COLLINEAR) return Infinity;
    return this.unexplained - this.#matrix[column * width + width - 1] ** 2 / pivot;
  }

  /** Takes the column in, or puts it out: the sweep operator (Goodnight, 1979) and its inverse. */
  toggle(column: number): void {
    const [matrix, width] = [this.#matrix, this.#width];
    const sign = this.chosen.delete(column) ? -1 : (this.chosen.add(column), 1);
    const row = matrix.slice(column * width, (column + 1) * width);
    const pivot = row[column];
    for (let j = 0; j < width; j++) {
      const factor = row[j] / pivot;
      for (let k = 0; k < width; k++) matrix[j * width + k] -= factor * row[k];
    }
    for (let j = 0; j < width; j++) {
      matrix[j * width + column] = matrix[column * width + j] = (sign * row[j]) / pivot;
    }
    matrix[column * width + column] = -1 / pivot;
  }

  /** Of the columns that are in, or else of those that are out: the best to toggle, if any. */
  best(isIn: boolean): { column: number; unexplained: number } | null {
    let best = null;
    for (let column = 0; column < this.#width - 1; column++) {
      if (this.chosen.has(column) !== isIn) continue;
      const unexplained = this.unexplainedAfter(column);
      if (unexplained < (best?.unexplained ?? Infinity)) best = { column, unexplained };
    }
    return best;
  }

  slopeOf(column: number): number {
    const standard = this.#matrix[column * this.#width + this.#width - 1];
    return (standard * this.#scales.at(-1)!) / this.#scales[column];
  }

  get intercept(): number {
    const parts = [...this.chosen].map((column) => this.slopeOf(column) * this.#means[column]);
    return parts.reduce((rest, part) => rest - part, this.#means.at(-1)!);
  }

  /** On any rows of the same columns. */
  errors(columns: readonly Float64Array[], target: Float64Array): Float64Array {
    const errors = centre(target, this.intercept);
    for (const column of this.chosen) {
      const [slope, values] = [this.slopeOf(column), columns[column]];
      for (let i = 0; i < errors.length; i++) errors[i] -= slope * values[i];
    }
    return errors;
  }
}

function centre(values: Float64Array, mean: number): Float64Array {
  const centred = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) centred[i] = values[i] - mean;
  return centred;
}

export function dot(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}
