import type { Logbook } from './autopilot.ts';
import type { Experiment } from './experiment.ts';
import type { ImportOptions } from './import-options.ts';
import type { Finding } from './leaks/finding.ts';
import type { Setting } from './learners/description.ts';
import { lossOf, type MetricName, type Scores } from './metrics.ts';
import type { Drift, FileScore, Threshold } from './predict/results.ts';
import type { Cell } from './table.ts';

export const detailNames = [
  'trees',
  'depth',
  'nodes',
  'weights',
  'zeroWeights',
  'iterations',
  'fits',
] as const;

/** The size of what was fitted: the deepest tree's depth, the nodes of all the trees, a bag's fits. */
export type Details = Partial<Record<(typeof detailNames)[number], number>>;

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
  /** Over the out-of-fold predictions of all validated rows; the mean of that over repeats. */
  validation: Scores | null;
  /** As `train`, on test rows. It is for a user who asks, and nothing is chosen by it. */
  test: Scores | null;
  /** The mean over the folds, rounded. */
  details: Details;
  /** The time of its fits; the settings that one run scores share that run's. */
  seconds: number;
  /** Seconds from the start of the run. */
  finishedAt: number;
}

export const parts = ['train', 'validation', 'test'] as const;

export type Part = (typeof parts)[number];

/** Of the most honest part. `counts[a][p]` rows of the class or band `a` were predicted as `p`. */
export interface Confusion {
  part: Part;
  labels: string[];
  counts: number[][];
}

/** A search's best setting fitted on all training rows, or a stack of those. */
export interface ModelSummary {
  id: number;
  /** Unique in the project. */
  name: string;
  /** A learner's name, or `stack`. */
  learner: string;
  /** Where its trial's search is in the experiment's `learners`; or it, in `stack`. */
  search: number;
  params: Setting;
  train: Scores;
  validation: Scores | null;
  test: Scores | null;
  seconds: number;
  details: Details;
  /** Null unless it predicts classes or bands. */
  confusion: Confusion | null;
  /** A stack's members; empty for any other model. */
  members: { name: string; weight: number }[];
  /** As stored, with a stack's members. */
  bytes: number;
  /** The user's. */
  note: string;
  isStarred: boolean;
  /** Of two classes, the positive one is predicted above this probability. Null is a half. */
  threshold: number | null;
}

export interface RowCounts {
  imported: number;
  /** Those that have a target. */
  prepared: number;
  train: number;
  test: number;
}

/** The scores as inputs were added one by one. */
export interface SelectionCurve {
  /** `name` is the input that came in, going by all the training rows. */
  steps: { name: string; strength: number; train: Scores; validation: Scores }[];
  /** How many of them the searches use. Null until that is settled. */
  chosen: number | null;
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
  /** With its task and its metric, and without the searches that were passed over. */
  experiment: Experiment;
  /** In the order of their codes, the positive one last. Null for a numeric target. */
  classes: string[] | null;
  selection: SelectionCurve | null;
  rows: RowCounts;
  warnings: string[];
  /** What the leak check has found. */
  findings: Finding[];
  /** Null unless Autopilot chose the searches. */
  autopilot: Logbook | null;
  trials: Trial[];
  /** Best first. */
  models: ModelSummary[];
}

/** A file's predictions, waiting to be saved. */
export interface Prediction {
  model: string;
  files: string[];
  /** How they were read, where that was not detected. */
  options: ImportOptions;
  rows: number;
  /** The columns of the input, any of which can be kept. */
  inputColumns: string[];
  /** The columns of the output, and its first 100 rows. */
  columns: string[];
  head: Cell[][];
  /** How many rows have a note. */
  noted: number;
  threshold: Threshold | null;
  /** The level of `lower` and `upper`. Null where there are none. */
  interval: number | null;
  /** Null unless some row has the target. */
  score: FileScore | null;
  drift: Drift;
  warnings: string[];
}

/** One class against all the others. */
export function outcomesOf(
  { counts }: Confusion,
  label: number,
): Record<'tp' | 'fp' | 'tn' | 'fn', number> {
  const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
  const tp = counts[label][label];
  const fn = total(counts[label]) - tp;
  const fp = total(counts.map((row) => row[label])) - tp;
  return { tp, fp, tn: total(counts.map(total)) - tp - fn - fp, fn };
}

type Ranked = Pick<Trial, 'train' | 'validation'>;

/**
 * Negative if the first is better: by validation score, or by training score without one, and never
 * by the test rows. Counts such as accuracy often tie, and then the log loss decides.
 */
export function compareScores(first: Ranked, second: Ranked, metric: MetricName): number {
  for (const name of [metric, 'logloss'] as const) {
    const [a, b] = [first, second].map(({ train, validation }) =>
      lossOf(validation ?? train, name),
    );
    if (a !== b) return a < b ? -1 : 1;
  }
  return 0;
}

/** Best first. */
export function rank<Scored extends Ranked>(
  candidates: readonly Scored[],
  metric: MetricName,
): Scored[] {
  return candidates.toSorted((a, b) => compareScores(a, b, metric));
}
