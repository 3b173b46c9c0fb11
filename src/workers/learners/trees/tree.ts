import { z } from 'zod';
import type { BinMatrix } from '../../bins/matrix.ts';
import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../kernels/layout.ts';

/** Node 0 is the root, and children come after their parent, the right straight after the left. */
export interface Tree {
  /** NODE records, with a node's number for NODE_CHILD and an index into `sets` for an address. */
  nodes: Uint32Array;
  /** Of inner nodes too, so that a walk may stop at any depth. */
  values: Float64Array;
  /** The training rows that reached each node, counting a bootstrap's repeats. */
  weights: Float32Array;
  sets: Uint32Array;
  depth: number;
}

export const treeSchema: z.ZodType<Tree> = z.object({
  nodes: z.instanceof(Uint32Array),
  values: z.instanceof(Float64Array),
  weights: z.instanceof(Float32Array),
  sets: z.instanceof(Uint32Array),
  depth: z.int().min(0).max(65_535),
});

/** Which bins go left: up to a threshold, or those whose bit is set. */
export type Test = { feature: number } & (
  { threshold: number; missingGoesLeft: boolean } | { set: Uint32Array }
);

export function setWords(binCount: number): number {
  return Math.ceil(binCount / 32);
}

/** Writes a TEST record, whose set, if it has one, is at `setPlace`. */
export function writeTest(words: Uint32Array, at: number, test: Test, setPlace: number): void {
  const low = 'set' in test ? TEST_BY_SET : Number(!test.missingGoesLeft);
  words[at + TEST_FEATURE] = test.feature;
  words[at + TEST_LOW] = low;
  words[at + TEST_SPAN] = 'set' in test ? setPlace : test.threshold - low;
}

/** Whether a walk stays within the tree and the matrix. The kernels check nothing. */
export function isWalkable({ nodes, values, sets }: Tree, { binCounts }: BinMatrix): boolean {
  if (values.length === 0 || nodes.length !== values.length * NODE_WORDS) return false;
  return values.every((value, node) => {
    const at = node * NODE_WORDS;
    const feature = nodes[at + TEST_FEATURE];
    const low = nodes[at + TEST_LOW];
    const span = nodes[at + TEST_SPAN];
    const child = nodes[at + NODE_CHILD];
    if (!Number.isFinite(value) || feature >= binCounts.length) return false;
    if (child === node) return low === 0 && span === LEAF_SPAN;
    if (low === TEST_BY_SET && span + setWords(binCounts[feature]) > sets.length) return false;
    return low <= TEST_BY_SET && child > node && child + 1 < values.length;
  });
}

const LEAF_SPAN = 0xffffffff;

/** Collects the nodes of one tree after another. */
export class TreeBuilder {
  #nodes = new Uint32Array(64 * NODE_WORDS);
  #values: number[] = [];
  #weights: number[] = [];
  #sets: number[] = [];
  #depth = 0;

  /** Gives its number. */
  addLeaf(value: number, weight: number, depth: number): number {
    const node = this.#values.length;
    const at = node * NODE_WORDS;
    if (at === this.#nodes.length) {
      const larger = new Uint32Array(at * 2);
      larger.set(this.#nodes);
      this.#nodes = larger;
    }
    this.#nodes[at + TEST_FEATURE] = 0;
    this.#nodes[at + TEST_LOW] = 0;
    this.#nodes[at + TEST_SPAN] = LEAF_SPAN;
    this.#nodes[at + NODE_CHILD] = node;
    this.#values.push(value);
    this.#weights.push(weight);
    this.#depth = Math.max(this.#depth, depth);
    return node;
  }

  /** The next two leaves to be added are its children. */
  split(node: number, test: Test): void {
    writeTest(this.#nodes, node * NODE_WORDS, test, this.#sets.length);
    this.#nodes[node * NODE_WORDS + NODE_CHILD] = this.#values.length;
    if ('set' in test) for (const word of test.set) this.#sets.push(word);
  }

  finish(): Tree {
    const tree = {
      nodes: this.#nodes.slice(0, this.#values.length * NODE_WORDS),
      values: new Float64Array(this.#values),
      weights: new Float32Array(this.#weights),
      sets: new Uint32Array(this.#sets),
      depth: this.#depth,
    };
    this.#values = [];
    this.#weights = [];
    this.#sets = [];
    this.#depth = 0;
    return tree;
  }
}
