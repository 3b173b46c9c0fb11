import type { Board } from '../compare/board.ts';
import type { Diagnosis } from '../diagnostics/results.ts';
import type { Importance } from '../explain/answers.ts';
import type { Run } from '../results.ts';
import type { Dataset } from '../table.ts';

/** All that a report is drawn from. What the project cannot give is null. */
export interface Report {
  /** The project's name. */
  project: string;
  /** ISO time. */
  writtenAt: string;
  dataset: Dataset;
  /** Whose recipe, split and search are described. */
  run: Run | null;
  /** The others that have a model on the board, without their trials. */
  otherRuns: Run[];
  /** The id of the model that is looked at closely. It is one of `run`'s. */
  model: number | null;
  board: Board | null;
  diagnosis: Diagnosis | null;
  importance: Importance | null;
  /** What has been left out, and why. */
  notes: string[];
}

/** Gives the whole HTML file. */
export type RenderReport = (report: Report) => string;

/** What a report that has been written is about, by name. */
export interface ReportReceipt {
  dataset: string;
  target: string | null;
  run: string | null;
  model: string | null;
  bytes: number;
  /** What has been left out, and why. */
  warnings: string[];
}
