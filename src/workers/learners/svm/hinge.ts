import type { Limits, Solution } from '../convex/elastic-net.ts';
import type { Loss } from '../convex/loss.ts';
import type { Newton } from '../convex/newton.ts';
import { penaltyChange, type Penalty } from '../convex/penalty.ts';

/** The duality gap that is allowed, as a share of the objective, for each unit of `tol`. */
const GAP_PER_TOLERANCE = 100;
/** Separable rows with no penalty have an objective of zero, of which no share can be had. */
const LEAST_GAP = 1e-10;
const FIRST_SOFTNESS = 1;
const LEAST_SOFTNESS = 1e-5;
const HARDENING = 3;
const MOST_STEPS = 50;

/**
 * Minimises the plain hinge by the method of multipliers. Each round rounds off the hinge's corner,
 * about where each row's multiplier says that it lies, and solves that by Newton's method. Only the
 * rows on the rounded part have a curvature. The multipliers then give a bound on the optimum.
 *
 * With a start, the loss's multipliers are those that went with it. The loss is left with the
 * scores of the point that is returned.
 */
export function minimiseHinge(
  loss: Loss,
  newton: Newton,
  penalty: Penalty,
  start: Float64Array | null,
  { maxIter, tol }: Limits,
): Solution {
  const zero = new Float64Array(loss.size);
  if (!start) {
    loss.multipliers.fill(0);
    newton.forget();
  }
  let point = start ?? zero;
  let softness = FIRST_SOFTNESS;
  let leastGain = 1e-4;
  for (let iterations = 1; iterations <= maxIter; iterations++) {
    loss.setSoftness(softness);
    const descent = newton.descend(point, penalty, { maxIter: MOST_STEPS, leastGain });
    point = descent.point;
    loss.evaluate(point);
    const { hinge, gap } = updateMultipliers(loss, softness);
    const objective = hinge + penaltyChange(penalty, zero, point);
    const allowed = Math.max(LEAST_GAP, GAP_PER_TOLERANCE * tol * objective);
    // The bound holds only as far as the round's own problem was solved.
    const isSolved = descent.isConverged && leastGain <= allowed / 50;
    if (isSolved && gap <= allowed) return { point, iterations, isConverged: true };
    leastGain = Math.min(leastGain, Math.max(gap, allowed) / 100);
    if (descent.isConverged && gap > allowed) {
      softness = Math.max(LEAST_SOFTNESS, softness / HARDENING);
    }
  }
  return { point, iterations: maxIter, isConverged: false };
}

function updateMultipliers(loss: Loss, softness: number): { hinge: number; gap: number } {
  const { multipliers, scores, target } = loss;
  const { shares, rows } = loss.design;
  let hinge = 0;
  let bound = 0;
  for (let i = 0, stiffness = 1 / softness; i < rows; i++) {
    const shortfall = 1 - target[i] * scores[i];
    const free = multipliers[i] + shortfall * stiffness;
    // Absolute values clamp without a branch, which no processor could predict here.
    const positive = (free + Math.abs(free)) / 2;
    multipliers[i] = (positive + 1 - Math.abs(positive - 1)) / 2;
    hinge += (shares[i] * (shortfall + Math.abs(shortfall))) / 2;
    bound += shares[i] * multipliers[i] * shortfall;
  }
  return { hinge, gap: hinge - bound };
}
