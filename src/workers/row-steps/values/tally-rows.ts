import { toCell, type ColumnType } from '../../../shared/table.ts';
import type { Column } from '../../table/column.ts';
import { gapsOf } from '../../table/select.ts';
import type { Tallies } from '../row-step.ts';

const MOST_EXAMPLES = 3;

/** A column that a step reads, and where to report on it. */
export interface Source {
  name: string;
  type: ColumnType;
  column: Column;
  tallies: Tallies;
}

/** Counts the rows that are marked 1, with the source's values there as examples. */
export function tallyRows(
  { column, type, tallies }: Source,
  label: string,
  marks: Uint8Array,
): void {
  const keys = column.kind === 'text' ? column.codes : column.values;
  const examples = new Set<string>();
  const seen = new Set<number>();
  let count = 0;
  for (let row = 0; row < marks.length; row++) count += marks[row];
  let last = NaN;
  for (let row = 0; count > 0 && row < marks.length && examples.size < MOST_EXAMPLES; row++) {
    // One test for both, which seldom passes and so is predictable.
    if ((marks[row] & (1 - Number(keys[row] <= last) * Number(keys[row] >= last))) === 0) continue;
    last = keys[row];
    if (seen.has(last)) continue;
    seen.add(last);
    examples.add(column.kind === 'text' ? column.dictionary[last] : String(toCell(type, last)));
  }
  for (const example of examples) tallies.add(label, 1, () => example);
  tallies.add(label, count - examples.size);
}

/** Counts the rows that had a value and have none in the result, which it gives back. */
export function tallyLost<Result extends Column>(
  source: Source,
  label: string,
  result: Result,
): Result {
  const lost = gapsOf(result);
  if (!lost.includes(1)) return result;
  const before = gapsOf(source.column);
  for (let row = 0; row < lost.length; row++) lost[row] &= ~before[row];
  tallyRows(source, `${label}, now missing`, lost);
  return result;
}
