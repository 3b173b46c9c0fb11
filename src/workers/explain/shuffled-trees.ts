import type { Binning } from '../bins/binning.ts';
import type { Feature } from '../frame/feature.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import type { Tree } from '../learners/trees/tree.ts';
import type { TaskContext } from '../pool/context.ts';
import type { Shuffle } from './shuffling.ts';
import { addVotes, applyLink, binsOf, featureAt, leftOf, sideOf, startOf } from './tree-reading.ts';

/** Shares that are equal but for the order of their sums must still tie, in AUC and at a half. */
const SHARE_STEPS = 2 ** 40;

/**
 * An ensemble's predictions of all the variants, with `groupOf` going by feature. A shuffle matters
 * to a tree only where it turns a row off its path. So each row is walked once, and only the rest of
 * the way again from each such turn: the time does not grow with the number of columns.
 */
export function shuffleTrees(
  ensemble: Ensemble,
  features: readonly Feature[],
  binnings: readonly Binning[],
  shuffle: Shuffle,
  context: TaskContext,
): Float64Array {
  const { count, groups, shifts } = shuffle;
  const { trees, link, base } = ensemble;
  // A feature's bins come twice over, so that going round takes no division.
  const bins = new Uint16Array(2 * features.length * count);
  features.forEach((feature, place) => {
    const own = binsOf(feature, binnings[place], count);
    bins.set(own, 2 * place * count);
    bins.set(own, (2 * place + 1) * count);
  });

  const variants = 1 + groups * shifts.length;
  const size = count * base.length;
  const scores = new Float64Array(variants * size);
  const walk = { ensemble, shuffle, bins, scores, turnedAt: new Float64Array(variants), visit: 0 };
  trees.forEach((tree, index) => {
    context.stopIfCancelled();
    addTree(walk, tree, tree.votes ? 0 : index % base.length);
  });

  const start = startOf(ensemble);
  for (let i = 0; i < size; i++) scores[i] += start[i % start.length];
  for (let at = size; at < scores.length; at += size) {
    for (let i = 0; i < size; i++) scores[at + i] += scores[i];
  }
  if (link !== 'share' && link !== 'votes') return applyLink(ensemble, scores);
  for (let i = 0; i < scores.length; i++) {
    scores[i] = Math.round(scores[i] * SHARE_STEPS) / SHARE_STEPS;
  }
  return scores;
}

interface Walk {
  ensemble: Ensemble;
  shuffle: Shuffle;
  bins: Uint16Array;
  /** The sums of the rows as they are, and then each other variant's differences from those. */
  scores: Float64Array;
  /** For each variant, the last visit of a row to a tree in which it has turned off. */
  turnedAt: Float64Array;
  visit: number;
}

function addTree(walk: Walk, tree: Tree, output: number): void {
  const { bins, scores, turnedAt } = walk;
  const { count, groupOf, shifts } = walk.shuffle;
  const { base, divisor, maxDepth } = walk.ensemble;
  const { values, votes } = tree;
  const levels = Math.min(tree.depth, maxDepth);
  const width = base.length;
  const repeats = shifts.length;
  const stride = 2 * count;
  const factor = 1 / divisor;

  for (let row = 0; row < count; row++) {
    const visit = ++walk.visit;
    let leaf = 0;
    let steps = 0;
    for (; steps < levels && leftOf(tree, leaf) !== leaf; steps++) {
      leaf = leftOf(tree, leaf) + sideOf(tree, leaf, bins[featureAt(tree, leaf) * stride + row]);
    }
    if (votes) addVotes(tree, leaf, base, factor, scores, row * width);
    else scores[row * width + output] += factor * values[leaf];

    for (let node = 0, level = 0; level < steps; level++) {
      const feature = featureAt(tree, node);
      const group = groupOf[feature];
      const own = feature * stride + row;
      const side = sideOf(tree, node, bins[own]);
      const left = leftOf(tree, node);
      for (let repeat = 0; repeat < repeats && group >= 0; repeat++) {
        const shift = shifts[repeat];
        const variant = 1 + group * repeats + repeat;
        if (sideOf(tree, node, bins[own + shift]) === side || turnedAt[variant] === visit) continue;
        turnedAt[variant] = visit;
        let other = left + 1 - side;
        for (let below = level + 1; below < levels && leftOf(tree, other) !== other; below++) {
          const asked = featureAt(tree, other);
          const bin = bins[asked * stride + row + (groupOf[asked] === group ? shift : 0)];
          other = leftOf(tree, other) + sideOf(tree, other, bin);
        }
        const at = (variant * count + row) * width;
        if (votes) {
          addVotes(tree, other, base, factor, scores, at);
          addVotes(tree, leaf, base, -factor, scores, at);
        } else scores[at + output] += factor * (values[other] - values[leaf]);
      }
      node = left + side;
    }
  }
}
