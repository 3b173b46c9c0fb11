import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { solveElasticNet, type Quadratic } from './elastic-net.ts';
import type { Loss } from './loss.ts';
import { dot } from './vectors.ts';

/** The whole Hessian, for where the weights are few. It is dear to measure, so it can be kept. */
export class StoredHessian {
  readonly #loss: Loss;
  readonly #context: TaskContext;
  readonly #matrix: Float64Array;
  readonly #pairs: [number, number][] = [];

  constructor(loss: Loss, scope: Scope, context: TaskContext) {
    this.#loss = loss;
    this.#context = context;
    this.#matrix = scope.uncleared(Float64Array, loss.size ** 2);
    for (let one = 0; one < loss.outputs; one++) {
      for (let other = 0; other <= one; other++) this.#pairs.push([one, other]);
    }
  }

  measure(): void {
    const { size, design } = this.#loss;
    const { width } = design;
    this.#loss.hessianBlocks(this.#pairs, (pair, block) => {
      const [one, other] = this.#pairs[pair];
      for (let i = 0; i < width; i++) {
        const row = block.subarray(i * width, (i + 1) * width);
        this.#matrix.set(row, (one * width + i) * size + other * width);
        this.#matrix.set(row, (other * width + i) * size + one * width);
      }
    });
  }

  /** The BFGS update, after which the matrix agrees with how a step has changed the gradient. */
  learn(step: Float64Array, change: Float64Array): void {
    const matrix = this.#matrix;
    const size = step.length;
    const expected = step.map((_, i) => dot(step, matrix.subarray(i * size)));
    const [foreseen, seen] = [dot(step, expected), dot(step, change)];
    if (!(seen > 1e-3 * foreseen && foreseen > 1e-3 * seen)) return;
    for (let i = 0; i < size; i++) {
      const [gain, loss] = [change[i] / seen, expected[i] / foreseen];
      for (let j = 0; j < size; j++) matrix[i * size + j] += gain * change[j] - loss * expected[j];
    }
  }

  minimise(problem: Quadratic, precision: number): Float64Array {
    const limits = { maxIter: 30, tol: precision };
    return solveElasticNet(this.#matrix, problem, limits, this.#context).point;
  }
}
