import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../../kernels/tree-layout.ts';
import type { Tree } from '../../../learners/trees/tree.ts';
import type { PlainMatrix } from './matrix.ts';

/** It walks the trees where they lie, so one row costs no more than its own steps. */
export class Walker {
  /** For each output in turn, a sum for each row. */
  readonly sums: Float64Array;
  readonly #matrix: PlainMatrix;
  readonly #rows: Uint32Array;
  readonly #outputs: number;

  constructor(
    _scope: unknown,
    _team: unknown,
    matrix: PlainMatrix,
    rows: Uint32Array,
    outputs = 1,
  ) {
    this.sums = new Float64Array(rows.length * outputs);
    this.#matrix = matrix;
    this.#rows = rows;
    this.#outputs = outputs;
  }

  /** The trees were cut to their ensemble's depth when they were packed. */
  add(trees: readonly Tree[]): void {
    const { sums } = this;
    const { bins, width } = this.#matrix;
    const rows = this.#rows;
    const count = rows.length;
    for (let index = 0; index < trees.length; index++) {
      const { nodes, sets, values, votes } = trees[index];
      const plane = (index % this.#outputs) * count;
      for (let i = 0; i < count; i++) {
        const leaf = findLeaf(nodes, sets, bins, rows[i] * width);
        if (!votes) {
          sums[plane + i] += values[leaf];
          continue;
        }
        for (let at = votes.starts[leaf]; at < votes.starts[leaf + 1]; at++) {
          sums[(votes.entries[at] & 255) * count + i] += votes.entries[at] >>> 8;
        }
      }
    }
  }
}

function findLeaf(nodes: Uint32Array, sets: Uint32Array, bins: Uint16Array, row: number): number {
  for (let node = 0; ;) {
    const at = node * NODE_WORDS;
    const child = nodes[at + NODE_CHILD];
    if (child === node) return node;
    const bin = bins[row + nodes[at + TEST_FEATURE]];
    const low = nodes[at + TEST_LOW];
    const span = nodes[at + TEST_SPAN];
    if (low < TEST_BY_SET) node = child + Number((bin - low) >>> 0 > span);
    else if (low === TEST_BY_SET) node = child + (~(sets[span + (bin >> 5)] >> bin) & 1);
    else node = child + Number(!isListed(sets, span, bin));
  }
}

/** A list is its length, and then its bins, ascending. */
function isListed(sets: Uint32Array, list: number, bin: number): boolean {
  let place = list + 1;
  for (let count = sets[list]; count > 1; count -= count >> 1) {
    if (sets[place + (count >> 1)] <= bin) place += count >> 1;
  }
  return sets[place] === bin;
}
