import type { FormulaType } from '../../../shared/formula/tree.ts';
import type { Column, NumberColumn, TextColumn } from '../../table/column.ts';

/*
 * An operand is a column. One with a single row is a constant, and stands for every row: loops
 * read it at `row & maskOf(array)`. So a part of a formula that names no column is computed once.
 */

export interface Call {
  inputs: Column[];
  types: FormulaType[];
  /** The rows of the result: 1 if all the inputs are constants. */
  count: number;
  /** Is told the length of each text that is made, and throws if there is too much. */
  spend(characters: number): void;
}

/** Gives a new column, and leaves its inputs as they are. */
export type Implementation = (call: Call) => Column;

export function maskOf(array: Float64Array | Int32Array | Uint8Array): number {
  return array.length === 1 ? 0 : -1;
}

export function rowsOf(column: Column): number {
  return column.kind === 'text' ? column.codes.length : column.values.length;
}

export function numbers(values: Float64Array): NumberColumn {
  return { kind: 'numbers', values };
}

/** For an operand that the checker has found not to be text. */
export function valuesOf(column: Column): Float64Array {
  return (column as NumberColumn).values;
}

export function isMissingAt(column: Column, row: number): boolean {
  if (column.kind === 'text') return column.codes[row & maskOf(column.codes)] < 0;
  return Number.isNaN(column.values[row & maskOf(column.values)]);
}

export function cellAt(column: Column, row: number): number | string | null {
  if (isMissingAt(column, row)) return null;
  if (column.kind === 'text') return column.dictionary[column.codes[row & maskOf(column.codes)]];
  return column.values[row & maskOf(column.values)];
}

/** Within a formula text may be empty. In a table, that is a missing value. */
export function withoutEmpty(column: TextColumn): TextColumn {
  const { codes, dictionary } = column;
  if (!dictionary.includes('')) return column;
  return { ...column, codes: codes.map((code) => (code < 0 || !dictionary[code] ? -1 : code)) };
}
