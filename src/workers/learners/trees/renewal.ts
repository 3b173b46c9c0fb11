import { NODE_CHILD, NODE_WORDS } from '../../kernels/tree-layout.ts';
import { quantile } from '../../recipe/order-statistics.ts';
import type { Tree } from './tree.ts';
import type { Walker } from './walker.ts';

/** Huber's loss is squared for this share of the residuals, unless it is given a threshold. */
const SQUARED_SHARE = 0.9;
const MOST_MEASURED_ROWS = 20_000;

/** Where Huber's loss turns from squared to absolute, for these labels and scores. */
export function findDelta(labels: Float64Array, scores: Float64Array): number {
  const stride = Math.ceil(labels.length / MOST_MEASURED_ROWS);
  const sizes = new Float64Array(Math.ceil(labels.length / stride));
  for (let i = 0; i < sizes.length; i++) {
    sizes[i] = Math.abs(labels[i * stride] - scores[i * stride]);
  }
  // Where nearly every row is fitted exactly, a threshold of 0 would hide the others.
  const misses = sizes.filter((size) => size > 0);
  return misses.length > 0 ? quantile(misses, SQUARED_SHARE) : Infinity;
}

/**
 * The absolute and Huber losses have no hessian to take a Newton step by. So their residuals only
 * shape a tree, and each leaf then takes the step that is best for its rows (Friedman, 2001).
 */
export class Renewal {
  readonly #locator: Walker;
  readonly #labels: Float64Array;
  readonly #scores: Float64Array;
  readonly #byLeaf: Float64Array;

  /** The locator has the rows of the labels and scores, and sums that are of no other use. */
  constructor(locator: Walker, labels: Float64Array, scores: Float64Array) {
    this.#locator = locator;
    this.#labels = labels;
    this.#scores = scores;
    this.#byLeaf = new Float64Array(labels.length);
  }

  /** A leaf's step is its median, plus the mean distance from that within ± `delta`. */
  renew(tree: Tree, rate: number, delta: number): void {
    const { nodes, values, weights } = tree;
    const ends = this.#sortByLeaf(tree);
    for (let node = values.length - 1; node >= 0; node--) {
      const left = nodes[node * NODE_WORDS + NODE_CHILD];
      if (left !== node) {
        const sum = values[left] * weights[left] + values[left + 1] * weights[left + 1];
        values[node] = sum / weights[node];
        continue;
      }
      const residuals = this.#byLeaf.subarray(node > 0 ? ends[node - 1] : 0, ends[node]);
      const median = quantile(residuals, 0.5);
      let pull = 0;
      for (let i = 0; i < residuals.length && delta > 0; i++) {
        pull += Math.min(delta, Math.max(-delta, residuals[i] - median));
      }
      values[node] = rate * (median + pull / residuals.length);
    }
  }

  /** Gives where each node's residuals end. */
  #sortByLeaf(tree: Tree): Uint32Array {
    const leaves = this.#locator.sums.fill(0);
    this.#locator.add([{ ...tree, values: tree.values.map((_, node) => node) }]);
    const next = new Uint32Array(tree.values.length + 1);
    for (let i = 0; i < leaves.length; i++) next[(leaves[i] | 0) + 1]++;
    for (let node = 1; node < next.length; node++) next[node] += next[node - 1];
    for (let i = 0; i < leaves.length; i++) {
      this.#byLeaf[next[leaves[i] | 0]++] = this.#labels[i] - this.#scores[i];
    }
    return next;
  }
}
