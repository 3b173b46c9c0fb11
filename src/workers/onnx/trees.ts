import { binsOf, leftOf, parentsOf } from '../explain/tree-reading.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import { WHOLE_VOTE, type Tree } from '../learners/trees/tree.ts';
import { damagedModel } from '../model/estimator.ts';
import { atLeast, atMost, logistic, over, plus, softmax, sum, times } from './arithmetic.ts';
import { Branches, FIRST_BIN_VALUE, type Outline } from './branches.ts';
import { valuesOf } from './features.ts';
import type { Graph, Value } from './graph.ts';
import type { Site } from './site.ts';

type Link = (graph: Graph, sums: Value, ensemble: Ensemble) => Value;

const scoresOf: Link = (graph, sums, { base, divisor }) =>
  plus(graph, over(graph, sums, divisor), base);

const links: Record<Ensemble['link'], Link> = {
  identity: scoresOf,
  exp: (graph, ...rest) => graph.apply('Exp', [scoresOf(graph, ...rest)]),
  logistic: (graph, ...rest) => logistic(graph, scoresOf(graph, ...rest)),
  softmax: (graph, ...rest) => softmax(graph, scoresOf(graph, ...rest)),
  share: (graph, ...rest) => atMost(graph, atLeast(graph, scoresOf(graph, ...rest), 0), 1),
  votes(graph, sums, { base, divisor }) {
    const whole = divisor * WHOLE_VOTE;
    const cast = graph.apply('ReduceSum', [sums, graph.integers([1])]);
    const given = times(graph, graph.apply('Sub', [whole, cast]), base);
    return over(graph, graph.apply('Add', [sums, given]), whole);
  },
};

export function exportEnsemble(site: Site, ensemble: Ensemble): Value {
  const { graph } = site;
  const outputs = ensemble.base.length;
  const matrix = matrixOf(site);
  const sums: Value[] = [];
  let branches = new Branches(site.binnings!, outputs);
  const flush = (): void => {
    site.stopIfCancelled();
    sums.push(graph.apply('TreeEnsemble', [matrix], branches.toAttributes()));
    branches = new Branches(site.binnings!, outputs);
  };
  for (const [index, tree] of ensemble.trees.entries()) {
    for (const outline of outlinesOf(tree, ensemble.maxDepth, index % outputs)) {
      branches.add(tree, outline);
      if (branches.isFull) flush();
    }
  }
  if (!branches.isEmpty) flush();
  const total = sums.length > 0 ? sum(graph, sums) : graph.repeated(new Float64Array(outputs));
  return links[ensemble.link](graph, total, ensemble);
}

/** A number is given as it is, to be compared with the edges, and a category as its bin. */
function matrixOf({ features, binnings }: Site): Value {
  const places = [...binnings!.keys()];
  if (places.some((place) => features.isCategorical(place) === 'edges' in binnings![place])) {
    throw damagedModel();
  }
  return features.select(places, (feature, slotCount, place) =>
    feature.categories
      ? Float64Array.from(
          binsOf(feature, binnings![place], slotCount),
          (bin) => bin + FIRST_BIN_VALUE,
        )
      : valuesOf(feature, slotCount),
  );
}

/**
 * A leaf of ONNX adds to one output. So a tree that votes is written once for each class, with only
 * the branches that lead to a vote for it.
 */
function* outlinesOf(tree: Tree, maxDepth: number, output: number): Generator<Outline> {
  const parents = parentsOf(tree);
  const { isBranch, leaves } = cutAt(tree, Math.min(tree.depth, maxDepth));
  if (!tree.votes) {
    yield { output, isBranch, values: tree.values };
    return;
  }
  const { starts, entries } = tree.votes;
  const votes = leaves.flatMap((leaf) =>
    Array.from(entries.subarray(starts[leaf], starts[leaf + 1]), (entry) => ({ leaf, entry })),
  );
  for (const [code, own] of Map.groupBy(votes, ({ entry }) => entry & 0xff)) {
    const isOnPath = new Uint8Array(parents.length);
    const values = new Float64Array(parents.length);
    for (const { leaf, entry } of own) {
      values[leaf] += entry >>> 8;
      for (let node = leaf; node > 0 && !isOnPath[parents[node]]; node = parents[node]) {
        isOnPath[parents[node]] = 1;
      }
    }
    yield { output: code, isBranch: isOnPath, values };
  }
}

/** The nodes that a walk of so many steps passes, and those at which it ends. */
function cutAt(tree: Tree, steps: number): { isBranch: Uint8Array; leaves: number[] } {
  const depths = new Int32Array(tree.weights.length).fill(-1, 1);
  const isBranch = new Uint8Array(depths.length);
  const leaves: number[] = [];
  for (let node = 0; node < depths.length; node++) {
    if (depths[node] < 0) continue;
    const left = leftOf(tree, node);
    if (left === node || depths[node] === steps) {
      leaves.push(node);
    } else {
      isBranch[node] = 1;
      depths[left] = depths[left + 1] = depths[node] + 1;
    }
  }
  return { isBranch, leaves };
}
