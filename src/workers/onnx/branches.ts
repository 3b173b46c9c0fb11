import { countBins, type Binning } from '../bins/binning.ts';
import { featureAt, leftOf, sideOf } from '../explain/tree-reading.ts';
import {
  NODE_WORDS,
  TEST_BY_LIST,
  TEST_BY_SET,
  TEST_LOW,
  TEST_SPAN,
} from '../kernels/tree-layout.ts';
import type { Tree } from '../learners/trees/tree.ts';
import { damagedModel } from '../model/estimator.ts';
import type { Attribute, Tensor } from './protobuf.ts';

/**
 * What stands for a category's bin 0. ONNX Runtime unrolls a set of numbers up to 30 into a chain of
 * tests, and merges them again by comparing their subtrees. That comparison overlooks where missing
 * values go, and in some versions takes a time that is exponential in the depth.
 */
export const FIRST_BIN_VALUE = 100;

/** No category has this bin. */
const NO_BIN = 2 ** 16;

/** ONNX Runtime loads a node in a time that grows as its trees times its branches. */
const MOST_TREES = 256;
const ENOUGH_ENTRIES = 2 ** 15;

const BRANCH_LEQ = 0;
const BRANCH_MEMBER = 6;

/** The part of a tree that adds to one output. Its arrays go by node. */
export interface Outline {
  output: number;
  isBranch: Uint8Array;
  values: Float64Array;
}

/** The rows for which it is true go to `side`: 0 for the left, and 1 for the right. */
type Question = { side: number } & ({ limit: number; takesGaps: boolean } | { bins: number[] });

const IDLE: Question = { side: 0, limit: 0, takesGaps: false };

/** The children on one side of all branches. */
class Children {
  readonly ids: number[] = [];
  readonly areLeaves: number[] = [];
}

/** Gathers trees for one TreeEnsemble node. */
export class Branches {
  readonly #binnings: readonly Binning[];
  readonly #outputs: number;
  readonly #roots: number[] = [];
  readonly #features: number[] = [];
  readonly #modes: number[] = [];
  readonly #limits: number[] = [];
  readonly #takeGaps: number[] = [];
  /** Each set ends with NaN. */
  readonly #members: number[] = [];
  readonly #ifTrue = new Children();
  readonly #ifFalse = new Children();
  readonly #leafOutputs: number[] = [];
  readonly #leafValues: number[] = [];

  constructor(binnings: readonly Binning[], outputs: number) {
    this.#binnings = binnings;
    this.#outputs = outputs;
  }

  get isEmpty(): boolean {
    return this.#roots.length === 0;
  }

  get isFull(): boolean {
    const entries = this.#features.length + this.#members.length;
    return this.#roots.length >= MOST_TREES || entries >= ENOUGH_ENTRIES;
  }

  /** Depth first and the true side first, the order in which ONNX's own evaluator reads the sets. */
  add(tree: Tree, { output, isBranch, values }: Outline): void {
    const root = this.#features.length;
    this.#roots.push(root);
    const waiting: { node: number; parent: number; side: Children }[] = [];
    const addBranch = (node: number): number => {
      // A root must be a branch, so a lone leaf is on both sides of one.
      const feature = isBranch[node] ? featureAt(tree, node) : 0;
      const question = isBranch[node] ? questionAt(tree, node, this.#binnings[feature]) : IDLE;
      const parent = this.#ask(feature, question);
      const childAt = (side: number): number => (isBranch[node] ? leftOf(tree, node) + side : node);
      waiting.push({ node: childAt(1 - question.side), parent, side: this.#ifFalse });
      waiting.push({ node: childAt(question.side), parent, side: this.#ifTrue });
      return parent;
    };

    addBranch(0);
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { node, parent, side } = next;
      // ONNX Runtime up to 1.23 takes a root for a leaf if its children have the same number, even
      // where only one is a leaf. A root's first branch has the number after its own.
      if (parent === root && this.#leafValues.length === root + 1) this.#addLeaf(output, 0);
      side.areLeaves[parent] = 1 - isBranch[node];
      side.ids[parent] = isBranch[node] ? addBranch(node) : this.#addLeaf(output, values[node]);
    }
  }

  toAttributes(): Record<string, Attribute> {
    const tensor = (values: Tensor['values']): Tensor => ({ values, shape: [values.length] });
    const members = Float64Array.from(this.#members);
    return {
      n_targets: this.#outputs,
      tree_roots: { ints: this.#roots },
      nodes_featureids: { ints: this.#features },
      nodes_modes: tensor(Uint8Array.from(this.#modes)),
      nodes_splits: tensor(Float64Array.from(this.#limits)),
      nodes_missing_value_tracks_true: { ints: this.#takeGaps },
      nodes_truenodeids: { ints: this.#ifTrue.ids },
      nodes_trueleafs: { ints: this.#ifTrue.areLeaves },
      nodes_falsenodeids: { ints: this.#ifFalse.ids },
      nodes_falseleafs: { ints: this.#ifFalse.areLeaves },
      leaf_targetids: { ints: this.#leafOutputs },
      leaf_weights: tensor(Float64Array.from(this.#leafValues)),
      ...(members.length > 0 && { membership_values: tensor(members) }),
    };
  }

  #addLeaf(output: number, value: number): number {
    this.#leafOutputs.push(output);
    return this.#leafValues.push(value) - 1;
  }

  /** Gives the new branch's number. Its children are filled in later. */
  #ask(feature: number, question: Question): number {
    const isOfSet = 'bins' in question;
    this.#modes.push(isOfSet ? BRANCH_MEMBER : BRANCH_LEQ);
    this.#limits.push(isOfSet ? 0 : question.limit);
    this.#takeGaps.push(Number(!isOfSet && question.takesGaps));
    if (isOfSet) {
      for (const bin of question.bins) this.#members.push(bin + FIRST_BIN_VALUE);
      this.#members.push(NaN);
    }
    for (const { ids, areLeaves } of [this.#ifTrue, this.#ifFalse]) {
      ids.push(0);
      areLeaves.push(0);
    }
    return this.#features.push(feature) - 1;
  }
}

/** A number is in a bin up to the `n`th exactly if it is at most the `n`th edge. */
function questionAt(tree: Tree, node: number, binning: Binning): Question {
  const low = tree.nodes[node * NODE_WORDS + TEST_LOW];
  const span = tree.nodes[node * NODE_WORDS + TEST_SPAN];
  if ('edges' in binning) {
    if (low >= TEST_BY_SET) throw damagedModel();
    const lastLeft = low + span;
    if (lastLeft === 0) return { side: 1, limit: Infinity, takesGaps: false };
    const limit = lastLeft > binning.edges.length ? Infinity : binning.edges[lastLeft - 1];
    return { side: 0, limit, takesGaps: sideOf(tree, node, 0) === 0 };
  }
  if (low === 0) return { side: 0, limit: span + FIRST_BIN_VALUE, takesGaps: false };
  if (low === TEST_BY_LIST) {
    return { side: 0, bins: [...tree.sets.subarray(span + 1, span + 1 + tree.sets[span])] };
  }
  const sides: number[][] = [[], []];
  for (let bin = 0; bin < countBins(binning); bin++) sides[sideOf(tree, node, bin)].push(bin);
  const side = Number(sides[1].length < sides[0].length);
  return { side, bins: sides[side].length > 0 ? sides[side] : [NO_BIN] };
}
