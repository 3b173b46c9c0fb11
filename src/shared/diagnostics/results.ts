import type { Bins } from '../explore-groups.ts';
import { metricNames, type MetricName, type Scores } from '../metrics.ts';
import type { Confusion, Part } from '../results.ts';
import type { ColumnShape } from '../table.ts';

export const MOST_MODELS = 4;
/** The scores of fewer rows are mostly chance. */
export const LEAST_TRUSTED_ROWS = 30;

export type { Part };
export type Point = [x: number, y: number];

/** Some rows that a model has predicted, and its scores on them, at its saved threshold. */
export interface ScoredRows<Source = Part> {
  id: number;
  name: string;
  part: Source;
  rows: number;
  /** Where it is more than `rows`, those are an even sample. */
  total: number;
  threshold: number | null;
  scores: Scores;
}

/** Rows on two axes that all the models share: one by one, or if many, counted in cells. */
export interface Cloud {
  x: Bins;
  y: Bins;
  points: Point[] | null;
  cells: [xBin: number, yBin: number, rows: number][] | null;
  /** The rows beyond the axes, which leave out the farthest of many. */
  outside: number;
}

/** A residual is the actual value less the predicted one. */
export interface Errors {
  /** The actual value on x, and the predicted on y. */
  fit: Cloud;
  /** The predicted value on x, and the residual on y. */
  residuals: Cloud;
  /** The rows in each bin of `residuals.y`. */
  counts: number[];
  mean: number;
  /** The 5th, 50th and 95th percentiles. */
  percentiles: [number, number, number];
}

/** One class against the rest. The curves are thinned; their areas are of every point. */
export interface Curves {
  /** The false positive rate, the true positive rate, and the least probability that counts. */
  roc: [number, number, number][];
  auc: number;
  /** Recall, precision, and the least probability that counts. */
  precisionRecall: [number, number, number][];
  averagePrecision: number;
  /** The share of the rows that are of the class. */
  prevalence: number;
  /** For each tenth of the probabilities that has rows: their mean, and the class's share. */
  calibration: { predicted: number; observed: number; rows: number }[];
  /** The gap between those two, averaged over the rows. */
  calibrationError: number;
}

/** For each step of the threshold from 0 to 1, how many rows of each class lie above it. */
export interface ThresholdCounts {
  /** Never the test rows, since a threshold is chosen by these. */
  part: Exclude<Part, 'test'>;
  positives: number;
  negatives: number;
  truePositives: number[];
  falsePositives: number[];
}

export interface ModelDiagnosis extends ScoredRows {
  /** Of classes, at the saved threshold. Of bands, on the rows that it was stored for. */
  confusion: Confusion | null;
  /** Null for classes. */
  errors: Errors | null;
  /** Null for numbers, and where the rows have only the class, or none of it. */
  curves: Curves | null;
  /** Null unless there are two classes. */
  thresholds: ThresholdCounts | null;
}

export interface Diagnosis {
  target: string;
  /** The class that the curves are of. Null for numbers, and for all the classes pooled. */
  class: string | null;
  models: ModelDiagnosis[];
  warnings: string[];
}

/** The scores of a boosted model that is cut short after each of `trees`. */
export interface BoostingCurve {
  id: number;
  name: string;
  /** For each class, and for each fit of a bag. */
  trees: number[];
  fits: number;
  train: { rows: number; scores: Scores[] };
  test: { rows: number; scores: Scores[] } | null;
}

export interface Boosting {
  /** Of the boosted ones among the models. */
  curves: BoostingCurve[];
  warnings: string[];
}

export interface SliceScores {
  rows: number;
  /** It has too few rows to trust. */
  isSmall: boolean;
  scores: Scores;
}

export interface Slice {
  label: string;
  /** `others` pools the rare categories. */
  kind: 'value' | 'others' | 'missing';
  /** For each model; null if it has no such rows. */
  models: (SliceScores | null)[];
}

export interface Slicing {
  /** The other table that was scored, if any. */
  dataset: string | null;
  column: string | null;
  /** All that it could be sliced by. */
  columns: ColumnShape[];
  models: ScoredRows<Part | 'dataset'>[];
  slices: Slice[];
  warnings: string[];
}

/** Those that any of them has. */
export function metricsIn(all: readonly { scores: Scores }[]): MetricName[] {
  return metricNames.filter((name) => all.some(({ scores }) => scores[name] !== undefined));
}
