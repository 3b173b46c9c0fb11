import {
  SEARCH_FEATURES,
  SEARCH_FEATURE_COUNT,
  SEARCH_HISTOGRAM,
  SEARCH_LOCK,
  SEARCH_PARENT,
  SEARCH_PARTS,
  SEARCH_PARTS_DONE,
  SEARCH_SIBLING_SPLIT,
  SEARCH_SPAN,
  SEARCH_SPLIT,
  SEARCH_WORDS,
  SPLIT_GAIN,
  SPLIT_SEED,
  SPLIT_SET_WORDS,
  SPLIT_TOTALS,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../kernels/tree-layout.ts';
import type { Address } from '../../pool/arena.ts';
import type { GrowingNode, Growth, Split } from './growth.ts';
import { Records } from './records.ts';

/** One pass over a node's rows, which fills its histogram. */
export interface Scan {
  node: GrowingNode;
  /** False when the histogram is wanted only for the sibling's sake. */
  isSearched: boolean;
  /** It holds the parent's histogram, and gets its own by subtraction. */
  sibling: GrowingNode | null;
}

/** Features that one search covers: those within a cache line of a row, or one that is not held. */
interface Group {
  features: Address;
  count: number;
  isHeld: boolean;
}

/** Finds nodes' best splits. */
export class Splitter {
  readonly #growth: Growth;
  readonly #searches: Records;
  readonly #splits: Records;
  readonly #subsets: Records;
  #treeGroups: Group[] = [];
  #searchWords = 0;

  constructor(growth: Growth) {
    this.#growth = growth;
    this.#searches = new Records(growth.scope);
    this.#splits = new Records(growth.scope);
    this.#subsets = new Records(growth.scope);
  }

  /** Subtraction needs the parent to have searched the same features as its children. */
  get canSubtract(): boolean {
    const { featuresPerNode, featuresPerTree } = this.#growth.rules;
    return featuresPerNode === featuresPerTree;
  }

  /** Call when the tree's features have been drawn. */
  beginTree(): void {
    if (this.canSubtract) this.#treeGroups = this.#group(this.#growth.features);
  }

  /** Sets the `split` of every node that is searched. */
  search(scans: readonly Scan[]): void {
    const growth = this.#growth;
    if (!this.canSubtract) this.#subsets.reserve(scans.length * growth.drawWords);
    const plans = scans.map(({ node }, index) => this.#groupsFor(node, index));
    const searches = plans.reduce((sum, groups) => sum + 2 * groups.length, 0);
    const rows = scans.reduce((sum, { node }, index) => sum + node.count * plans[index].length, 0);
    this.#searches.reserve(searches * SEARCH_WORDS);
    this.#splits.reserve(searches * growth.splitWords);
    this.#searchWords = 0;
    growth.begin(searches, rows);

    // Each scan has a SPLIT record for each of its groups, and then as many for its sibling.
    let next = 0;
    const firsts = scans.map((scan, index) => {
      this.#post(scan, plans[index], next);
      next += 2 * plans[index].length;
      return next - 2 * plans[index].length;
    });
    growth.run('searchSplits');
    scans.forEach(({ node, isSearched, sibling }, index) => {
      const { length } = plans[index];
      if (isSearched) node.split = this.#readBest(firsts[index], length);
      if (sibling) sibling.split = this.#readBest(firsts[index] + length, length);
    });
  }

  #groupsFor({ seed }: GrowingNode, index: number): Group[] {
    if (this.canSubtract) return this.#treeGroups;
    const { features, drawWords, rules } = this.#growth;
    const at = index * drawWords;
    this.#growth.drawFeatures(features, rules.featuresPerNode, seed, this.#subsets.addressOf(at));
    return this.#group(this.#subsets.words.subarray(at, at + rules.featuresPerNode));
  }

  #group(features: Uint32Array): Group[] {
    const { isHeld, matrix } = this.#growth;
    const perLine = SEARCH_SPAN / matrix.binBytes;
    const groups: Group[] = [];
    for (let first = 0, end = 1; first < features.length; first = end++) {
      const lead = features[first];
      const limit = isHeld[lead] ? lead - (lead % perLine) + perLine : 0;
      while (end < features.length && features[end] < limit && isHeld[features[end]]) end++;
      const address = features.byteOffset + first * 4;
      groups.push({ features: address, count: end - first, isHeld: isHeld[lead] });
    }
    return groups;
  }

  #post({ node, isSearched, sibling }: Scan, groups: Group[], firstSplit: number): void {
    groups.forEach((group, index) => {
      const split = isSearched ? this.#clearSplit(firstSplit + index, node) : 0;
      const other = sibling ? this.#clearSplit(firstSplit + groups.length + index, sibling) : 0;
      if (group.isHeld) {
        this.#addSearch(group, node, split, sibling?.histogram ?? 0, other);
      } else {
        if (isSearched) this.#addSearch(group, node, split, 0, 0);
        if (sibling) this.#addSearch(group, sibling, other, 0, 0);
      }
    });
  }

  #addSearch(
    { features, count, isHeld }: Group,
    node: GrowingNode,
    split: Address,
    parent: Address,
    siblingSplit: Address,
  ): void {
    const { words } = this.#searches;
    const at = this.#searchWords;
    this.#searchWords += SEARCH_WORDS;
    words[at + SEARCH_FEATURES] = features;
    words[at + SEARCH_FEATURE_COUNT] = count;
    words[at + SEARCH_HISTOGRAM] = isHeld ? node.histogram : 0;
    words[at + SEARCH_SPLIT] = split;
    words[at + SEARCH_PARENT] = parent;
    words[at + SEARCH_SIBLING_SPLIT] = siblingSplit;
    words[at + SEARCH_PARTS_DONE] = 0;
    words[at + SEARCH_LOCK] = 0;
    words[at + SEARCH_PARTS] = this.#growth.add(this.#searches.addressOf(at), node, !isHeld);
  }

  #clearSplit(slot: number, { totals, seed }: GrowingNode): Address {
    const at = slot * this.#growth.splitWords;
    const { words, reals } = this.#splits;
    for (let i = 0; i < totals.length; i++) reals[((at + SPLIT_TOTALS) >> 1) + i] = totals[i];
    reals[(at + SPLIT_GAIN) >> 1] = 0;
    words[at + SPLIT_SEED] = seed;
    return this.#splits.addressOf(at);
  }

  #readBest(firstSlot: number, slots: number): Split | null {
    const { splitWords, width } = this.#growth;
    const { words, reals } = this.#splits;
    let best = 0;
    let gain = 0;
    for (let slot = firstSlot; slot < firstSlot + slots; slot++) {
      const at = slot * splitWords;
      if (reals[(at + SPLIT_GAIN) >> 1] <= gain) continue;
      best = at;
      gain = reals[(at + SPLIT_GAIN) >> 1];
    }
    if (gain === 0) return null;

    const left: number[] = [];
    for (let i = 0; i < width; i++) left.push(reals[((best + SPLIT_TOTALS) >> 1) + width + i]);
    const set = best + SPLIT_TOTALS + 4 * width;
    const setWords = words[best + SPLIT_SET_WORDS];
    const test = {
      feature: words[best + TEST_FEATURE],
      low: words[best + TEST_LOW],
      span: words[best + TEST_SPAN],
      set: setWords > 0 ? words.slice(set, set + setWords) : null,
    };
    return { test, gain, left };
  }
}
