import type { TreeQuestion } from '../../shared/explain/answers.ts';
import { describeCell, figure } from '../../shared/explain/wording.ts';
import { toCell, type ColumnType } from '../../shared/table.ts';
import { listed } from '../../shared/wording.ts';
import type { Binning } from '../bins/binning.ts';
import type { Feature } from '../frame/feature.ts';
import type { Tree } from '../learners/trees/tree.ts';
import type { Estimator } from '../model/estimator.ts';
import { cellOf } from './dependence.ts';
import type { OpenedModel } from './opened-model.ts';
import { Probe } from './probe.ts';
import { binsOf, featureAt, sideOf } from './tree-reading.ts';

const MOST_LISTED = 30;

/** For each categorical input that has been asked about, the categories that can still come. */
export type Remaining = ReadonlyMap<number, number[]>;

export interface Asked {
  question: TreeQuestion;
  /** 0 if "yes" is the left child. */
  yesSide: number;
  /** For the left and for the right. */
  remaining: [Remaining, Remaining];
}

/** Puts a tree's tests in terms of the model's inputs, whatever the fitted steps made of those. */
export class Questions {
  readonly #probe: Probe;
  readonly #features: Feature[];
  readonly #binnings: Binning[];
  readonly #owners: Int32Array;
  readonly #types: ColumnType[];

  constructor(model: OpenedModel, estimator: Estimator, types: ColumnType[]) {
    this.#owners = model.ownersOf(estimator);
    this.#probe = new Probe(model);
    this.#features = this.#probe.featuresOf(estimator);
    this.#binnings = estimator.binnings!;
    this.#types = types;
  }

  at(tree: Tree, node: number, remaining: Remaining): Asked {
    const place = featureAt(tree, node);
    const input = this.#owners[place];
    const { name: column, values, categories } = this.#probe.columns[input];
    const type = this.#types[input];
    const bins = binsOf(this.#features[place], this.#binnings[place], values.length);
    const sides = Array.from(bins, (bin) => sideOf(tree, node, bin));
    const ask = (yes: string, no: string, yesSide: number): Asked => ({
      question: {
        column,
        yes: `${column} ${yes}`,
        no: `${column} ${no}`,
        missing: sides.at(-1) === yesSide ? 'yes' : 'no',
      },
      yesSide,
      remaining: [remaining, remaining],
    });
    const askIfMissing = (): Asked => ask('is missing', 'is not missing', sides.at(-1)!);

    if (!categories) {
      if (sides[0] === sides[1]) return askIfMissing();
      if (type === 'boolean') return ask('is true', 'is false', sides[1]);
      const limit = describeLimit(this.#findLimit(tree, node), type);
      return ask(`≤ ${limit}`, `> ${limit}`, sides[0]);
    }
    if (categories.length === 1) {
      const which = 'one of some of its very many categories';
      return ask(`is ${which}`, `is not ${which}`, 1 - sides[0]);
    }

    const possible = remaining.get(input) ?? [...categories.keys()].slice(0, -1);
    const bySide = [0, 1].map((side) => possible.filter((code) => sides[code] === side));
    const yesSide = Number(bySide[1].length < bySide[0].length);
    const labels = bySide[yesSide].map((code) => describeCell(cellOf(categories[code], type)));
    const which = labels.length > 1 ? `one of ${listed(labels, MOST_LISTED)}` : labels[0];
    const [left, right] = bySide.map((codes) => new Map(remaining).set(input, codes));
    if (labels.length > 0) {
      return { ...ask(`is ${which}`, `is not ${which}`, yesSide), remaining: [left, right] };
    }
    // Training rows were encoded out of fold, so a test may part them and yet part no categories.
    return sides.at(-1) === yesSide ? askIfMissing() : ask('is unknown', 'is known', yesSide);
  }

  /** The greatest value that goes the way of the least. Steps keep numbers in their order. */
  #findLimit(tree: Tree, node: number): number {
    const place = featureAt(tree, node);
    const { values } = this.#probe.columns[this.#owners[place]];
    const sideAt = (value: number): number => {
      values[2] = value;
      return sideOf(tree, node, binsOf(this.#features[place], this.#binnings[place], 3)[2]);
    };
    let [low, high] = values;
    const lowSide = sideAt(low);
    for (let middle = low / 2 + high / 2; middle > low && middle < high;) {
      if (sideAt(middle) === lowSide) low = middle;
      else high = middle;
      middle = low / 2 + high / 2;
    }
    // Undoing a scaling leaves a trace of rounding, which shows only where the limit is 0.
    return Math.abs(low) < (values[1] - values[0]) * 1e-15 ? 0 : low;
  }
}

function describeLimit(limit: number, type: ColumnType): string {
  if (type === 'number') return figure(limit, 8);
  // A limit lies midway between two values, and for whole days that is at noon.
  const rounded = Math.round(limit / 1000) * 1000;
  return String(toCell(type, rounded)).replace('T', ' ');
}
