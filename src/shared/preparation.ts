import type { ColumnSummary } from './table.ts';

/** What became of one step of a recipe. */
export interface StepReport {
  /** Why it cannot run. The later steps have run without it. */
  error: string | null;
  /** Null if it did not run. */
  rows: { in: number; out: number } | null;
  /** Sentences on what it met, such as keys that found no match. */
  notes: string[];
}

/** The table after some steps of a recipe. */
export interface PreparedTable {
  /** Names it in `prepared.page`, until a few more have been made. */
  token: number;
  /** How many of the dataset's rows went in. Fewer than it has means a sample. */
  sourceRows: number;
  rows: number;
  columns: ColumnSummary[];
  /** The columns that the last of those steps wrote or renamed. */
  changed: string[];
  /** One for each step of the whole recipe. */
  steps: StepReport[];
}
