import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { centreOutputs, shiftOutputs } from './class-shifts.ts';
import type { Quadratic } from './elastic-net.ts';
import type { Loss } from './loss.ts';
import { hasCorner, penaltyChange, steepestSlopes } from './penalty.ts';
import { Preconditioner } from './preconditioner.ts';
import { addScaled, difference, dot } from './vectors.ts';

/** A step is good enough when it has cut the slopes to this share. */
const FORCING = 0.1;
const MOST_ROUNDS = 50;
const MOST_PRODUCTS = 500;
/** Against twice the gain of a step. Some cost is borne, as stopping weights at zero undoes most. */
const OVERSHOOT = 2;
const MOST_HALVINGS = 30;
/** So many weights may leave zero in one round, or as many as have left it already. */
const LEAST_RELEASED = 32;

/** The Hessian as a product over the rows, for where the weights are too many to store it. */
export class ImplicitHessian {
  readonly #loss: Loss;
  readonly #preconditioner: Preconditioner;

  constructor(loss: Loss, scope: Scope, context: TaskContext) {
    this.#loss = loss;
    this.#preconditioner = new Preconditioner(loss, scope, context);
  }

  forget(): void {
    this.#preconditioner.forget();
  }

  measure(): void {
    this.#preconditioner.measure();
  }

  /**
   * Each round fixes the weights' signs, runs conjugate gradients on what is then a plain
   * quadratic, and goes as far as still helps, stopping each weight at zero.
   */
  minimise(problem: Quadratic): Float64Array {
    const { penalty, damping } = problem;
    const { outputs, design } = this.#loss;
    const added = penalty.ridge.map((strength) => strength + damping);
    const isSmooth = !added.some((_, j) => hasCorner(penalty, j));
    const gradient = problem.gradient.slice();
    let point: Float64Array = problem.start;
    let goal = 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (outputs > 1 && !isSmooth) {
        const shifted = shiftOutputs(point, design.width, penalty);
        addScaled(gradient, difference(shifted, point), damping);
        point = shifted;
      }
      const slopes = steepestSlopes(penalty, point, gradient);
      const { diagonal } = this.#preconditioner;
      const gains = slopes.map((slope, j) => (slope * slope) / (diagonal[j] + added[j]));
      const gain = gains.reduce((sum, each) => sum + each, 0);
      if (gain <= goal) break;
      if (round === 0) goal = gain * FORCING ** 2;

      const isFree = chooseFree(problem, point, gains);
      const direction = this.#solve(
        slopes,
        isFree,
        added,
        isSmooth ? null : (step) => overshoot(problem, point, slopes, step),
      );
      if (isSmooth) return addScaled(direction, point, 1);
      const next = this.#advance(problem, { point, gradient, slopes }, direction);
      if (!next) break;
      point = next;
    }
    return point;
  }

  /** It stops early where going past the corners would cost more than it gains. */
  #solve(
    slopes: Float64Array,
    isFree: Uint8Array,
    added: Float64Array,
    costOf: ((step: Float64Array) => number) | null,
  ): Float64Array {
    const { outputs, design } = this.#loss;
    const invert = this.#preconditioner.restrict(isFree, added);
    const centred = (vector: Float64Array): Float64Array =>
      outputs > 1 ? centreOutputs(vector.slice(), design.width, isFree) : vector;
    const precondition = (vector: Float64Array): Float64Array => centred(invert(centred(vector)));
    const solution = new Float64Array(slopes.length);
    const residual = slopes.map((slope) => -slope);
    let direction = precondition(residual);
    let size = dot(residual, direction);
    const goal = size * FORCING ** 2;
    let lastCost = 0;
    for (let products = 0; products < MOST_PRODUCTS && size > goal; products++) {
      const product = this.#loss.timesHessian(direction);
      for (let j = 0; j < product.length; j++) product[j] += added[j] * direction[j];
      const length = size / dot(direction, product);
      if (!(length > 0 && length < Infinity)) break;
      addScaled(solution, direction, length);
      const cost = costOf?.(solution) ?? 0;
      if (cost - lastCost > OVERSHOOT * length * size) break;
      lastCost = cost;
      addScaled(residual, product, -length);
      const solved = precondition(residual);
      const nextSize = dot(residual, solved);
      direction = addScaled(solved, direction, nextSize / size);
      size = nextSize;
    }
    return solution;
  }

  /** Gives a better point, and brings the gradient up to date; or null if there is none. */
  #advance(
    { penalty, damping }: Quadratic,
    { point, gradient, slopes }: Record<'point' | 'gradient' | 'slopes', Float64Array>,
    direction: Float64Array,
  ): Float64Array | null {
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      const length = 2 ** -halvings;
      const next = point.map((weight, j) => {
        const moved = weight + length * direction[j];
        return hasCorner(penalty, j) && moved * (weight || -slopes[j]) <= 0 ? 0 : moved;
      });
      const step = difference(next, point);
      const firstOrder = dot(gradient, step) + penaltyChange(penalty, point, next);
      if (firstOrder >= 0) continue;
      const product = addScaled(this.#loss.timesHessian(step), step, damping);
      if (firstOrder + dot(step, product) / 2 > 0.01 * firstOrder) continue;
      addScaled(gradient, product, 1);
      return next;
    }
    return null;
  }
}

/** How much worse a step is than the plain quadratic says, for the weights that it takes past zero. */
function overshoot(
  { penalty: { lasso, bounded } }: Quadratic,
  point: Float64Array,
  slopes: Float64Array,
  step: Float64Array,
): number {
  let cost = 0;
  for (let j = 0; j < point.length; j++) {
    if (step[j] === 0) continue;
    const moved = point[j] + step[j];
    if (moved * (point[j] || -slopes[j]) >= 0) continue;
    cost += Math.abs(moved) * (2 * lasso[j] + bounded[j] * Math.abs(slopes[j]));
  }
  return cost;
}

/** The weights that are not held at zero, and those of the held ones that have most to gain. */
function chooseFree({ penalty }: Quadratic, point: Float64Array, gains: Float64Array): Uint8Array {
  const isHeld = (j: number): boolean => point[j] === 0 && hasCorner(penalty, j);
  const waiting = gains.filter((gain, j) => gain > 0 && isHeld(j)).sort();
  const moving = point.reduce((count, weight) => count + Number(weight !== 0), 0);
  const least = waiting.at(-Math.max(LEAST_RELEASED, moving)) ?? Number.MIN_VALUE;
  return new Uint8Array(point.length).map((_, j) => Number(!isHeld(j) || gains[j] >= least));
}
