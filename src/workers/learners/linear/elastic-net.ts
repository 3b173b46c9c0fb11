import { solveDamped } from './cholesky.ts';

/** Minimise `½ zᵀ·quadratic·z − linear·z + Σ lasso[j]·|z[j]| + ½ Σ ridge[j]·z[j]²`. */
export interface Problem {
  /** Row-major, symmetric, with a positive diagonal. */
  quadratic: Float64Array;
  linear: Float64Array;
  lasso: Float64Array;
  ridge: Float64Array;
  nonNegative: boolean;
}

const MOST_NEWTON_STEPS = 20;

/**
 * Coordinate descent finds which weights are zero, and Newton's method solves exactly for the
 * others, which coordinate descent alone would take for ever to do on correlated columns.
 */
export function solveElasticNet(
  problem: Problem,
  { maxIter, tol }: { maxIter: number; tol: number },
  checkpoint: () => void,
): Float64Array {
  const solver = new Solver(problem, checkpoint);
  const sweepsPerRound = Math.max(10, problem.linear.length / 3);
  for (let round = 0; round < maxIter; round++) {
    // Newton's steps from zero give the smallest weights among equally good ones; sweeps do not.
    if (!solver.isSmooth) for (let n = 0; n < sweepsPerRound && solver.sweep() > tol; n++);
    let isWhole = false;
    for (let n = 0; n < MOST_NEWTON_STEPS && !isWhole; n++) isWhole = solver.newtonStep();
    if (isWhole && solver.largestMove() <= Math.max(tol, Number.EPSILON * 64)) break;
  }
  return solver.weights;
}

class Solver {
  readonly weights: Float64Array;
  /** Without a lasso or a bound, the objective has no corner at zero. */
  readonly isSmooth: boolean;
  readonly #problem: Problem;
  readonly #checkpoint: () => void;
  /** `linear − quadratic · weights`. */
  readonly #pull: Float64Array;

  constructor(problem: Problem, checkpoint: () => void) {
    this.weights = new Float64Array(problem.linear.length);
    this.isSmooth = !problem.nonNegative && problem.lasso.every((penalty) => penalty === 0);
    this.#problem = problem;
    this.#checkpoint = checkpoint;
    this.#pull = problem.linear.slice();
  }

  /** Gives the largest move that it made. */
  sweep(): number {
    this.#checkpoint();
    let largest = 0;
    for (let j = 0; j < this.weights.length; j++) {
      const best = this.#bestAlone(j);
      largest = Math.max(largest, Math.abs(best - this.weights[j]));
      this.#set(j, best);
    }
    return largest;
  }

  largestMove(): number {
    const { weights } = this;
    return weights.reduce((most, z, j) => Math.max(most, Math.abs(this.#bestAlone(j) - z)), 0);
  }

  /** False if the step was cut short, where a weight reached zero. */
  newtonStep(): boolean {
    const { quadratic, lasso, ridge } = this.#problem;
    const { weights, isSmooth } = this;
    const active = [...weights.keys()].filter((j) => isSmooth || weights[j] !== 0);
    const hessian = new Float64Array(active.length ** 2);
    const step = new Float64Array(active.length);
    for (const [a, j] of active.entries()) {
      for (let b = 0; b <= a; b++) {
        hessian[a * active.length + b] = quadratic[j * weights.length + active[b]];
      }
      hessian[a * active.length + a] += ridge[j];
      step[a] = this.#pull[j] - ridge[j] * weights[j] - lasso[j] * Math.sign(weights[j]);
    }
    solveDamped(hessian, step, this.#checkpoint);

    let length = 1;
    let blocker = -1;
    for (const [a, j] of active.entries()) {
      const toZero = -weights[j] / step[a];
      if (!isSmooth && toZero > 0 && toZero <= length) [length, blocker] = [toZero, j];
    }
    for (const [a, j] of active.entries()) {
      this.#set(j, j === blocker ? 0 : weights[j] + length * step[a]);
    }
    return blocker < 0;
  }

  /** The best value of one weight while the others stay as they are. */
  #bestAlone(j: number): number {
    const { quadratic, lasso, ridge, nonNegative } = this.#problem;
    const diagonal = quadratic[j * this.weights.length + j];
    const pull = this.#pull[j] + diagonal * this.weights[j];
    if (Math.abs(pull) <= lasso[j] || (nonNegative && pull < 0)) return 0;
    return (pull - Math.sign(pull) * lasso[j]) / (diagonal + ridge[j]);
  }

  #set(j: number, weight: number): void {
    const move = weight - this.weights[j];
    if (move === 0) return;
    const { quadratic } = this.#problem;
    const pull = this.#pull;
    for (let k = 0, row = j * pull.length; k < pull.length; k++) {
      pull[k] -= quadratic[row + k] * move;
    }
    this.weights[j] = weight;
  }
}
