import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { Cholesky } from './cholesky.ts';
import { rowCost } from './design.ts';
import type { Loss } from './loss.ts';

const MOST_BLOCK_VALUES = 2 ** 23;

/**
 * A rough inverse of the Hessian, for conjugate gradients. It is each output's own block where
 * those can be afforded, which undoes the correlation of the columns; and otherwise the diagonal.
 */
export class Preconditioner {
  diagonal: Float64Array = new Float64Array(0);
  readonly #loss: Loss;
  readonly #blocks: { matrix: Float64Array; cholesky: Cholesky }[];
  /** Measuring the blocks costs as much as this many products with the Hessian. */
  readonly #price: number;
  #uses = Infinity;

  constructor(loss: Loss, scope: Scope, context: TaskContext) {
    const { design, outputs } = loss;
    const { width, rows } = design;
    const isAffordable =
      outputs * width ** 2 <= MOST_BLOCK_VALUES && width ** 3 / 6 < 20 * rows * rowCost(design);
    this.#loss = loss;
    this.#price = rowCost(design) / 6;
    this.#blocks = Array.from({ length: isAffordable ? outputs : 0 }, () => ({
      matrix: new Float64Array(width * width),
      cholesky: new Cholesky(width, scope, context),
    }));
  }

  forget(): void {
    this.#uses = Infinity;
  }

  /** Old blocks only slow the solver, so they are kept until they have been worth their price. */
  measure(): void {
    const blocks = this.#blocks;
    this.diagonal = this.#loss.hessianDiagonal();
    if (blocks.length === 0 || this.#uses < this.#price) return;
    this.#uses = 0;
    this.#loss.hessianBlocks(
      blocks.map((_, output) => [output, output]),
      (output, block) => blocks[output].matrix.set(block),
    );
  }

  /** The inverse for the free weights alone, with `added` on the diagonal. Others give zero. */
  restrict(isFree: Uint8Array, added: Float64Array): (vector: Float64Array) => Float64Array {
    if (this.#blocks.length === 0) {
      const factors = this.diagonal.map((value, j) => isFree[j] / (value + added[j]));
      return (vector) => {
        const solved = new Float64Array(vector.length);
        for (let j = 0; j < vector.length; j++) solved[j] = vector[j] * factors[j];
        return solved;
      };
    }
    const { width } = this.#loss.design;
    const chosen = this.#blocks.map(({ matrix, cholesky }, output) => {
      const own = added.subarray(output * width, (output + 1) * width);
      const places = [...own.keys()].filter((place) => isFree[output * width + place]);
      cholesky.factor(matrix, own, places);
      return places.map((place) => output * width + place);
    });
    return (vector) => {
      this.#uses++;
      const solved = new Float64Array(vector.length);
      for (const [output, places] of chosen.entries()) {
        const values = new Float64Array(places.map((j) => vector[j]));
        this.#blocks[output].cholesky.solve(values);
        places.forEach((j, index) => (solved[j] = values[index]));
      }
      return solved;
    };
  }
}
