import type { Experiment } from './experiment.ts';
import type { Setting } from './learners/description.ts';
import { lossOf, type MetricName, type Scores } from './metrics.ts';
import type { Cell } from './table.ts';

/** One setting of one learner, scored over all the folds. */
export interface Trial {
  id: number;
  /** The index in the experiment's `learners`. */
  search: number;
  learner: string;
  params: Setting;
  /** Why it failed; null when it did not. */
  error: string | null;
  /** The mean over the folds, each on at most 50,000 of its training rows. */
  train: Scores | null;
  /** Over the out-of-fold predictions of all training rows. */
  validation: Scores | null;
  /** The time of its fits; the settings that one run scores share that run's. */
  seconds: number;
  /** Seconds from the start of the run. */
  finishedAt: number;
}

/** A learner's best setting fitted on all training rows, or a stack of those. */
export interface ModelSummary {
  id: number;
  /** Unique in the project. */
  name: string;
  /** A learner's name, or `stack`. */
  learner: string;
  params: Setting;
  train: Scores;
  validation: Scores | null;
  test: Scores | null;
  seconds: number;
  /** A stack's members; empty for any other model. */
  members: { name: string; weight: number }[];
}

export interface RowCounts {
  imported: number;
  /** Those that have a target. */
  prepared: number;
  train: number;
  test: number;
}

/** A run is `interrupted` when the process that ran it ended first. */
export type RunStatus = 'running' | 'finished' | 'cancelled' | 'failed' | 'interrupted';

/** An experiment and all that has come of it so far. */
export interface Run {
  id: number;
  name: string;
  /** ISO time. */
  startedAt: string;
  status: RunStatus;
  dataset: number;
  experiment: Experiment;
  rows: RowCounts;
  warnings: string[];
  trials: Trial[];
  /** Best first. */
  models: ModelSummary[];
}

/** Predictions beside the truth, for up to 2,000 evenly spread rows of the most honest part. */
export interface Points {
  part: 'test' | 'validation' | 'train';
  actual: number[];
  predicted: number[];
}

/** A file's predictions, waiting to be saved. */
export interface Prediction {
  model: string;
  files: string[];
  rows: number;
  /** The columns of the input, any of which can be kept. */
  inputColumns: string[];
  /** The columns of the output, and its first 100 rows. */
  columns: string[];
  head: Cell[][];
  /** How many rows have a note. */
  noted: number;
  warnings: string[];
}

/** Best first by validation score, or by training score without one. Never by the test rows. */
export function rank<Scored extends Pick<Trial, 'train' | 'validation'>>(
  candidates: readonly Scored[],
  metric: MetricName,
): Scored[] {
  const loss = (scored: Scored): number => lossOf(scored.validation ?? scored.train, metric);
  return candidates.toSorted((a, b) => (loss(a) === loss(b) ? 0 : loss(a) - loss(b)));
}
