import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
  TOTAL_WEIGHT,
} from '../../kernels/tree-layout.ts';
import { LEAF_SPAN, writeTest, type Test, type Tree } from './tree.ts';

/** A grown tree before its nodes have values. */
export interface Shape extends Omit<Tree, 'values' | 'votes'> {
  /** `width` for each node, in the sample's units. They are good until the next tree is begun. */
  totals: Float64Array;
  width: number;
}

/** Nodes numbered from a root of their own, as in a `Tree`. */
export type Branch = Pick<Shape, 'nodes' | 'totals' | 'sets' | 'depth'>;

function withRoom<List extends Uint32Array | Float64Array>(list: List, length: number): List {
  if (length <= list.length) return list;
  const larger = new (list.constructor as new (length: number) => List)(2 * length);
  larger.set(list);
  return larger;
}

/** Collects the nodes of one tree after another. */
export class TreeBuilder {
  readonly #width: number;
  #nodes = new Uint32Array(0);
  #totals = new Float64Array(0);
  #sets = new Uint32Array(0);
  #count = 0;
  #setWords = 0;
  #depth = 0;

  /** A node has `width` totals. */
  constructor(width: number) {
    this.#width = width;
  }

  /** Gives its number. */
  addLeaf(totals: readonly number[], depth: number): number {
    const node = this.#extend(1, depth);
    const at = node * NODE_WORDS;
    this.#nodes[at + TEST_FEATURE] = 0;
    this.#nodes[at + TEST_LOW] = 0;
    this.#nodes[at + TEST_SPAN] = LEAF_SPAN;
    this.#nodes[at + NODE_CHILD] = node;
    for (let i = 0; i < this.#width; i++) this.#totals[node * this.#width + i] = totals[i];
    return node;
  }

  /** The next two leaves to be added are its children. */
  split(node: number, test: Test): void {
    writeTest(this.#nodes, node * NODE_WORDS, test, test.set ? this.#addSets(test.set) : 0);
    this.#nodes[node * NODE_WORDS + NODE_CHILD] = this.#count;
  }

  /** Puts a branch in the place of a leaf. */
  graft(leaf: number, { nodes, totals, sets, depth }: Branch): void {
    const shift = this.#extend(nodes.length / NODE_WORDS - 1, depth) - 1;
    const firstSet = this.#addSets(sets);
    const own = this.#nodes;
    for (let from = 0; from < nodes.length; from += NODE_WORDS) {
      const to = from === 0 ? leaf * NODE_WORDS : shift * NODE_WORDS + from;
      const low = nodes[from + TEST_LOW];
      own[to + TEST_FEATURE] = nodes[from + TEST_FEATURE];
      own[to + TEST_LOW] = low;
      own[to + TEST_SPAN] = nodes[from + TEST_SPAN] + (low >= TEST_BY_SET ? firstSet : 0);
      own[to + NODE_CHILD] = nodes[from + NODE_CHILD] + shift;
    }
    this.#totals.set(totals.subarray(this.#width), (shift + 1) * this.#width);
  }

  finish(): Shape {
    const width = this.#width;
    const totals = this.#totals.subarray(0, this.#count * width);
    const weights = new Float32Array(this.#count);
    for (let node = 0; node < weights.length; node++) {
      weights[node] = totals[node * width + TOTAL_WEIGHT];
    }
    const nodes = this.#nodes.slice(0, this.#count * NODE_WORDS);
    const sets = this.#sets.slice(0, this.#setWords);
    const depth = this.#depth;
    this.#count = this.#setWords = this.#depth = 0;
    return { nodes, weights, sets, depth, totals, width };
  }

  /** Gives the number of the first new node. */
  #extend(nodes: number, depth: number): number {
    this.#count += nodes;
    this.#depth = Math.max(this.#depth, depth);
    this.#nodes = withRoom(this.#nodes, this.#count * NODE_WORDS);
    this.#totals = withRoom(this.#totals, this.#count * this.#width);
    return this.#count - nodes;
  }

  #addSets(words: Uint32Array): number {
    const place = this.#setWords;
    this.#setWords += words.length;
    this.#sets = withRoom(this.#sets, this.#setWords);
    this.#sets.set(words, place);
    return place;
  }
}
