import {
  BRANCH_DEPTH,
  BRANCH_NODES,
  BRANCH_NODE_COUNT,
  BRANCH_SEED,
  BRANCH_SETS,
  BRANCH_SET_WORDS,
  BRANCH_TOTALS,
  BRANCH_WORDS,
  NODE_WORDS,
  TOTAL_WEIGHT,
} from '../../kernels/tree-layout.ts';
import type { TreeBuilder } from './builder.ts';
import type { GrowingNode, Growth } from './growth.ts';
import { Records } from './records.ts';

/** Room is kept for the largest branches that there could be; this is about the most at a time. */
const BATCH_WORDS = 2 ** 22;

/** Where a branch's record and its results lie, in words. */
interface Plot {
  root: GrowingNode;
  record: number;
  nodes: number;
  totals: number;
  sets: number;
  end: number;
}

/** Has kernels grow all that lies below some nodes of few rows, a branch to a thread. */
export class Brancher {
  readonly #growth: Growth;
  readonly #builder: TreeBuilder;
  readonly #records: Records;

  constructor(growth: Growth, builder: TreeBuilder) {
    this.#growth = growth;
    this.#builder = builder;
    this.#records = new Records(growth.scope);
  }

  grow(roots: readonly GrowingNode[]): void {
    let plots: Plot[] = [];
    for (const root of roots) {
      const plot = this.#plot(root, plots.at(-1)?.end ?? 0);
      plots.push(plot);
      if (plot.end < BATCH_WORDS && root !== roots.at(-1)) continue;
      this.#growBatch(plots);
      plots = [];
    }
  }

  #plot(root: GrowingNode, record: number): Plot {
    const { rules, width, setWords } = this.#growth;
    const levels = rules.maxDepth - root.depth;
    const mostLeaves = Math.floor(root.totals[TOTAL_WEIGHT] / rules.minWeight);
    const leaves = Math.min(root.count, mostLeaves, 2 ** levels);
    const nodes = record + BRANCH_WORDS;
    const totals = nodes + 2 * leaves * NODE_WORDS;
    const sets = totals + 2 * leaves * 2 * width;
    // A set takes at most four words for each row of its node.
    const setsRoom = Math.min(leaves * setWords, 4 * root.count * levels);
    return { root, record, nodes, totals, sets, end: sets + 16 * Math.ceil(setsRoom / 16) };
  }

  #growBatch(plots: Plot[]): void {
    const growth = this.#growth;
    const records = this.#records;
    records.reserve(plots.at(-1)!.end);
    const { words, reals } = records;
    growth.begin(plots.length, 0);
    // The largest go first, so that the threads finish together.
    for (const plot of plots.toSorted((a, b) => b.root.count - a.root.count)) {
      const { root, record } = plot;
      words[record + BRANCH_DEPTH] = root.depth;
      words[record + BRANCH_SEED] = root.seed;
      words[record + BRANCH_NODES] = records.addressOf(plot.nodes);
      words[record + BRANCH_TOTALS] = records.addressOf(plot.totals);
      words[record + BRANCH_SETS] = records.addressOf(plot.sets);
      reals.set(root.totals, plot.totals / 2);
      growth.add(records.addressOf(record), root, true);
    }
    growth.run('growBranch');

    for (const { root, record, nodes, totals, sets } of plots) {
      const count = words[record + BRANCH_NODE_COUNT];
      if (count === 1) continue;
      this.#builder.graft(root.number, {
        nodes: words.subarray(nodes, nodes + count * NODE_WORDS),
        totals: reals.subarray(totals / 2, totals / 2 + count * growth.width),
        sets: words.subarray(sets, sets + words[record + BRANCH_SET_WORDS]),
        depth: words[record + BRANCH_DEPTH],
      });
    }
  }
}
