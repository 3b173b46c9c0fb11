import type { BinMatrix } from '../../bins/matrix.ts';
import {
  GROWTH_BIN_COUNTS,
  GROWTH_CATEGORICAL,
  GROWTH_CATEGORY_PENALTY,
  GROWTH_CATEGORY_SMOOTHING,
  GROWTH_CATEGORY_WEIGHT,
  GROWTH_CELLS_AT,
  GROWTH_CELL_BYTES,
  GROWTH_CLASS_WEIGHTS,
  GROWTH_COPY_AT,
  GROWTH_COUNT_BITS,
  GROWTH_CRITERION,
  GROWTH_DRAW_AT,
  GROWTH_ENTRIES,
  GROWTH_FEATURES,
  GROWTH_FEATURE_COUNT,
  GROWTH_ITEMS,
  GROWTH_MATRIX,
  GROWTH_MAX_DEPTH,
  GROWTH_MIN_GAIN,
  GROWTH_MIN_HESSIAN,
  GROWTH_MIN_WEIGHT,
  GROWTH_MOST_BINS,
  GROWTH_MOST_CATEGORIES,
  GROWTH_NODE_FEATURES,
  GROWTH_OFFSETS,
  GROWTH_PENALTY,
  GROWTH_PLAIN_CATEGORIES,
  GROWTH_SPLIT_AT,
  GROWTH_THRESHOLDS,
  GROWTH_TOTALS,
  GROWTH_WORDS,
  ITEM_COUNT,
  ITEM_FIRST,
  ITEM_RECORD,
  ITEM_WORDS,
  MOST_BRANCH_ROWS,
  SPLIT_TOTALS,
  WORK_BYTES_PER_BIN,
  WORK_LISTS,
} from '../../kernels/tree-layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { createRecord, Records } from './records.ts';
import { CRITERIA, THRESHOLDS, type GrowthRules } from './rules.ts';
import { padClasses, type Sample } from './sampler.ts';
import { setWords, type Test } from './tree.ts';

/** A node while its tree grows. */
export interface GrowingNode {
  number: number;
  depth: number;
  seed: number;
  totals: number[];
  /** Its rows are `count` row numbers, from position `start` of the list at `list`. */
  list: Address;
  start: number;
  count: number;
  /** 0 while it has none. */
  histogram: Address;
  split: Split | null;
}

export interface Split {
  test: Test;
  gain: number;
  /** The left child's totals. */
  left: number[];
}

/** Fewer rows than this are not worth another thread's time. */
const LEAST_PART_ROWS = 2048;
/** Bounds how long an item can keep a cancel waiting. */
const MOST_PART_ROWS = 2 ** 20;
const PARTS_PER_THREAD = 6;
/** A feature whose cells take more has no place in histograms: each node tallies it afresh. */
const MOST_FEATURE_BYTES = 2 ** 15;
/** A branch does not copy longer rows, of which it would read little. */
const MOST_COPIED_ROW_BYTES = 256;

function roundUp(size: number, unit: number): number {
  return unit * Math.ceil(size / unit);
}

/** The GROWTH record, and the loops over nodes' rows that read it. */
export class Growth {
  readonly scope: Scope;
  readonly matrix: BinMatrix;
  readonly rules: GrowthRules;
  readonly histogramBytes: number;
  /** For each feature, whether histograms hold it. */
  readonly isHeld: boolean[];
  /** How many totals a node has. */
  readonly width: number;
  /** The words of the largest set of categories. */
  readonly setWords: number;
  readonly splitWords: number;
  /** Those that the present tree may use. */
  readonly features: Uint32Array;
  /** The room that `drawFeatures` needs. */
  readonly drawWords: number;
  readonly #context: TaskContext;
  readonly #record: Uint32Array;
  readonly #reals: Float64Array;
  readonly #allFeatures: Uint32Array;
  readonly #items: Records;
  readonly #extraScratch: number;
  #itemCount = 0;
  #partRows = 0;

  constructor(scope: Scope, context: TaskContext, matrix: BinMatrix, rules: GrowthRules) {
    const { binCounts, isCategorical } = matrix;
    const classes = padClasses(rules.classWeights.length);
    const cellBytes = classes * 4 || (rules.criterion === 'newton' ? 16 : 8);
    const offsets = scope.array(Uint32Array, binCounts.length + 1);
    this.isHeld = binCounts.map((count) => count * cellBytes <= MOST_FEATURE_BYTES);
    binCounts.forEach((count, j) => {
      offsets[j + 1] = offsets[j] + (this.isHeld[j] ? roundUp(count * cellBytes, 16) : 0);
    });
    const categorical = scope.array(Uint8Array, binCounts.length);
    categorical.set(isCategorical.map(Number));
    const classWeights = scope.array(Float64Array, classes);
    classWeights.set(rules.classWeights);
    const adopt = (list: Iterable<number>): Uint32Array =>
      scope.adopt<Uint32Array>(Uint32Array, Uint32Array.from(list));

    this.scope = scope;
    this.matrix = matrix;
    this.rules = rules;
    this.histogramBytes = offsets[binCounts.length];
    this.width = 1 + (classes || 2);
    this.setWords = binCounts.reduce(
      (most, count, j) => (isCategorical[j] ? Math.max(most, setWords(count)) : most),
      0,
    );
    this.splitWords = SPLIT_TOTALS + 4 * this.width + roundUp(this.setWords, 2);
    this.drawWords = rules.featuresPerTree + roundUp(setWords(binCounts.length), 4);
    this.features = scope.array(Uint32Array, this.drawWords).subarray(0, rules.featuresPerTree);
    this.#context = context;
    this.#allFeatures = adopt(binCounts.keys());
    this.#items = new Records(scope);

    const { words: record, reals } = createRecord(scope, GROWTH_WORDS);
    this.#record = record;
    this.#reals = reals;
    record[GROWTH_MATRIX] = matrix.address;
    record[GROWTH_BIN_COUNTS] = adopt(binCounts).byteOffset;
    record[GROWTH_OFFSETS] = offsets.byteOffset;
    record[GROWTH_CATEGORICAL] = categorical.byteOffset;
    record[GROWTH_CRITERION] = CRITERIA[rules.criterion];
    record[GROWTH_CELL_BYTES] = cellBytes;
    record[GROWTH_TOTALS] = this.width;
    record[GROWTH_CLASS_WEIGHTS] = classWeights.byteOffset;
    record[GROWTH_THRESHOLDS] = THRESHOLDS[rules.thresholds];
    record[GROWTH_PLAIN_CATEGORIES] = rules.plainCategories;
    record[GROWTH_MOST_CATEGORIES] = rules.mostCategories;
    record[GROWTH_MAX_DEPTH] = rules.maxDepth;
    record[GROWTH_FEATURES] = this.features.byteOffset;
    record[GROWTH_FEATURE_COUNT] = rules.featuresPerTree;
    record[GROWTH_NODE_FEATURES] = rules.featuresPerNode;
    reals[GROWTH_MIN_WEIGHT / 2] = Math.min(rules.minWeight, 2 ** 40);
    reals[GROWTH_CATEGORY_WEIGHT / 2] = rules.categorySmoothing;
    this.#extraScratch = this.#planScratch(cellBytes);
  }

  /** Begins a tree. `minGain` is for each row of a node, in the residuals' own units. */
  use(sample: Sample, seed: number, minGain: number): void {
    const { scale, hessianScale } = sample;
    const { minHessian, penalty, categorySmoothing, categoryPenalty } = this.rules;
    const inUnits = (hessian: number): number => Math.min(hessian * hessianScale, 2 ** 60);
    this.#record[GROWTH_ENTRIES] = sample.entries;
    this.#record[GROWTH_COUNT_BITS] = sample.countBits;
    this.#reals[GROWTH_MIN_GAIN / 2] = minGain * (scale / hessianScale) * scale;
    this.#reals[GROWTH_MIN_HESSIAN / 2] = Math.max(1, inUnits(minHessian));
    this.#reals[GROWTH_PENALTY / 2] = inUnits(penalty);
    this.#reals[GROWTH_CATEGORY_SMOOTHING / 2] = inUnits(categorySmoothing);
    this.#reals[GROWTH_CATEGORY_PENALTY / 2] = inUnits(categoryPenalty);
    this.drawFeatures(this.#allFeatures, this.features.length, seed, this.features.byteOffset);
  }

  drawFeatures(from: Uint32Array, wanted: number, seed: number, out: Address): void {
    this.#context.kernels.drawFeatures(from.byteOffset, from.length, wanted, seed, out);
  }

  /** Starts a loop over at most so many records, which have so many rows between them. */
  begin(records: number, rows: number): void {
    const { size } = this.#context.team;
    const evenPart = size === 1 ? Infinity : Math.ceil(rows / (size * PARTS_PER_THREAD));
    this.#partRows = Math.min(MOST_PART_ROWS, Math.max(LEAST_PART_ROWS, evenPart));
    this.#items.reserve((records + Math.ceil(rows / this.#partRows)) * ITEM_WORDS);
    this.#itemCount = 0;
  }

  /** Adds a node's rows to the loop, and says into how many parts they were cut. */
  add(record: Address, { list, start, count }: GrowingNode, isWhole = false): number {
    const { words } = this.#items;
    const parts = isWhole ? 1 : Math.ceil(count / this.#partRows);
    for (let part = 0, first = 0; part < parts; part++) {
      const end = Math.floor((count * (part + 1)) / parts);
      const at = this.#itemCount++ * ITEM_WORDS;
      words[at + ITEM_RECORD] = record;
      words[at + ITEM_FIRST] = list + (start + first) * 4;
      words[at + ITEM_COUNT] = end - first;
      first = end;
    }
    return parts;
  }

  run(operation: 'searchSplits' | 'partitionRows' | 'growBranch'): void {
    this.#record[GROWTH_ITEMS] = this.#items.addressOf(0);
    this.#context.team.run(operation, this.#record.byteOffset, this.#itemCount, this.#extraScratch);
  }

  /** Divides a thread's extra scratch, and gives its size. */
  #planScratch(cellBytes: number): number {
    const { binCounts, rowBytes } = this.matrix;
    const record = this.#record;
    const mostBins = binCounts.reduce((most, count) => Math.max(most, roundUp(count, 4)), 0);
    let end = 0;
    const place = (bytes: number): number => {
      const start = end;
      end += roundUp(bytes + 16, 64);
      return start;
    };
    place(WORK_LISTS + mostBins * WORK_BYTES_PER_BIN);
    record[GROWTH_MOST_BINS] = mostBins;
    record[GROWTH_CELLS_AT] = place(Math.max(this.histogramBytes, mostBins * cellBytes));
    record[GROWTH_SPLIT_AT] = place(this.splitWords * 4);
    record[GROWTH_DRAW_AT] = place(this.drawWords * 4);
    if (rowBytes <= MOST_COPIED_ROW_BYTES) {
      record[GROWTH_COPY_AT] = place(MOST_BRANCH_ROWS * rowBytes);
    }
    return end;
  }
}
