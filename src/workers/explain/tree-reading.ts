// How a saved ensemble is read one node at a time, where the kernels only walk whole trees.
import type { Binning } from '../bins/binning.ts';
import { locateCategories, rowRange, type Feature } from '../frame/feature.ts';
import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../kernels/tree-layout.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import { WHOLE_VOTE, type Tree } from '../learners/trees/tree.ts';
import { damagedModel, type Estimator } from '../model/estimator.ts';

/** Null for another learner, and for bands, whose prediction is no function of a sum of trees. */
export function ensembleOf({ binnings, bands, fit }: Estimator): Ensemble | null {
  return binnings && !bands ? (fit as Ensemble) : null;
}

/** The right child follows it. A leaf gives itself. */
export function leftOf({ nodes }: Tree, node: number): number {
  return nodes[node * NODE_WORDS + NODE_CHILD];
}

export function featureAt({ nodes }: Tree, node: number): number {
  return nodes[node * NODE_WORDS + TEST_FEATURE];
}

/** 0 where a bin goes left at a node, and 1 where it goes right. */
export function sideOf({ nodes, sets }: Tree, node: number, bin: number): number {
  const low = nodes[node * NODE_WORDS + TEST_LOW];
  const span = nodes[node * NODE_WORDS + TEST_SPAN];
  if (low < TEST_BY_SET) return +((bin - low) >>> 0 > span);
  if (low === TEST_BY_SET) return (~sets[span + (bin >> 5)] >>> bin) & 1;
  let place = span + 1;
  for (let count = sets[span]; count > 1; count -= count >> 1) {
    if (sets[place + (count >> 1)] <= bin) place += count >> 1;
  }
  return +(sets[place] !== bin);
}

/** The root is its own. Two parents of one node would make a walk of all branches endless. */
export function parentsOf(tree: Tree): Uint32Array {
  const parents = new Uint32Array(tree.weights.length);
  const isReached = new Uint8Array(parents.length);
  for (let node = 0; node < parents.length; node++) {
    const left = leftOf(tree, node);
    if (left === node) continue;
    if (isReached[left] || isReached[left + 1]) throw damagedModel();
    isReached[left] = isReached[left + 1] = 1;
    parents[left] = parents[left + 1] = node;
  }
  return parents;
}

export function binsOf(feature: Feature, binning: Binning, count: number): Uint16Array {
  const values = new Float64Array(count);
  feature.read(rowRange(0, count), values);
  const bins = new Uint16Array(count);
  if ('categories' in binning) {
    const places = locateCategories(feature, binning.categories);
    for (let i = 0; i < count; i++) bins[i] = values[i] >= 0 ? places[values[i]] + 1 : 0;
    return bins;
  }
  const { edges } = binning;
  for (let i = 0; i < count; i++) {
    let below = 0;
    for (let end = edges.length; below < end;) {
      const middle = (below + end) >> 1;
      if (edges[middle] < values[i]) below = middle + 1;
      else end = middle;
    }
    bins[i] = Number.isNaN(values[i]) ? 0 : below + 1;
  }
  return bins;
}

/** The scores before any tree. Those of votes are probabilities, which the trees give in full. */
export function startOf({ link, base }: Ensemble): Float64Array {
  return link === 'votes' ? new Float64Array(base.length) : Float64Array.from(base);
}

/** Adds a multiple of the vote of a node for each class, to `into` from `at` on. */
export function addVotes(
  { votes }: Tree,
  node: number,
  priors: readonly number[],
  factor: number,
  into: Float64Array,
  at: number,
): void {
  const { starts, entries } = votes!;
  let uncast = WHOLE_VOTE;
  for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
    uncast -= entries[entry] >>> 8;
    into[at + (entries[entry] & 0xff)] += (factor * (entries[entry] >>> 8)) / WHOLE_VOTE;
  }
  const rest = (factor * uncast) / WHOLE_VOTE;
  for (let k = 0; k < priors.length; k++) into[at + k] += rest * priors[k];
}

/** Turns scores, with a row's side by side, into predictions in their place. */
export function applyLink({ link, base }: Ensemble, scores: Float64Array): Float64Array {
  const { length } = scores;
  if (link === 'exp') for (let i = 0; i < length; i++) scores[i] = Math.exp(scores[i]);
  if (link === 'logistic') {
    for (let i = 0; i < length; i++) scores[i] = 1 / (1 + Math.exp(-scores[i]));
  }
  for (let at = 0; link === 'softmax' && at < length; at += base.length) {
    const end = at + base.length;
    let most = -Infinity;
    let total = 0;
    for (let i = at; i < end; i++) most = Math.max(most, scores[i]);
    for (let i = at; i < end; i++) total += scores[i] = Math.exp(scores[i] - most);
    for (let i = at; i < end; i++) scores[i] /= total;
  }
  return scores;
}
