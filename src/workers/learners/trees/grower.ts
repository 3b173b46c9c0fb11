import type { BinMatrix } from '../../bins/matrix.ts';
import { mix } from '../../../shared/random.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { Team } from '../../pool/team.ts';
import { Growth, type GrowingNode } from './growth.ts';
import { Partitioner, type Family } from './partitioner.ts';
import type { Sample } from './sampler.ts';
import { Splitter, type Scan } from './splitter.ts';
import { TreeBuilder, type Tree } from './tree.ts';

export interface GrowthRules {
  maxDepth: number;
  minWeight: number;
  /** L2, on the leaves. */
  penalty: number;
  featuresPerNode: number;
}

export interface TreeOrder {
  sample: Sample;
  /** Of the features that each node may split on. */
  seed: number;
  /** The least drop in variance, per row of the node. */
  minGain: number;
  /** Multiplies every node's value. */
  rate: number;
}

/** Nodes are split a batch at a time; this is the most that a batch's histograms take. */
const BATCH_BYTES = 4 * 2 ** 20;
const MOST_BATCH_NODES = 256;

/** Grows regression trees level by level. It decides; the loops over rows are kernels. */
export class Grower {
  readonly #rules: GrowthRules;
  readonly #growth: Growth;
  readonly #splitter: Splitter;
  readonly #partitioner: Partitioner;
  readonly #builder = new TreeBuilder();
  readonly #spareHistograms: Address[] = [];
  readonly #batchNodes: number;

  constructor(scope: Scope, team: Team, matrix: BinMatrix, rows: number, rules: GrowthRules) {
    this.#rules = rules;
    this.#growth = new Growth(scope, team, matrix, rules.minWeight, rules.penalty);
    this.#splitter = new Splitter(this.#growth, rules.featuresPerNode);
    this.#partitioner = new Partitioner(this.#growth, rows);
    const fitting = Math.ceil(BATCH_BYTES / this.#growth.histogramBytes);
    this.#batchNodes = Math.min(fitting, MOST_BATCH_NODES);
  }

  grow(order: TreeOrder): Tree {
    const { sample } = order;
    this.#growth.use(sample);
    const root = this.#addNode(order, 0, order.seed, sample.sum, sample.weight);
    root.list = sample.rows;
    root.count = sample.count;

    // The deepest batch goes first, which bounds the histograms that are held.
    const batches: GrowingNode[][] = [];
    const search = (scans: Scan[]): void => {
      const nodes = this.#search(scans, order);
      for (let first = 0; first < nodes.length; first += this.#batchNodes) {
        batches.push(nodes.slice(first, first + this.#batchNodes));
      }
    };
    if (this.#maySplit(root)) search([{ node: root, isSearched: true, sibling: null }]);
    for (let batch; (batch = batches.pop());) {
      const families = batch.flatMap((parent) => this.#divide(parent, order) ?? []);
      if (families.length === 0) continue;
      this.#partitioner.partition(families);
      search(families.flatMap((family) => this.#planScans(family)));
    }
    return this.#builder.finish();
  }

  #addNode(
    { sample, rate }: TreeOrder,
    depth: number,
    seed: number,
    sum: number,
    weight: number,
  ): GrowingNode {
    const value = weight > 0 ? (rate * sum) / (weight + this.#rules.penalty) / sample.scale : 0;
    const number = this.#builder.addLeaf(value, weight, depth);
    return {
      number,
      depth,
      seed,
      sum,
      weight,
      list: 0,
      start: 0,
      count: 0,
      histogram: 0,
      split: null,
    };
  }

  #maySplit({ depth, weight }: GrowingNode): boolean {
    return depth < this.#rules.maxDepth && weight >= 2 * this.#rules.minWeight;
  }

  /** Null when both children are leaves, whose rows nobody needs. */
  #divide(parent: GrowingNode, order: TreeOrder): Family | null {
    const { depth, seed, sum, weight } = parent;
    const { test, leftSum, leftWeight } = parent.split!;
    this.#builder.split(parent.number, test);
    const left = this.#addNode(order, depth + 1, mix(seed, -1), leftSum, leftWeight);
    const right = this.#addNode(
      order,
      depth + 1,
      mix(seed, -2),
      sum - leftSum,
      weight - leftWeight,
    );
    if (this.#maySplit(left) || this.#maySplit(right)) return { parent, left, right };
    this.#dropHistogram(parent);
    return null;
  }

  #planScans({ parent, left, right }: Family): Scan[] {
    const smaller = left.count <= right.count ? left : right;
    const larger = smaller === left ? right : left;
    if (parent.histogram && this.#maySplit(larger)) {
      larger.histogram = parent.histogram;
      return [{ node: smaller, isSearched: this.#maySplit(smaller), sibling: larger }];
    }
    this.#dropHistogram(parent);
    return [left, right]
      .filter((node) => this.#maySplit(node))
      .map((node) => ({ node, isSearched: true, sibling: null }));
  }

  /** Gives the nodes that are worth splitting. */
  #search(scans: Scan[], order: TreeOrder): GrowingNode[] {
    for (const { node } of scans) node.histogram = this.#takeHistogram();
    this.#splitter.search(scans);
    const worthwhile: GrowingNode[] = [];
    const judge = (node: GrowingNode): void => {
      const isWorthwhile = this.#isWorthSplitting(node, order);
      if (isWorthwhile) worthwhile.push(node);
      if (!isWorthwhile || !this.#splitter.canSubtract) this.#dropHistogram(node);
    };
    for (const { node, sibling } of scans) {
      judge(node);
      if (sibling) judge(sibling);
    }
    return worthwhile;
  }

  #isWorthSplitting({ split, sum, weight }: GrowingNode, { sample, minGain }: TreeOrder): boolean {
    if (!split) return false;
    const { penalty } = this.#rules;
    const gain = (split.gain - (sum * sum * penalty) / (weight + penalty)) / (weight + 2 * penalty);
    return gain > 0 && gain / weight / sample.scale / sample.scale >= minGain;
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

/** MLlib's `featureSubsetStrategy`, where `auto` has been settled. */
export function countFeaturesPerNode(strategy: string, features: number): number {
  const named = new Map([
    ['all', features],
    ['onethird', features / 3],
    ['sqrt', Math.sqrt(features)],
    ['log2', Math.log2(features)],
  ]);
  const wanted = named.get(strategy) ?? Number(strategy) * (strategy.includes('.') ? features : 1);
  return Math.min(features, Math.max(1, Math.ceil(wanted)));
}
