import type { BinMatrix } from '../../bins/matrix.ts';
import {
  ITEM_ROWS,
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_LOW,
  TEST_SPAN,
  WALK_COUNT,
  WALK_FACTOR,
  WALK_ITEM_ROWS,
  WALK_MATRIX,
  WALK_NODES,
  WALK_ROWS,
  WALK_SUMS,
  WALK_TREE_COUNT,
  WALK_TREES,
  WALK_VALUES,
  WALK_WORDS,
} from '../../kernels/layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';
import { Records } from './growth.ts';
import type { Tree } from './tree.ts';

/** Trees are walked in batches that stay in the second-level cache. */
const BATCH_NODES = 8192;
const LEAST_ITEM_ROWS = 512;

/** Some rows, and a running sum for each, to which trees add their values. */
export class Walker {
  /** Both are in the arena, and pair up by position. */
  readonly rows: Uint32Array;
  readonly sums: Float64Array;
  readonly #team: Team;
  readonly #record: Uint32Array;
  readonly #reals: Float64Array;
  readonly #loaded: Record<'nodes' | 'values' | 'sets' | 'roots', Records>;

  constructor(scope: Scope, team: Team, matrix: BinMatrix, rows: Uint32Array) {
    this.rows = scope.adopt<Uint32Array>(Uint32Array, rows);
    this.sums = scope.array(Float64Array, rows.length);
    this.#team = team;
    this.#record = scope.array(Uint32Array, WALK_WORDS);
    this.#reals = scope.arena.view(Float64Array, this.#record.byteOffset, WALK_WORDS / 2);
    this.#record[WALK_MATRIX] = matrix.address;
    this.#record[WALK_ROWS] = this.rows.byteOffset;
    this.#record[WALK_COUNT] = rows.length;
    this.#record[WALK_SUMS] = this.sums.byteOffset;
    this.#loaded = {
      nodes: new Records(scope),
      values: new Records(scope),
      sets: new Records(scope),
      roots: new Records(scope),
    };
  }

  /** A row's sum takes the trees in order, so it does not depend on how they are batched. */
  add(trees: readonly Tree[], factor = 1, maxDepth = Infinity): void {
    this.#reals[WALK_FACTOR / 2] = factor;
    for (let first = 0, end = 0; first < trees.length; first = end) {
      for (let nodes = 0; end < trees.length && nodes < BATCH_NODES; end++) {
        nodes += trees[end].values.length;
      }
      this.#load(trees.slice(first, end), maxDepth);
      const itemRows = end - first > 1 ? LEAST_ITEM_ROWS : ITEM_ROWS;
      this.#record[WALK_ITEM_ROWS] = itemRows;
      this.#team.run('walkTrees', this.#record.byteOffset, Math.ceil(this.rows.length / itemRows));
    }
  }

  /** Copies trees into the arena, turning their indexes into addresses. */
  #load(trees: readonly Tree[], maxDepth: number): void {
    const { nodes, values, sets, roots } = this.#loaded;
    const nodeCount = trees.reduce((sum, tree) => sum + tree.values.length, 0);
    nodes.reserve(nodeCount * NODE_WORDS);
    values.reserve(nodeCount * 2);
    sets.reserve(trees.reduce((sum, tree) => sum + tree.sets.length, 0));
    roots.reserve(trees.length * 2);

    const { words } = nodes;
    let firstNode = 0;
    let firstSet = 0;
    for (const [index, tree] of trees.entries()) {
      const start = firstNode * NODE_WORDS;
      const root = nodes.addressOf(start);
      const setsAddress = sets.addressOf(firstSet);
      words.set(tree.nodes, start);
      values.reals.set(tree.values, firstNode);
      sets.words.set(tree.sets, firstSet);
      for (let at = start; at < start + tree.nodes.length; at += NODE_WORDS) {
        words[at + NODE_CHILD] = root + words[at + NODE_CHILD] * NODE_WORDS * 4;
        if (words[at + TEST_LOW] === TEST_BY_SET) {
          words[at + TEST_SPAN] = setsAddress + words[at + TEST_SPAN] * 4;
        }
      }
      roots.words[2 * index] = root;
      roots.words[2 * index + 1] = Math.min(tree.depth, maxDepth);
      firstNode += tree.values.length;
      firstSet += tree.sets.length;
    }
    this.#record[WALK_NODES] = nodes.addressOf(0);
    this.#record[WALK_VALUES] = values.addressOf(0);
    this.#record[WALK_TREES] = roots.addressOf(0);
    this.#record[WALK_TREE_COUNT] = trees.length;
  }
}
