import type { Ensemble } from '../learners/trees/ensemble.ts';
import type { Tree } from '../learners/trees/tree.ts';
import { damagedModel } from '../model/estimator.ts';
import type { Split } from './split.ts';
import { addVotes, featureAt, leftOf, parentsOf, sideOf, startOf } from './tree-reading.ts';

/** Far beyond what is ever grown, and within what the call stack takes. */
const MOST_LEVELS = 2000;

/**
 * The exact Shapley values of an ensemble's scores for one row, in the game of TreeSHAP (Lundberg
 * and others, 2020): at a question on an absent player, both ways are taken, in the shares of their
 * training rows. `owners` gives each feature's player, and `bins` the row's bin of each feature.
 *
 * A leaf counts with the product, over the players on its path, of `o` if that one is present and
 * `z` if not: `o` says whether the row follows all its questions, and `z` is the share that does.
 * A player's value in that game is `(o − z) ∫ Π (z + (o − z) t) dt`, over the others and from 0 to
 * 1. The product is a polynomial, so a few Gauss points give its integral exactly, and they can be
 * carried down and summed up the tree in a time proportional to nodes × depth.
 */
export function treeShap(
  ensemble: Ensemble,
  bins: Uint16Array,
  owners: Int32Array,
  players: number,
): Split {
  const { trees, base: priors, divisor, maxDepth, link } = ensemble;
  const width = priors.length;
  const base = startOf(ensemble);
  const contributions = new Float64Array(players * width);
  const deepest = trees.reduce((most, { depth }) => Math.max(most, Math.min(depth, maxDepth)), 0);
  if (deepest > MOST_LEVELS) throw damagedModel();

  const { places, weights } = gaussPoints(Math.ceil(Math.min(deepest, players) / 2) || 1);
  const points = places.length;
  const outputs = link === 'votes' ? width : 1;
  /** For each level: the product at each point, and for each output its sum over the leaves below. */
  const products = new Float64Array((deepest + 1) * points).fill(1);
  const sums = new Float64Array((deepest + 1) * outputs * points);
  const slopes = new Float64Array((deepest + 1) * points);
  const shares = new Float64Array(players).fill(1);
  const follows = new Uint8Array(players).fill(1);
  const leaf = new Float64Array(outputs);
  let tree: Tree;
  let levels = 0;
  let firstOutput = 0;

  function visit(node: number, level: number, reach: number): void {
    const here = level * points;
    const own = here * outputs;
    const left = leftOf(tree, node);
    if (left === node || level === levels) {
      if (tree.votes) addVotes(tree, node, priors, 1 / divisor, leaf.fill(0), 0);
      else leaf[0] = tree.values[node] / divisor;
      for (let k = 0; k < outputs; k++) {
        base[firstOutput + k] += reach * leaf[k];
        for (let q = 0; q < points; q++) sums[own + k * points + q] = leaf[k] * products[here + q];
      }
      return;
    }

    const feature = featureAt(tree, node);
    const player = owners[feature];
    const taken = left + sideOf(tree, node, bins[feature]);
    const total = tree.weights[left] + tree.weights[left + 1];
    const earlierZ = shares[player];
    const earlierO = follows[player];
    const below = own + outputs * points;
    for (let i = own; i < below; i++) sums[i] = 0;
    for (let child = left; child <= left + 1; child++) {
      const share = total > 0 ? tree.weights[child] / total : 0.5;
      const z = earlierZ * share;
      const o = child === taken ? earlierO : 0;
      if (z === 0 && o === 0) continue;
      for (let q = 0; q < points; q++) {
        const factor = z + (o - z) * places[q];
        const earlier = 1 / (earlierZ + (earlierO - earlierZ) * places[q]);
        products[here + points + q] = products[here + q] * factor * earlier;
        // A question higher up on the same player credits these leaves too, which is undone here.
        slopes[here + q] = weights[q] * ((o - z) / factor - (earlierO - earlierZ) * earlier);
      }
      shares[player] = z;
      follows[player] = o;
      visit(child, level + 1, reach * share);
      for (let k = 0; k < outputs; k++) {
        let credit = 0;
        for (let q = 0; q < points; q++) {
          const sum = sums[below + k * points + q];
          credit += sum * slopes[here + q];
          sums[own + k * points + q] += sum;
        }
        contributions[player * width + firstOutput + k] += credit;
      }
    }
    shares[player] = earlierZ;
    follows[player] = earlierO;
  }

  trees.forEach((each, index) => {
    parentsOf(each);
    tree = each;
    levels = Math.min(each.depth, maxDepth);
    firstOutput = each.votes ? 0 : index % width;
    visit(0, 0, 1);
  });
  return { base, contributions };
}

/** Gauss and Legendre's, from 0 to 1. They are exact for polynomials of a degree below 2 × count. */
function gaussPoints(count: number): { places: Float64Array; weights: Float64Array } {
  const places = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    let root = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let round = 0; round < 10; round++) {
      let [previous, value] = [1, root];
      for (let n = 2; n <= count; n++) {
        [previous, value] = [value, ((2 * n - 1) * root * value - (n - 1) * previous) / n];
      }
      slope = (count * (root * value - previous)) / (root * root - 1);
      root -= value / slope;
    }
    places[index] = (1 + root) / 2;
    weights[index] = 1 / ((1 - root * root) * slope * slope);
  }
  return { places, weights };
}
