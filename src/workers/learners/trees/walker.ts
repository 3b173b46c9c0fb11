import type { BinMatrix } from '../../bins/matrix.ts';
import { ITEM_ROWS } from '../../kernels/layout.ts';
import {
  ALL_NUMBERS,
  ALL_SETS,
  MIXED_TESTS,
  NODE_CHILD,
  NODE_WORDS,
  ROOT_COMMON_STEPS,
  ROOT_NODE,
  ROOT_OUTPUT,
  ROOT_STEPS,
  ROOT_TESTS,
  ROOT_WORDS,
  TEST_BY_SET,
  TEST_LOW,
  TEST_SPAN,
  WALK_COUNT,
  WALK_HAS_VOTES,
  WALK_ITEM_ROWS,
  WALK_MATRIX,
  WALK_NODES,
  WALK_ROWS,
  WALK_SUMS,
  WALK_TREES,
  WALK_TREE_COUNT,
  WALK_VALUES,
  WALK_WORDS,
} from '../../kernels/tree-layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';
import { Records } from './records.ts';
import type { Tree, Votes } from './tree.ts';

/** Trees are walked in batches that stay in the second-level cache. */
const BATCH_NODES = 8192;
const LEAST_ITEM_ROWS = 512;
const ITEMS_PER_THREAD = 4;

/** The sets of byte bins from 0 up to each bin in turn, and then those from 1. */
const RANGES = new Uint32Array(2 * 256 * 8).map((_, at) => {
  const bits = ((at >> 3) & 255) + 1 - (at & 7) * 32;
  const marks = bits >= 32 ? -1 : 2 ** Math.max(0, bits) - 1;
  return at >= 256 * 8 && (at & 7) === 0 ? marks & ~1 : marks;
});

/** Some rows, and running sums for each, to which trees add their values or their votes. */
export class Walker {
  readonly rows: Uint32Array;
  /** In the arena, like the rows: for each output in turn, a sum for each row. */
  readonly sums: Float64Array;
  readonly #team: Team;
  readonly #outputs: number;
  readonly #record: Uint32Array;
  /** Of a copy of RANGES; 0 where no tree can use them. */
  readonly #ranges: Address;
  readonly #loaded: Record<'nodes' | 'values' | 'votes' | 'sets' | 'roots', Records>;

  constructor(scope: Scope, team: Team, matrix: BinMatrix, rows: Uint32Array, outputs = 1) {
    this.rows = scope.adopt<Uint32Array>(Uint32Array, rows);
    this.sums = scope.array(Float64Array, rows.length * outputs);
    this.#team = team;
    this.#outputs = outputs;
    const mayUseRanges = matrix.binBytes === 1 && matrix.isCategorical.includes(true);
    this.#ranges = mayUseRanges ? scope.adopt<Uint32Array>(Uint32Array, RANGES).byteOffset : 0;
    this.#record = scope.array(Uint32Array, WALK_WORDS);
    this.#record[WALK_MATRIX] = matrix.address;
    this.#record[WALK_ROWS] = this.rows.byteOffset;
    this.#record[WALK_COUNT] = rows.length;
    this.#record[WALK_SUMS] = this.sums.byteOffset;
    this.#loaded = {
      nodes: new Records(scope),
      values: new Records(scope),
      votes: new Records(scope),
      sets: new Records(scope),
      roots: new Records(scope),
    };
  }

  /** Sets each output's sums to its value. */
  start(values: readonly number[]): void {
    const { length } = this.rows;
    values.forEach((value, k) => this.sums.fill(value, k * length, (k + 1) * length));
  }

  /**
   * Trees of values add to the outputs in turn. A sum takes its trees in order, so it does not
   * depend on how they are batched.
   */
  add(trees: readonly Tree[], maxDepth = Infinity): void {
    const { length } = this.rows;
    const blocks = Math.ceil(length / LEAST_ITEM_ROWS / ITEMS_PER_THREAD / this.#team.size);
    const itemRows = Math.min(ITEM_ROWS, Math.max(1, blocks) * LEAST_ITEM_ROWS);
    this.#record[WALK_ITEM_ROWS] = itemRows;
    for (let first = 0, end = 0; first < trees.length; first = end) {
      for (let nodes = 0; end < trees.length && nodes < BATCH_NODES; end++) {
        nodes += trees[end].weights.length;
      }
      this.#load(trees.slice(first, end), first, maxDepth);
      this.#team.run('walkTrees', this.#record.byteOffset, Math.ceil(length / itemRows));
    }
  }

  /** Copies trees into the arena, turning their indexes into addresses. */
  #load(trees: readonly Tree[], firstTree: number, maxDepth: number): void {
    const { nodes, values, votes, sets, roots } = this.#loaded;
    const total = (size: (tree: Tree) => number): number =>
      trees.reduce((sum, tree) => sum + size(tree), 0);
    nodes.reserve(total((tree) => tree.nodes.length));
    values.reserve(total((tree) => 2 * tree.weights.length));
    votes.reserve(total((tree) => tree.votes?.entries.length ?? 0));
    sets.reserve(total((tree) => tree.sets.length));
    roots.reserve(trees.length * ROOT_WORDS);

    let firstNode = 0;
    let firstSet = 0;
    let firstVote = 0;
    for (const [index, tree] of trees.entries()) {
      const tests = this.#loadNodes(tree, firstNode, firstSet);
      if (tree.votes) this.#loadVotes(tree.votes, firstNode, firstVote);
      else values.reals.set(tree.values, firstNode);
      const steps = Math.min(tree.depth, maxDepth);
      const at = index * ROOT_WORDS;
      roots.words[at + ROOT_NODE] = nodes.addressOf(firstNode * NODE_WORDS);
      roots.words[at + ROOT_STEPS] = steps;
      roots.words[at + ROOT_COMMON_STEPS] = countCommonSteps(tree, steps);
      roots.words[at + ROOT_OUTPUT] = tree.votes ? 0 : (firstTree + index) % this.#outputs;
      roots.words[at + ROOT_TESTS] = tests;
      firstNode += tree.weights.length;
      firstSet += tree.sets.length;
      firstVote += tree.votes?.entries.length ?? 0;
    }
    this.#record[WALK_NODES] = nodes.addressOf(0);
    this.#record[WALK_VALUES] = values.addressOf(0);
    this.#record[WALK_HAS_VOTES] = Number(trees[0].votes !== undefined);
    this.#record[WALK_TREES] = roots.addressOf(0);
    this.#record[WALK_TREE_COUNT] = trees.length;
  }

  /**
   * Gives its ROOT_TESTS. Which kind of test a row meets next cannot be foreseen, so where bins are
   * bytes, a tree that has sets gets its tests of numbers as sets too.
   */
  #loadNodes(tree: Tree, firstNode: number, firstSet: number): number {
    const { nodes, sets } = this.#loaded;
    const { words } = nodes;
    const start = firstNode * NODE_WORDS;
    const root = nodes.addressOf(start);
    const setsAddress = sets.addressOf(firstSet);
    const ranges = tree.sets.length > 0 ? this.#ranges : 0;
    let tests = ranges ? ALL_SETS : ALL_NUMBERS;
    words.set(tree.nodes, start);
    sets.words.set(tree.sets, firstSet);
    for (let at = start; at < start + tree.nodes.length; at += NODE_WORDS) {
      const low = words[at + TEST_LOW];
      const span = words[at + TEST_SPAN];
      words[at + NODE_CHILD] = root + words[at + NODE_CHILD] * NODE_WORDS * 4;
      if (low >= TEST_BY_SET) {
        words[at + TEST_SPAN] = setsAddress + span * 4;
        if (low > TEST_BY_SET || !ranges) tests = MIXED_TESTS;
      } else if (ranges) {
        words[at + TEST_LOW] = TEST_BY_SET;
        words[at + TEST_SPAN] = ranges + (low * 256 + Math.min(span + low, 255)) * 32;
      }
    }
    return tests;
  }

  #loadVotes({ starts, entries }: Votes, firstNode: number, firstVote: number): void {
    const { values, votes } = this.#loaded;
    const address = votes.addressOf(firstVote);
    votes.words.set(entries, firstVote);
    for (let node = 0; node + 1 < starts.length; node++) {
      values.words[2 * (firstNode + node)] = address + starts[node] * 4;
      values.words[2 * (firstNode + node) + 1] = address + starts[node + 1] * 4;
    }
  }
}

/** Setting rows aside costs about a step, so it pays only well beyond the depth of an even tree. */
function countCommonSteps({ weights }: Tree, steps: number): number {
  const even = Math.ceil(Math.log2(weights.length));
  return steps > even + 3 ? even : steps;
}
