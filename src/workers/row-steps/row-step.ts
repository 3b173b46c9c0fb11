import type { ValuesOf } from '../../shared/parameters.ts';
import type { RowStepDescription, Step, StepPlan } from '../../shared/steps/description.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { Column } from '../table/column.ts';

const MOST_EXAMPLES = 3;

/** How often something happened, and the first few different values to which it did. */
export interface Tally {
  count: number;
  examples: string[];
}

/** What a step has met that the user should hear of. Chunks' tallies are added up by label. */
export class Tallies {
  readonly byLabel = new Map<string, Tally>();

  /** The label is a plural, such as "Rows with no match". Add in the order of the rows. */
  add(label: string, count = 1, example?: () => string): void {
    if (count === 0) return;
    const tally = this.byLabel.get(label) ?? { count: 0, examples: [] };
    this.byLabel.set(label, tally);
    tally.count += count;
    if (!example || tally.examples.length === MOST_EXAMPLES) return;
    const text = example().slice(0, 200);
    if (!tally.examples.includes(text)) tally.examples.push(text);
  }
}

/** One chunk, as a step sees it. The result must not depend on where chunks begin and end. */
export interface StepRows {
  count: number;
  /** The plan's `reads`, in order. They must not be changed. */
  columns: Column[];
  types: ColumnType[];
  plan: StepPlan;
  tallies: Tallies;
  /** For a step that filters by place: this chunk's first row, and the rows of the whole table. */
  firstRow: number;
  tableRows: number;
  /** For a step that has looked at the whole table first, or at another one: what it found. */
  aid?: Aid;
}

/** Bytes that a thread need only decode once for each key. */
export interface Aid {
  key: string;
  bytes: Uint8Array;
}

/** A planned step, with all that a worker needs to run it. */
export interface ReadyStep {
  /** "Step 3 (Filter rows)" */
  name: string;
  step: Step;
  plan: StepPlan;
  /** Of the columns that it reads. */
  types: ColumnType[];
  aid?: Aid;
}

export interface StepResult {
  /** The plan's `writes`, in order. A dictionary may have repeated and unused entries. */
  columns?: Column[];
  /** For a step that filters: 1 for each row that stays. */
  keep?: Uint8Array;
  /** For a step that looks rows up: each one's row in the other table, or -1. */
  matches?: Int32Array;
}

export type RowStep<Description extends RowStepDescription = RowStepDescription> = (
  rows: StepRows,
  values: ValuesOf<Description['parameters']>,
) => StepResult;
