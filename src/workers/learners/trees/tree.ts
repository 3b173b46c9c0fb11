import { z } from 'zod';
import type { BinMatrix } from '../../bins/matrix.ts';
import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_LIST,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../kernels/tree-layout.ts';

/** Node 0 is the root, and children come after their parent, the right straight after the left. */
export interface Tree {
  /** NODE records, with a node's number for NODE_CHILD and an index into `sets` for an address. */
  nodes: Uint32Array;
  /** Of inner nodes too, so that a walk may stop at any depth. Empty in a tree that votes. */
  values: Float64Array;
  /** With over two classes, what a `tree` or a `forest` has in place of values. */
  votes?: Votes;
  /** The training rows that reached each node, counting a bootstrap's repeats. */
  weights: Float32Array;
  sets: Uint32Array;
  depth: number;
}

/** Only the classes that a node has seen take room, and deep nodes have seen few. */
export interface Votes {
  /** Where each node's entries start, and last where they all end. */
  starts: Uint32Array;
  /** `(share * WHOLE_VOTE << 8) + class`, the share rounded down. */
  entries: Uint32Array;
}

export const WHOLE_VOTE = 2 ** 24 - 1;
export const LEAF_SPAN = 0xffffffff;

export const treeSchema: z.ZodType<Tree> = z
  .object({
    nodes: z.instanceof(Uint32Array),
    values: z.instanceof(Float64Array),
    votes: z
      .object({ starts: z.instanceof(Uint32Array), entries: z.instanceof(Uint32Array) })
      .optional(),
    weights: z.instanceof(Float32Array),
    sets: z.instanceof(Uint32Array),
    depth: z.int().min(0).max(65_535),
  })
  .refine(isTree);

/**
 * Whether each node has one parent at most, and none lies below the stated depth. Readers that
 * follow every path would otherwise never end on a few dozen nodes that share their children.
 */
function isTree({ nodes, weights, depth }: Tree): boolean {
  const count = weights.length;
  if (nodes.length !== count * NODE_WORDS || depth >= count) return false;
  const depths = new Uint16Array(count);
  for (let node = 0; node < count; node++) {
    if (!(weights[node] >= 0 && weights[node] < Infinity)) return false;
    const child = nodes[node * NODE_WORDS + NODE_CHILD];
    if (child === node) continue;
    if (child < node || child + 1 >= count || depths[node] >= depth) return false;
    if (depths[child] > 0 || depths[child + 1] > 0) return false;
    depths[child] = depths[child + 1] = depths[node] + 1;
  }
  return true;
}

/** A TEST record, with the words of its set or list if it has one. */
export interface Test {
  feature: number;
  low: number;
  span: number;
  set: Uint32Array | null;
}

export function setWords(binCount: number): number {
  return Math.ceil(binCount / 32);
}

/** Writes a TEST record, whose set, if it has one, is at `setPlace`. */
export function writeTest(words: Uint32Array, at: number, test: Test, setPlace: number): void {
  words[at + TEST_FEATURE] = test.feature;
  words[at + TEST_LOW] = test.low;
  words[at + TEST_SPAN] = test.set ? setPlace : test.span;
}

/** The nodes down to a depth. */
export function countNodes({ nodes, weights, depth }: Tree, maxDepth: number): number {
  if (depth <= maxDepth) return weights.length;
  const depths = new Uint16Array(weights.length);
  let count = 0;
  for (let node = 0; node < depths.length; node++) {
    const child = nodes[node * NODE_WORDS + NODE_CHILD];
    if (child !== node) depths[child] = depths[child + 1] = depths[node] + 1;
    if (depths[node] <= maxDepth) count++;
  }
  return count;
}

/**
 * Whether a walk stays within the tree, the matrix and the sums of so many classes (0 for a tree of
 * values). The kernels check nothing.
 */
export function isWalkable(tree: Tree, { binCounts }: BinMatrix, classes: number): boolean {
  const { nodes, values, votes, weights, sets } = tree;
  const count = weights.length;
  if (count === 0 || nodes.length !== count * NODE_WORDS) return false;
  const hasOutputs = votes
    ? classes > 0 && values.length === 0 && areSound(votes, count, classes)
    : classes === 0 && values.length === count && values.every(Number.isFinite);
  if (!hasOutputs) return false;

  return weights.every((_, node) => {
    const at = node * NODE_WORDS;
    const feature = nodes[at + TEST_FEATURE];
    const low = nodes[at + TEST_LOW];
    const span = nodes[at + TEST_SPAN];
    const child = nodes[at + NODE_CHILD];
    if (feature >= binCounts.length) return false;
    if (child === node) return low === 0 && span === LEAF_SPAN;
    if (low === TEST_BY_SET && span + setWords(binCounts[feature]) > sets.length) return false;
    if (low === TEST_BY_LIST && !(sets[span] > 0 && span + sets[span] < sets.length)) return false;
    return low <= TEST_BY_LIST && child > node && child + 1 < count;
  });
}

function areSound({ starts, entries }: Votes, nodes: number, classes: number): boolean {
  return (
    starts.length === nodes + 1 &&
    starts.every((start, node) => start <= (node < nodes ? starts[node + 1] : entries.length)) &&
    entries.every((entry) => (entry & 0xff) < classes)
  );
}
