import {
  TOTAL_CLASSES,
  TOTAL_HESSIAN,
  TOTAL_SUM,
  TOTAL_WEIGHT,
} from '../../kernels/tree-layout.ts';
import type { Shape } from './builder.ts';
import type { Sample } from './sampler.ts';
import { WHOLE_VOTE, type Tree } from './tree.ts';

export interface StepRules {
  /** Multiplies every step. */
  rate: number;
  /** L2. */
  penalty: number;
  /** Where the hessian nearly vanishes, Newton's step would have no bound but this. */
  longest: number;
}

export interface ShareRules {
  classWeights: Float64Array;
  /** A node of n rows casts `n / (n + smoothing)` of a vote. */
  smoothing: number;
}

export const MEANS: StepRules = { rate: 1, penalty: 0, longest: Infinity };

/** Each node's value is its Newton step: with hessians of 1, its mean residual. */
export function withSteps(
  { totals, width, ...tree }: Shape,
  { scale, hessianScale }: Sample,
  { rate, penalty, longest }: StepRules,
): Tree {
  const values = new Float64Array(tree.weights.length);
  for (let node = 0; node < values.length; node++) {
    const hessian = totals[node * width + TOTAL_HESSIAN] / hessianScale + penalty;
    const step = hessian > 0 ? totals[node * width + TOTAL_SUM] / hessian / scale : 0;
    values[node] = rate * Math.min(longest, Math.max(-longest, step));
  }
  return { ...tree, values };
}

/** Of two classes: each node's value is the second's share, with the rest of its vote at `prior`. */
export function withShares(
  { totals, width, ...tree }: Shape,
  { classWeights, smoothing }: ShareRules,
  prior: number,
): Tree {
  const values = new Float64Array(tree.weights.length);
  for (let node = 0; node < values.length; node++) {
    const at = node * width;
    const second = totals[at + TOTAL_CLASSES + 1] * classWeights[1];
    const mass = totals[at + TOTAL_CLASSES] * classWeights[0] + second;
    const uncast = smoothing / (totals[at + TOTAL_WEIGHT] + smoothing);
    values[node] = mass > 0 ? (1 - uncast) * (second / mass) + uncast * prior : prior;
  }
  return { ...tree, values };
}

export function withVotes(
  { totals, width, ...tree }: Shape,
  { classWeights, smoothing }: ShareRules,
): Tree {
  const classes = classWeights.length;
  const count = tree.weights.length;
  const starts = new Uint32Array(count + 1);
  const entries = new Uint32Array(count * classes + 1);
  let next = 0;
  for (let node = 0; node < count; node++) {
    const first = node * width + TOTAL_CLASSES;
    const weight = totals[node * width + TOTAL_WEIGHT];
    let mass = 0;
    for (let k = 0; k < classes; k++) mass += totals[first + k] * classWeights[k];
    const cast = WHOLE_VOTE * (weight / (weight + smoothing));
    for (let k = 0; k < classes && mass > 0; k++) {
      const share = (((totals[first + k] * classWeights[k]) / mass) * cast) | 0;
      entries[next] = (share << 8) | k;
      next += -share >>> 31;
    }
    starts[node + 1] = next;
  }
  const votes = { starts, entries: entries.slice(0, next) };
  return { ...tree, values: new Float64Array(0), votes };
}
