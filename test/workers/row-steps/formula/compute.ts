import { checkFormula } from '../../../../src/shared/formula/check.ts';
import { toCell, type Cell, type ColumnType } from '../../../../src/shared/table.ts';
import {
  evaluateFormula,
  faultCauses,
} from '../../../../src/workers/row-steps/formula/evaluate.ts';
import type { Column } from '../../../../src/workers/table/column.ts';

export type Table = Record<string, [ColumnType, Cell[]]>;

function toColumn([type, cells]: Table[string]): Column {
  if (type !== 'text') {
    return { kind: 'numbers', values: Float64Array.from(cells, (cell) => Number(cell ?? NaN)) };
  }
  const dictionary = [...new Set(cells.filter((cell) => cell !== null))] as string[];
  const codes = Int32Array.from(cells, (cell) => dictionary.indexOf(cell as string));
  return { kind: 'text', codes, dictionary };
}

/** A formula's cells, and for each the operation that had no answer. It has one row by default. */
export function compute(text: string, table: Table = {}): { cells: Cell[]; causes: string[] } {
  const shapes = Object.entries(table).map(([name, [type]]) => ({ name, type }));
  const count = Object.values(table)[0]?.[1].length ?? 1;
  const { tree, type, reads } = checkFormula(text, shapes);
  const columns = reads.map((name) => toColumn(table[name]));
  const { column, faults } = evaluateFormula(tree, columns, count);
  const cells =
    column.kind === 'text'
      ? Array.from(column.codes, (code) => column.dictionary[code] ?? null)
      : Array.from(column.values, (value) => toCell(type, value));
  return { cells, causes: cells.map((_, row) => faultCauses[faults?.[row] ?? 0]) };
}
