import type { Cell } from '../../shared/table.ts';

/** The headings, and then each row's values as they are: unrounded, and undefined where missing. */
export type TableRows = readonly (readonly (Cell | undefined)[])[];

export function cellsOf(rows: TableRows): Cell[][] {
  return rows.map((row) =>
    Array.from(row, (value) => {
      if (value === undefined || Number.isNaN(value)) return null;
      return value === Infinity || value === -Infinity ? String(value) : value;
    }),
  );
}
