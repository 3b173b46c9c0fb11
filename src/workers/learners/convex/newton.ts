import { LOSS_HINGE } from '../../kernels/convex-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { rowCost } from './design.ts';
import type { Solution } from './elastic-net.ts';
import { ImplicitHessian } from './implicit-hessian.ts';
import type { Evaluation, Loss } from './loss.ts';
import { penaltyChange, steepestSlopes, type Penalty } from './penalty.ts';
import { StoredHessian } from './stored-hessian.ts';
import { addScaled, difference, dot, norm } from './vectors.ts';

export interface Goal {
  maxIter: number;
  /** It has converged when a step promises to lower the objective by no more than this. */
  leastGain: number;
}

export interface Descent extends Solution {
  /** Of the point before the last step, which is too small to be worth a pass over the rows. */
  evaluation: Evaluation;
  /** Null unless it has converged. */
  lastStep: Float64Array | null;
}

const MOST_STORED_WEIGHTS = 2048;
/** The damping is the size of the slopes times a factor that grows when a step is cut short. */
const LEAST_WARINESS = 1e-3;
const LEAST_DAMPING = 1e-12;
const MOST_TRIALS = 40;
const EASING = 4;
const MOST_STAGES = 12;

/**
 * The goal for a tolerance on the scores, where `scale` is about the loss of the best constant.
 * Among more rows, one that is still wrong shows less in the mean.
 */
export function goalFor(
  { maxIter, tol }: { maxIter: number; tol: number },
  rows: number,
  scale: number,
): Goal {
  return { maxIter, leastGain: scale * Math.max(1e-22, tol ** 2 * Math.min(0.01, 100 / rows)) };
}

/** Minimises a loss and a penalty by damped proximal Newton steps, with a line search. */
export class Newton {
  readonly #loss: Loss;
  readonly #hessian: StoredHessian | ImplicitHessian;
  /** A smooth loss's stored Hessian serves for further steps, and further penalties. */
  readonly #kept: StoredHessian | null;
  #isMeasured = false;

  constructor(loss: Loss, scope: Scope, context: TaskContext, isStored = isWorthStoring(loss)) {
    const hessian = new (isStored ? StoredHessian : ImplicitHessian)(loss, scope, context);
    this.#loss = loss;
    this.#hessian = hessian;
    this.#kept = hessian instanceof StoredHessian && loss.kind !== LOSS_HINGE ? hessian : null;
  }

  /** The next descent owes nothing to those before it. */
  forget(): void {
    this.#isMeasured = false;
    if (this.#hessian instanceof ImplicitHessian) this.#hessian.forget();
  }

  /** The loss must be finite at the start. */
  descend(start: Float64Array, penalty: Penalty, goal: Goal): Descent {
    const isEased = this.#hessian instanceof ImplicitHessian && penalty.lasso.some(Boolean);
    return this.#iterate(isEased ? this.#ease(start, penalty, goal) : start, penalty, goal);
  }

  /**
   * A weak lasso would at first let in far more weights than it keeps, and conjugate gradients are
   * slow to drive them out. So it is approached through stronger ones.
   */
  #ease(start: Float64Array, penalty: Penalty, { leastGain }: Goal): Float64Array {
    const { gradient } = this.#loss.evaluate(start);
    const excess = penalty.lasso.reduce(
      (most, lasso, j) => (lasso > 0 ? Math.max(most, Math.abs(gradient[j]) / lasso) : most),
      1,
    );
    let point = start;
    for (let stage = 1; stage <= MOST_STAGES && excess > EASING ** stage; stage++) {
      const lasso = penalty.lasso.map((strength) => (strength * excess) / EASING ** stage);
      point = this.#iterate(point, { ...penalty, lasso }, { maxIter: 2, leastGain }).point;
    }
    return point;
  }

  #iterate(start: Float64Array, penalty: Penalty, { maxIter, leastGain }: Goal): Descent {
    let point = start;
    let evaluation = this.#loss.evaluate(point);
    let wariness = LEAST_WARINESS;
    let lastGain = Infinity;
    let gainWhenMeasured = Infinity;
    let isStale = !this.#isMeasured;

    for (let iterations = 1; iterations <= maxIter; iterations++) {
      const { gradient } = evaluation;
      const damping = LEAST_DAMPING + wariness * norm(steepestSlopes(penalty, point, gradient));
      const problem = { start: point, gradient, damping, penalty };
      const propose = (): { end: Float64Array; gain: number } => {
        const end = this.#hessian.minimise(problem, Math.sqrt(leastGain) / 100);
        const change = dot(gradient, difference(end, point)) + penaltyChange(penalty, point, end);
        return { end, gain: -change };
      };
      let proposal = this.#kept && !isStale ? propose() : null;
      // An old Hessian must bring quick progress, and only one from nearby may say when to stop.
      const isFar = gainWhenMeasured > leastGain * 1e9;
      if (
        !proposal ||
        !(proposal.gain < lastGain / 10) ||
        (isFar && proposal.gain < leastGain * 1e7)
      ) {
        this.#hessian.measure();
        this.#isMeasured = true;
        proposal = propose();
        gainWhenMeasured = proposal.gain;
      }
      const { end, gain } = proposal;
      const step = difference(end, point);
      if (gain <= leastGain) {
        return { point: end, evaluation, iterations, isConverged: true, lastStep: step };
      }

      const found = this.#search(point, evaluation, penalty, proposal);
      if (!found) return { point, evaluation, iterations, isConverged: false, lastStep: null };
      isStale = found.length < 1;
      wariness = isStale ? (2 * wariness) / found.length : Math.max(LEAST_WARINESS, wariness / 4);
      if (!isStale) this.#kept?.learn(step, difference(found.evaluation.gradient, gradient));
      ({ point, evaluation } = found);
      lastGain = gain;
    }
    return { point, evaluation, iterations: maxIter, isConverged: false, lastStep: null };
  }

  /** Backs off from the whole step, by parabolas, until enough of the promised gain is real. */
  #search(
    start: Float64Array,
    { value }: Evaluation,
    penalty: Penalty,
    { end, gain }: { end: Float64Array; gain: number },
  ): { point: Float64Array; evaluation: Evaluation; length: number } | null {
    const rounding = 1e-12 * Math.abs(value) + 1e-15;
    const step = difference(end, start);
    for (let trial = 0, length = 1; trial < MOST_TRIALS; trial++) {
      const point = trial === 0 ? end : addScaled(start.slice(), step, length);
      const evaluation = this.#loss.evaluate(point);
      const change = evaluation.value - value + penaltyChange(penalty, start, point);
      if (change <= rounding - 0.01 * length * gain) return { point, evaluation, length };
      const best = (length * gain) / (2 * (change + length * gain));
      length *= best > 0.1 ? Math.min(0.5, best) : 0.1;
    }
    return null;
  }
}

/** Storing the Hessian and factoring it must cost no more than a hard solve by products would. */
function isWorthStoring({ design, outputs, size }: Loss): boolean {
  const values = design.rows * outputs * rowCost(design);
  const filled = design.denseColumns + design.entryColumns.length / design.rows;
  const cost = (values * (outputs + 1) * filled) / 4 + size ** 3 / 3;
  return size <= MOST_STORED_WEIGHTS && cost <= Math.max(2e8, 300 * values);
}
