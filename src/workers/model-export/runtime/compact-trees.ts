import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../kernels/tree-layout.ts';
import type { Ensemble } from '../../learners/trees/ensemble.ts';
import { LEAF_SPAN, type Tree } from '../../learners/trees/tree.ts';
import { ByteReader, ByteWriter } from './bytes.ts';

// Only what a prediction reads is kept, which is a quarter of a tree. Nodes are written level by
// level, so where a node's children lie goes without saying. A leaf is a 0 and its value or its
// votes; any other node is `1 + 4 * feature + low`, and its span.

/** Its nodes share a child, as only those of a damaged file can. */
export class TangledTree extends Error {}

export function writeTrees({ trees, maxDepth }: Pick<Ensemble, 'trees' | 'maxDepth'>): Uint8Array {
  const writer = new ByteWriter();
  const reached = trees.map((tree) => listNodes(tree, Math.min(tree.depth, maxDepth)));
  writer.count(trees.length);
  writer.count(reached.reduce((sum, { order }) => sum + order.length, 0));
  trees.forEach((tree, index) => writeTree(writer, tree, reached[index]));
  return writer.finish();
}

interface Reached {
  order: number[];
  /** Those before this place in the order are above the last level. */
  lastLevel: number;
  depth: number;
}

function listNodes({ nodes }: Tree, depth: number): Reached {
  const order = [0];
  let first = 0;
  for (let level = 0; level < depth && first < order.length; level++) {
    for (const end = order.length; first < end; first++) {
      const child = nodes[order[first] * NODE_WORDS + NODE_CHILD];
      if (child !== order[first]) order.push(child, child + 1);
    }
    if (order.length * NODE_WORDS > nodes.length) throw new TangledTree();
  }
  return { order, lastLevel: first, depth };
}

function writeTree(writer: ByteWriter, tree: Tree, { order, lastLevel, depth }: Reached): void {
  const { nodes, values, votes, sets } = tree;
  writer.count(order.length);
  writer.count(depth);
  writer.count(Number(votes !== undefined));
  writer.count(sets.length);
  for (const word of sets) writer.word(word);
  order.forEach((node, place) => {
    const at = node * NODE_WORDS;
    if (place < lastLevel && nodes[at + NODE_CHILD] !== node) {
      writer.count(1 + 4 * nodes[at + TEST_FEATURE] + nodes[at + TEST_LOW]);
      writer.count(nodes[at + TEST_SPAN]);
      return;
    }
    writer.count(0);
    if (!votes) return writer.real(values[node]);
    const own = votes.entries.subarray(votes.starts[node], votes.starts[node + 1]);
    writer.count(own.length);
    for (const entry of own) writer.word(entry);
  });
}

/** The trees have no weights, and values only at their leaves. */
export function readTrees(bytes: Uint8Array): Tree[] {
  const reader = new ByteReader(bytes);
  const trees = new Array<Tree>(reader.count());
  const total = reader.count();
  const allNodes = new Uint32Array(total * NODE_WORDS);
  const allValues = new Float64Array(total);
  const weights = new Float32Array(0);
  const noSets = new Uint32Array(0);

  for (let index = 0, first = 0; index < trees.length; index++) {
    const count = reader.count();
    const depth = reader.count();
    const starts = reader.count() ? new Uint32Array(count + 1) : null;
    const setWords = reader.count();
    const sets = setWords > 0 ? new Uint32Array(setWords) : noSets;
    for (let at = 0; at < setWords; at++) sets[at] = reader.word();
    const nodes = allNodes.subarray(first * NODE_WORDS, (first + count) * NODE_WORDS);
    const values = allValues.subarray(first, (first += count));
    const entries: number[] = [];

    for (let node = 0, child = 1; node < count; node++) {
      const at = node * NODE_WORDS;
      const test = reader.count() - 1;
      if (test >= 0) {
        nodes[at + TEST_FEATURE] = test >>> 2;
        nodes[at + TEST_LOW] = test & 3;
        nodes[at + TEST_SPAN] = reader.count();
        nodes[at + NODE_CHILD] = child;
        child += 2;
      } else {
        nodes[at + TEST_SPAN] = LEAF_SPAN;
        nodes[at + NODE_CHILD] = node;
        if (starts) for (let left = reader.count(); left > 0; left--) entries.push(reader.word());
        else values[node] = reader.real();
      }
      if (starts) starts[node + 1] = entries.length;
    }
    const votes = starts ? { starts, entries: Uint32Array.from(entries) } : undefined;
    trees[index] = { nodes, values, votes, weights, sets, depth };
  }
  return trees;
}
