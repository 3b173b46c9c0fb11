import type { ColumnShape } from '../../shared/table.ts';
import type { Column } from '../table/column.ts';

export const DAY = 86_400_000;
export const SECOND = 1000;

/** A value of a categorical column: text, or the number that holds it. */
export type Category = string | number;

/** A column, with what has to be known of all its rows before the first is written. */
export interface ExportColumn extends ColumnShape {
  /** The largest of `DAY`, `SECOND` and 1 that divides every value exactly, or else 0. */
  grain: number;
  /** In ascending order. Null unless it is written as categories. */
  categories: Category[] | null;
  hasMissing: boolean;
}

/** Some rows of a table, decoded. */
export interface Block {
  rows: number;
  columns: Column[];
}

export interface EncodedRows {
  bytes: Uint8Array;
  /** How many it holds. */
  rows: number;
  /** For each column, how many cells needed the format's special treatment. */
  marked: number[];
}
