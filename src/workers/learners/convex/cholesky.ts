import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';

/** Keeps a singular system solvable. The caller repeats its step, so the answer is not biased. */
const DAMPING = 1e-11;

/** Solves systems in some of the rows and columns of a positive semi-definite matrix. */
export class Cholesky {
  readonly #context: TaskContext;
  readonly #lower: Float64Array;
  readonly #vector: Float64Array;
  #size = 0;

  constructor(capacity: number, scope: Scope, context: TaskContext) {
    this.#context = context;
    this.#lower = scope.uncleared(Float64Array, capacity * capacity);
    this.#vector = scope.uncleared(Float64Array, capacity);
  }

  /** The matrix is row-major and as wide as `added`, which goes on its diagonal. */
  factor(matrix: Float64Array, added: Float64Array, chosen: readonly number[]): void {
    const lower = this.#lower;
    const size = (this.#size = chosen.length);
    for (const [a, j] of chosen.entries()) {
      this.#context.stopIfCancelled();
      for (let b = 0, row = j * added.length; b <= a; b++) {
        lower[a * size + b] = matrix[row + chosen[b]];
      }
      lower[a * size + a] += added[j];
      this.#context.kernels.factorRow(lower.byteOffset, size, a, DAMPING);
    }
  }

  /** The right-hand side has a value for each chosen column, and becomes the solution. */
  solve(values: Float64Array): void {
    const { kernels } = this.#context;
    const [lower, vector, size] = [this.#lower, this.#vector, this.#size];
    const [matrixAt, vectorAt] = [lower.byteOffset, vector.byteOffset];
    for (let i = 0; i < size; i++) {
      const known = kernels.dotProduct(matrixAt + i * size * 8, vectorAt, i);
      vector[i] = (values[i] - known) / lower[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      values[i] = vector[i] / lower[i * size + i];
      kernels.addScaled(vectorAt, matrixAt + i * size * 8, i, -values[i]);
    }
  }

  /**
   * Cuts one of the chosen columns off from the others, in square time: plane rotations fold its
   * part of the factor into the later columns.
   */
  detach(index: number): void {
    const [lower, size] = [this.#lower, this.#size];
    const cosines = new Float64Array(size);
    const sines = new Float64Array(size);
    lower.fill(0, index * size, index * size + index);
    for (let i = index + 1, row = i * size; i < size; i++, row += size) {
      let rest = lower[row + index];
      lower[row + index] = 0;
      for (let k = index + 1; k < i; k++) {
        const value = lower[row + k];
        lower[row + k] = cosines[k] * value + sines[k] * rest;
        rest = cosines[k] * rest - sines[k] * value;
      }
      const length = Math.hypot(lower[row + i], rest);
      cosines[i] = lower[row + i] / length;
      sines[i] = rest / length;
      lower[row + i] = length;
    }
  }
}
