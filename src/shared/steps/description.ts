import type { Parameters, ParameterValue, ValuesOf } from '../parameters.ts';
import type { ColumnShape } from '../table.ts';
import type { StepInput } from './step-input.ts';

/** The headings under which row steps are offered. */
export const stepGroups = ['Columns', 'Rows', 'Values', 'Text', 'Dates', 'Numbers'] as const;

interface Described<Declared extends Parameters> {
  label: string;
  help: string;
  parameters: Declared;
  /** A few words on what this use of the step does, for its place in the list. */
  summarise?(values: ValuesOf<Declared>): string;
}

/** It learns from the training rows, so it is fitted again for every fold. */
export interface FittedStepDescription<
  Declared extends Parameters = Parameters,
> extends Described<Declared> {
  kind: 'fitted';
}

/** It learns nothing, so it runs once, on all rows and before any fitted step. */
export interface RowStepDescription<
  Declared extends Parameters = Parameters,
> extends Described<Declared> {
  kind: 'row';
  group: (typeof stepGroups)[number];
  /** What it would do to these columns. Throws an `InputError` that says why it cannot. */
  plan(input: StepInput, values: ValuesOf<Declared>): StepPlan;
}

export type StepDescription = RowStepDescription | FittedStepDescription;

export interface WrittenColumn extends ColumnShape {
  /** Those of `reads` that it depends on, if not all. A table to be predicted may lack the others. */
  from?: string[];
}

/** A row step's effect on a table's columns, known without looking at a row. */
export interface StepPlan {
  /** The columns that its implementation is given, in this order. */
  reads: string[];
  /** Those that it gives back, in this order. Each replaces the column of its name, or goes last. */
  writes?: WrittenColumn[];
  removes?: string[];
  renames?: { from: string; to: string }[];
  /** It leaves rows out, and changes nothing else: judging each by itself, or by its place. */
  filters?: 'byValue' | 'byPlace';
  /** The columns of another table that it needs. */
  lookup?: { table: string; columns: string[] };
}

/**
 * A step as an experiment spells it: its name, then any of its parameters. Any step may also have
 * `off: true`, and a row step `optional: true`, with which it passes over columns that are absent.
 */
export interface Step {
  step: string;
  [parameter: string]: ParameterValue;
}

/** Lets the parameters decide the types of the values that `plan` and `summarise` get. */
export function rowStep<Declared extends Parameters>(
  description: Omit<RowStepDescription<Declared>, 'kind'>,
): RowStepDescription<Declared> {
  return { kind: 'row', ...description };
}
