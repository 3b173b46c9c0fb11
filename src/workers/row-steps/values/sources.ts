import type { NumberColumn } from '../../table/column.ts';
import type { StepRows } from '../row-step.ts';
import type { Source } from './tally-rows.ts';

/** The columns that a step reads, in the order of its plan. */
export function sourcesIn({ plan, columns, types, tallies }: StepRows): Source[] {
  return plan.reads.map((name, place) => ({
    name,
    type: types[place],
    column: columns[place],
    tallies,
  }));
}

/** For a source that the plan has found not to be text. */
export function numbersIn({ column }: Source): Float64Array {
  return (column as NumberColumn).values;
}
