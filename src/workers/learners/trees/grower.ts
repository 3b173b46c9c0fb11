import { mix } from '../../../shared/random.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { MOST_BRANCH_ROWS, TOTAL_WEIGHT } from '../../kernels/tree-layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { Brancher } from './brancher.ts';
import { TreeBuilder, type Shape } from './builder.ts';
import { Growth, type GrowingNode } from './growth.ts';
import { Partitioner, type Family } from './partitioner.ts';
import type { GrowthRules } from './rules.ts';
import type { Sample } from './sampler.ts';
import { Splitter, type Scan } from './splitter.ts';

/** Nodes are split a batch at a time; this is about the most that a batch's searches take. */
const BATCH_BYTES = 4 * 2 ** 20;
const MOST_BATCH_NODES = 256;
/** The most that leaves keep in histograms while they wait their turn. */
const WAITING_BYTES = 128 * 2 ** 20;
/** With more rows than this, subtraction saves more than a branch does. */
const SUBTRACTING_BRANCH_ROWS = 96;
/** A tree is cut into at least about so many branches, so that a team can share it. */
const LEAST_BRANCHES = 16;

/** Grows trees, by level or best leaf first. It decides; the loops over rows are kernels. */
export class Grower {
  readonly #rules: GrowthRules;
  readonly #growth: Growth;
  readonly #splitter: Splitter;
  readonly #partitioner: Partitioner;
  readonly #builder: TreeBuilder;
  readonly #brancher: Brancher;
  readonly #spareHistograms: Address[] = [];
  readonly #batchNodes: number;
  /** A node of so few rows is left to a kernel, with all below it. */
  readonly #branchRows: number;
  #branches: GrowingNode[] = [];

  constructor(
    scope: Scope,
    context: TaskContext,
    matrix: BinMatrix,
    rows: number,
    rules: GrowthRules,
  ) {
    const growth = new Growth(scope, context, matrix, rules);
    this.#rules = rules;
    this.#growth = growth;
    this.#splitter = new Splitter(growth);
    this.#partitioner = new Partitioner(growth, rows);
    this.#builder = new TreeBuilder(growth.width);
    this.#brancher = new Brancher(growth, this.#builder);
    const tallied = growth.isHeld.filter((isHeld) => !isHeld).length;
    const nodeBytes = growth.histogramBytes + 16 * (tallied + 1) * growth.splitWords;
    this.#batchNodes = Math.min(Math.ceil(BATCH_BYTES / nodeBytes), MOST_BATCH_NODES);
    const even = this.#splitter.canSubtract ? 0 : Math.min(rows / LEAST_BRANCHES, MOST_BRANCH_ROWS);
    this.#branchRows = this.#isByLeaf ? 0 : Math.max(even, SUBTRACTING_BRANCH_ROWS);
  }

  /** `seed` draws the features; `minGain` is the least drop in impurity, per row of a node. */
  grow(sample: Sample, seed: number, minGain: number): Shape {
    this.#growth.use(sample, mix(seed, -4), minGain);
    this.#splitter.beginTree();
    const root = this.#addNode(0, seed, sample.totals);
    root.list = sample.rows;
    root.count = sample.count;
    const splittable = this.#search(this.#scanEach([root]));
    if (this.#isByLeaf) this.#growByLeaf(splittable);
    else this.#growByLevel(splittable);
    this.#brancher.grow(this.#branches);
    this.#branches = [];
    return this.#builder.finish();
  }

  /** A limit that cannot be reached leaves the order of splits without effect. */
  get #isByLeaf(): boolean {
    return this.#rules.maxLeaves < 2 ** this.#rules.maxDepth;
  }

  /** The deepest batch goes first, which bounds the histograms that are held. */
  #growByLevel(first: GrowingNode[]): void {
    const batches = [first];
    for (let batch; (batch = batches.pop());) {
      const nodes = this.#searchChildren(batch.map((parent) => this.#divide(parent)));
      for (let start = 0; start < nodes.length; start += this.#batchNodes) {
        batches.push(nodes.slice(start, start + this.#batchNodes));
      }
    }
  }

  /** `waiting` is kept in order of gain, the best last. */
  #growByLeaf(waiting: GrowingNode[]): void {
    const mostHeld = Math.ceil(WAITING_BYTES / (this.#growth.histogramBytes + 1));
    for (let left = this.#rules.maxLeaves - 1; left > 0 && waiting.length > 0; left--) {
      const family = this.#divide(waiting.pop()!);
      if (left === 1) {
        this.#dropHistogram(family.parent);
        break;
      }
      for (const node of this.#searchChildren([family])) {
        const place = waiting.findLastIndex(({ split }) => split!.gain < node.split!.gain) + 1;
        waiting.splice(place, 0, node);
        const surplus = waiting.length - mostHeld - 1;
        if (surplus >= 0) this.#dropHistogram(waiting[Math.min(place, surplus)]);
      }
      while (waiting.length >= left) this.#dropHistogram(waiting.shift()!);
    }
    for (const node of waiting) this.#dropHistogram(node);
  }

  #addNode(depth: number, seed: number, totals: number[]): GrowingNode {
    const number = this.#builder.addLeaf(totals, depth);
    return { number, depth, seed, totals, list: 0, start: 0, count: 0, histogram: 0, split: null };
  }

  #maySplit({ depth, totals }: GrowingNode): boolean {
    return depth < this.#rules.maxDepth && totals[TOTAL_WEIGHT] >= 2 * this.#rules.minWeight;
  }

  #divide(parent: GrowingNode): Family {
    const { depth, seed, totals } = parent;
    const { test, left: leftTotals } = parent.split!;
    const rightTotals = totals.map((total, index) => total - leftTotals[index]);
    this.#builder.split(parent.number, test);
    const left = this.#addNode(depth + 1, mix(seed, -1), leftTotals);
    const right = this.#addNode(depth + 1, mix(seed, -2), rightTotals);
    return { parent, left, right };
  }

  /** Gives the children that are worth splitting. Nobody needs the rows of two leaves. */
  #searchChildren(all: Family[]): GrowingNode[] {
    const families = all.filter(({ parent, left, right }) => {
      const goesOn = this.#maySplit(left) || this.#maySplit(right);
      if (!goesOn) this.#dropHistogram(parent);
      return goesOn;
    });
    if (families.length === 0) return [];
    this.#partitioner.partition(families);
    return this.#search(families.flatMap((family) => this.#planScans(family)));
  }

  #planScans({ parent, left, right }: Family): Scan[] {
    const smaller = left.count <= right.count ? left : right;
    const larger = smaller === left ? right : left;
    if (parent.histogram && this.#maySplit(larger) && larger.count > this.#branchRows) {
      larger.histogram = parent.histogram;
      const isSearched = this.#scanEach([smaller]).length > 0;
      return [{ node: smaller, isSearched, sibling: larger }];
    }
    this.#dropHistogram(parent);
    return this.#scanEach([left, right]);
  }

  /** Leaves out the leaves, and sets aside the roots of branches. */
  #scanEach(nodes: GrowingNode[]): Scan[] {
    const scans: Scan[] = [];
    for (const node of nodes) {
      if (!this.#maySplit(node)) continue;
      if (node.count <= this.#branchRows) this.#branches.push(node);
      else scans.push({ node, isSearched: true, sibling: null });
    }
    return scans;
  }

  /** Gives the nodes that are worth splitting. */
  #search(scans: Scan[]): GrowingNode[] {
    if (scans.length === 0) return [];
    for (const { node } of scans) node.histogram = this.#takeHistogram();
    this.#splitter.search(scans);
    const worthwhile: GrowingNode[] = [];
    const judge = (node: GrowingNode): void => {
      if (node.split) worthwhile.push(node);
      if (!node.split || !this.#splitter.canSubtract) this.#dropHistogram(node);
    };
    for (const { node, sibling } of scans) {
      judge(node);
      if (sibling) judge(sibling);
    }
    return worthwhile;
  }

  #takeHistogram(): Address {
    if (this.#spareHistograms.length === 0) {
      const stride = 64 * Math.ceil(this.#growth.histogramBytes / 64);
      const count = Math.min(this.#batchNodes, 2 ** this.#rules.maxDepth);
      const slab = this.#growth.scope.allocate(stride * count);
      for (let i = count - 1; i >= 0; i--) this.#spareHistograms.push(slab + i * stride);
    }
    return this.#spareHistograms.pop()!;
  }

  #dropHistogram(node: GrowingNode): void {
    if (node.histogram) this.#spareHistograms.push(node.histogram);
    node.histogram = 0;
  }
}
