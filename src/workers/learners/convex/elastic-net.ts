import { withScope, type Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { Cholesky } from './cholesky.ts';
import { hasCorner, type Penalty } from './penalty.ts';

/** Minimise `gradient·d + ½ dᵀ·(hessian + damping)·d + penalty(start + d)`. */
export interface Quadratic {
  start: Float64Array;
  gradient: Float64Array;
  damping: number;
  penalty: Penalty;
}

export interface Limits {
  maxIter: number;
  tol: number;
}

export interface Solution {
  point: Float64Array;
  iterations: number;
  isConverged: boolean;
}

const MOST_SWEEPS = 50;

/**
 * Coordinate descent finds which weights are zero, and Newton's method solves exactly for the
 * others, which coordinate descent alone would take for ever to do on correlated columns.
 * The Hessian is row-major and symmetric. With the damping, its diagonal is positive.
 */
export function solveElasticNet(
  hessian: Float64Array,
  problem: Quadratic,
  { maxIter, tol }: Limits,
  context: TaskContext,
): Solution {
  return withScope(context.arena, (scope) => {
    const solver = new Solver(hessian, problem, scope, context);
    const point = solver.weights;
    const isSmooth = !point.some((_, j) => hasCorner(problem.penalty, j));
    for (let iterations = 1; iterations <= maxIter; iterations++) {
      // Newton's steps from zero give the smallest weights among equally good ones; sweeps do not.
      if (!isSmooth) for (let n = 0; n < MOST_SWEEPS && solver.sweep() > 0; n++);
      solver.solveActive();
      const isConverged = solver.largestMove() <= Math.max(tol, Number.EPSILON * 64);
      if (isConverged) return { point, iterations, isConverged };
    }
    return { point, iterations: maxIter, isConverged: false };
  });
}

class Solver {
  readonly weights: Float64Array;
  readonly #hessian: Float64Array;
  readonly #problem: Quadratic;
  readonly #context: TaskContext;
  readonly #cholesky: Cholesky;
  /** Minus the gradient of all but the penalty. */
  readonly #pull: Float64Array;

  constructor(hessian: Float64Array, problem: Quadratic, scope: Scope, context: TaskContext) {
    this.weights = problem.start.slice();
    this.#hessian = scope.adopt(Float64Array, hessian);
    this.#problem = problem;
    this.#context = context;
    this.#cholesky = new Cholesky(this.weights.length, scope, context);
    this.#pull = scope.adopt(
      Float64Array,
      problem.gradient.map((slope) => -slope),
    );
  }

  /** Gives the number of weights whose signs it changed. */
  sweep(): number {
    this.#context.stopIfCancelled();
    let changed = 0;
    for (let j = 0; j < this.weights.length; j++) {
      const best = this.#bestAlone(j);
      if (Math.sign(best) !== Math.sign(this.weights[j])) changed++;
      this.#set(j, best);
    }
    return changed;
  }

  /** Of any one weight, times the root of its curvature. */
  largestMove(): number {
    return this.weights.reduce((most, weight, j) => {
      const move = Math.abs(this.#bestAlone(j) - weight);
      return Math.max(most, move * Math.sqrt(this.#diagonal(j)));
    }, 0);
  }

  /** Newton's step, which stops where a weight reaches zero, and goes on without that one. */
  solveActive(): void {
    const { penalty, damping } = this.#problem;
    const { lasso, ridge } = penalty;
    const { weights } = this;
    const isFree = (j: number): boolean => weights[j] !== 0 || !hasCorner(penalty, j);
    const active = [...weights.keys()].filter(isFree);
    const added = ridge.map((strength) => strength + damping);
    this.#cholesky.factor(this.#hessian, added, active);
    const step = new Float64Array(active.length);
    for (let isWhole = false; !isWhole;) {
      this.#context.stopIfCancelled();
      active.forEach((j, a) => {
        const pull = this.#pull[j] - ridge[j] * weights[j] - lasso[j] * Math.sign(weights[j]);
        step[a] = isFree(j) ? pull : 0;
      });
      this.#cholesky.solve(step);

      const reaches = active.map((j, a) => (hasCorner(penalty, j) ? -weights[j] / step[a] : 0));
      const length = reaches.reduce(
        (least, reach) => (reach > 0 ? Math.min(least, reach) : least),
        1,
      );
      isWhole = true;
      active.forEach((j, a) => {
        if (!isFree(j)) return;
        this.#set(j, reaches[a] === length ? 0 : weights[j] + length * step[a]);
        if (isFree(j)) return;
        this.#cholesky.detach(a);
        isWhole = false;
      });
    }
  }

  #diagonal(j: number): number {
    return this.#hessian[j * this.weights.length + j] + this.#problem.damping;
  }

  /** The best value of one weight while the others stay as they are. */
  #bestAlone(j: number): number {
    const { lasso, ridge, bounded } = this.#problem.penalty;
    const diagonal = this.#diagonal(j);
    const pull = this.#pull[j] + diagonal * this.weights[j];
    if (Math.abs(pull) <= lasso[j] || (bounded[j] && pull < 0)) return 0;
    return (pull - Math.sign(pull) * lasso[j]) / (diagonal + ridge[j]);
  }

  #set(j: number, weight: number): void {
    const move = weight - this.weights[j];
    if (move === 0) return;
    const pull = this.#pull;
    const row = this.#hessian.byteOffset + j * pull.length * 8;
    this.#context.kernels.addScaled(pull.byteOffset, row, pull.length, -move);
    pull[j] -= this.#problem.damping * move;
    this.weights[j] = weight;
  }
}
