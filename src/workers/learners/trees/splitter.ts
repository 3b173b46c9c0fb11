import { uniform } from '../../../shared/random.ts';
import {
  SEARCH_FEATURE_COUNT,
  SEARCH_FEATURES,
  SEARCH_HISTOGRAM,
  SEARCH_LOCK,
  SEARCH_PARENT,
  SEARCH_PARTS,
  SEARCH_PARTS_DONE,
  SEARCH_SIBLING_SPLIT,
  SEARCH_SPAN,
  SEARCH_SPLIT,
  SEARCH_WORDS,
  SPLIT_FEATURE,
  SPLIT_GAIN,
  SPLIT_LEFT_SUM,
  SPLIT_LEFT_WEIGHT,
  SPLIT_MISSING_LEFT,
  SPLIT_SET,
  SPLIT_SUM,
  SPLIT_THRESHOLD,
  SPLIT_WEIGHT,
} from '../../kernels/layout.ts';
import { Records, type GrowingNode, type Growth, type Split } from './growth.ts';
import { setWords } from './tree.ts';

/** One pass over a node's rows, which fills its histogram. */
export interface Scan {
  node: GrowingNode;
  /** False when the histogram is wanted only for the sibling's sake. */
  isSearched: boolean;
  /** It holds the parent's histogram, and gets its own by subtraction. */
  sibling: GrowingNode | null;
}

/** Finds nodes' best splits. Features are searched in groups that fill a cache line of a row. */
export class Splitter {
  readonly #growth: Growth;
  readonly #featuresPerNode: number;
  readonly #groupSize: number;
  readonly #groups: number;
  readonly #splitWords: number;
  readonly #searches: Records;
  readonly #splits: Records;
  readonly #subsets: Records;
  readonly #allFeatures: Uint32Array;

  constructor(growth: Growth, featuresPerNode: number) {
    const { scope, matrix } = growth;
    this.#growth = growth;
    this.#featuresPerNode = featuresPerNode;
    this.#groupSize = SEARCH_SPAN / matrix.binBytes;
    this.#groups = Math.ceil(matrix.binCounts.length / this.#groupSize);
    this.#splitWords = SPLIT_SET + 2 * Math.ceil(growth.setWords / 2);
    this.#searches = new Records(scope);
    this.#splits = new Records(scope);
    this.#subsets = new Records(scope);
    this.#allFeatures = scope.array(Uint32Array, matrix.binCounts.length);
    this.#allFeatures.set([...matrix.binCounts.keys()]);
  }

  /** Subtraction needs the parent to have searched the same features as its children. */
  get canSubtract(): boolean {
    return this.#featuresPerNode === this.#allFeatures.length;
  }

  /** Sets the `split` of every node that is searched. */
  search(scans: readonly Scan[]): void {
    const searches = scans.length * this.#groups;
    const rows = scans.reduce((sum, { node }) => sum + node.count, 0);
    this.#searches.reserve(searches * SEARCH_WORDS);
    this.#splits.reserve(2 * searches * this.#splitWords);
    if (!this.canSubtract) this.#subsets.reserve(scans.length * this.#featuresPerNode);
    this.#growth.begin(searches, rows * this.#groups);
    scans.forEach((scan, index) => this.#post(scan, index));
    this.#growth.run('searchSplits');
    scans.forEach(({ node, isSearched, sibling }, index) => {
      if (isSearched) node.split = this.#readBest(2 * index);
      if (sibling) sibling.split = this.#readBest(2 * index + 1);
    });
  }

  #post({ node, isSearched, sibling }: Scan, index: number): void {
    const { words } = this.#searches;
    const features = this.canSubtract ? this.#allFeatures : this.#subsets.words;
    let next = this.canSubtract ? 0 : this.#drawFeatures(node.seed, index);
    const end = next + this.#featuresPerNode;
    for (let group = 0; group < this.#groups; group++) {
      const first = next;
      while (next < end && features[next] < (group + 1) * this.#groupSize) next++;
      const split = isSearched ? this.#clearSplit(2 * index, group, node) : 0;
      if (next === first) continue;
      const at = (index * this.#groups + group) * SEARCH_WORDS;
      words[at + SEARCH_FEATURES] = features.byteOffset + first * 4;
      words[at + SEARCH_FEATURE_COUNT] = next - first;
      words[at + SEARCH_HISTOGRAM] = node.histogram;
      words[at + SEARCH_SPLIT] = split;
      words[at + SEARCH_PARENT] = sibling ? sibling.histogram : 0;
      words[at + SEARCH_SIBLING_SPLIT] = sibling
        ? this.#clearSplit(2 * index + 1, group, sibling)
        : 0;
      words[at + SEARCH_PARTS_DONE] = 0;
      words[at + SEARCH_LOCK] = 0;
      words[at + SEARCH_PARTS] = this.#growth.add(this.#searches.addressOf(at), node);
    }
  }

  /** Selection sampling, which gives the features in order. Returns where they start. */
  #drawFeatures(seed: number, index: number): number {
    const { words } = this.#subsets;
    const total = this.#allFeatures.length;
    const start = index * this.#featuresPerNode;
    for (let feature = 0, chosen = 0; chosen < this.#featuresPerNode; feature++) {
      if (uniform(seed, feature) * (total - feature) < this.#featuresPerNode - chosen) {
        words[start + chosen++] = feature;
      }
    }
    return start;
  }

  #splitAt(slot: number, group: number): number {
    return (slot * this.#groups + group) * this.#splitWords;
  }

  #clearSplit(slot: number, group: number, node: GrowingNode): number {
    const at = this.#splitAt(slot, group);
    const { reals } = this.#splits;
    reals[(at + SPLIT_SUM) >> 1] = node.sum;
    reals[(at + SPLIT_WEIGHT) >> 1] = node.weight;
    reals[(at + SPLIT_GAIN) >> 1] = 0;
    return this.#splits.addressOf(at);
  }

  #readBest(slot: number): Split | null {
    const { words, reals } = this.#splits;
    let best = 0;
    let gain = 0;
    for (let group = 0; group < this.#groups; group++) {
      const at = this.#splitAt(slot, group);
      if (reals[(at + SPLIT_GAIN) >> 1] <= gain) continue;
      best = at;
      gain = reals[(at + SPLIT_GAIN) >> 1];
    }
    if (gain === 0) return null;

    const { binCounts, isCategorical } = this.#growth.matrix;
    const feature = words[best + SPLIT_FEATURE];
    const set = best + SPLIT_SET;
    return {
      test: isCategorical[feature]
        ? { feature, set: words.slice(set, set + setWords(binCounts[feature])) }
        : {
            feature,
            threshold: words[best + SPLIT_THRESHOLD],
            missingGoesLeft: words[best + SPLIT_MISSING_LEFT] !== 0,
          },
      gain,
      leftSum: reals[(best + SPLIT_LEFT_SUM) >> 1],
      leftWeight: reals[(best + SPLIT_LEFT_WEIGHT) >> 1],
    };
  }
}
