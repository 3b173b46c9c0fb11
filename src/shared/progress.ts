/** A stretch of one worker's time. Times are seconds from the start of the job. */
export interface Span {
  start: number;
  /** Null while it lasts. */
  end: number | null;
  /** A learner's name, `stack`, or `data` for import, preparation and prediction. */
  family: string;
  label: string;
}

/** One worker's part in a job, oldest first. Old spans are merged to keep the list short. */
export interface Lane {
  spans: Span[];
}

export interface JobProgress {
  kind: 'import' | 'prepare' | 'train' | 'predict';
  title: string;
  /** From 0 to 1; it never goes back. */
  fraction: number;
  seconds: number;
  /** Null until there is enough to go by. */
  secondsLeft: number | null;
  memoryBytes: number;
  lanes: Lane[];
}
