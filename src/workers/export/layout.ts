import type { ColumnShape } from '../../shared/table.ts';
import type { Column } from '../table/column.ts';

export const DAY = 86_400_000;
export const SECOND = 1000;
const GRAINS = [DAY, SECOND, 1, 0];

/** A value of a categorical column: text, or the number that holds it. */
export type Category = string | number;

/** A column, with what has to be known of all its rows before the first is written. */
export interface ExportColumn extends ColumnShape {
  /**
   * The largest of `DAY`, `SECOND` and 1 that divides every value exactly, or else 0.
   * Text has 1 where it spells 64-bit integers, which a double could not hold.
   */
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

export function grainOf(values: Float64Array): number {
  let level = 0;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    if (!Number.isSafeInteger(value)) return 0;
    while (GRAINS[level] > 1 && !isMultiple(value, GRAINS[level])) level++;
  }
  return GRAINS[level];
}

/** `%` is several times slower on large doubles. */
function isMultiple(value: number, grain: number): boolean {
  return Math.round(value / grain) * grain === value;
}
