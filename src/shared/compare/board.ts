import type { MetricName } from '../metrics.ts';

/** Of 95%. */
export interface Interval {
  low: number;
  high: number;
}

/** `tie` is a model that the rows cannot tell from the best. */
export type Verdict = 'best' | 'tie' | 'worse';

/** A model's line on the leaderboard. Its scores are of the board's metric, or null if lacking. */
export interface Standing {
  model: number;
  name: string;
  run: number;
  runName: string;
  learner: string;
  train: number | null;
  validation: number | null;
  test: number | null;
  /** Of the validation score. */
  interval: Interval | null;
  testInterval: Interval | null;
  /** How much worse the validation score is than the train score. */
  gap: number | null;
  /** Null where nothing could be tested. */
  verdict: Verdict | null;
  /** How much worse it is than the best, and the most that chance would explain. */
  behind: { by: number; margin: number } | null;
  /** Of the best and those that tie with it. False for all if none does. */
  isSimplest: boolean;
  seconds: number;
  bytes: number;
  isStarred: boolean;
  note: string;
}

/** The winner's validation score, less the luck that helped it to win. */
export interface Correction {
  score: number;
  /** How much worse that is than its own score. Never negative. */
  optimism: number;
  /** The settings and stacks that it was picked from. */
  candidates: number;
}

/** Models that were validated on the same rows, and so can be compared row by row. */
export interface Cohort {
  /** Newest first. */
  runs: number[];
  /** The runs and their rows, in a line. */
  title: string;
  /** What sets it apart from the first cohort, in a sentence. Null for that one. */
  difference: string | null;
  /** Best first, by validation score, or without one by train score. */
  standings: Standing[];
  corrected: Correction | null;
  /** What can be concluded, in sentences. */
  conclusions: string[];
  /** What limits those conclusions. */
  notes: string[];
}

/** A project's models of one target. */
export interface Board {
  target: string;
  /** All that the project has models of, the latest first. */
  targets: string[];
  metric: MetricName;
  /** That of the newest run comes first. Scores of different cohorts cannot be compared. */
  cohorts: Cohort[];
  /** What has been left out. */
  notes: string[];
}
