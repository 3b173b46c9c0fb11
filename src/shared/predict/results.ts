import type { MetricName, Scores } from '../metrics.ts';
import type { Part } from '../results.ts';
import type { ColumnType } from '../table.ts';

export const USUAL_LEVEL = 0.9;
export const HIGHEST_LEVEL = 0.999;

export const predictionFormats = ['csv', 'xlsx', 'parquet'] as const;

export type PredictionFormat = (typeof predictionFormats)[number];

/** The model's saved threshold: `positive` is predicted above this probability. */
export interface Threshold {
  positive: string;
  value: number;
}

/** How well a file that has the target was predicted. */
export interface FileScore {
  target: string;
  /** The one that ranked the model. */
  metric: MetricName;
  /** Those whose target is known. */
  rows: number;
  /** How many the scores are of: in a huge file, a random sample. */
  sampled: number;
  withoutTarget: number;
  /** Rows whose target is none of the model's classes. */
  withUnknownClass: number;
  scores: Scores;
  /** Where the recipe would have filtered some rows out: the scores of the others. */
  unfiltered: { rows: number; scores: Scores } | null;
  /** The share of the rows whose target lies within its interval. */
  coverage: number | null;
  /** The model's scores from its run, on the most honest part that it had. */
  own: { part: Part; scores: Scores };
}

/** One of a model's inputs, in training and in the new rows. */
export interface ColumnDrift {
  name: string;
  /** The share of the new rows that would have to change bins to match the training rows. */
  distance: number;
  /** The distance is large, and more than chance explains. */
  hasDrifted: boolean;
  /** The chief difference, in a sentence. */
  summary: string;
  /** Shares of the rows. */
  bins: { label: string; training: number; now: number }[];
}

export interface Drift {
  /** How many of the new rows were compared. */
  rows: number;
  /** Those that have drifted come first, and then by distance. */
  columns: ColumnDrift[];
}

/** A column of the training table that the model needs. */
export interface WhatIfField {
  name: string;
  type: ColumnType;
  /** As it would be typed. Empty where none is known. */
  typical: string;
  /** The commonest categories, or all of them if `hasAllChoices`. */
  choices: string[];
  hasAllChoices: boolean;
  /** Of a number in training. */
  range: { min: number; max: number; isWhole: boolean } | null;
}

export interface WhatIfForm {
  model: string;
  target: string;
  fields: WhatIfField[];
}

export interface RowPrediction {
  model: string;
  target: string;
  /** All that the model needs, as given or else typical. */
  values: { name: string; text: string; isGiven: boolean }[];
  prediction: number | string | null;
  /** Null for a numeric target. */
  probabilities: { label: string; probability: number }[] | null;
  interval: { level: number; lower: number; upper: number } | null;
  threshold: Threshold | null;
  notes: string[];
  warnings: string[];
}
