import type { StepPlan } from './description.ts';

/**
 * Does a plan's removing, writing and renaming to some of a table's columns, in whatever form they
 * are held. `write` gives the one at a place in `writes`, or nothing if it cannot be had.
 */
export function rearrange<Column>(
  table: Map<string, Column>,
  { writes = [], removes = [], renames = [] }: StepPlan,
  write: (place: number) => Column | undefined,
): void {
  const put = (name: string, column: Column | undefined): unknown =>
    column === undefined ? table.delete(name) : table.set(name, column);
  for (const name of removes) table.delete(name);
  writes.forEach(({ name }, place) => put(name, write(place)));
  const moved = renames.map(({ from }) => table.get(from));
  for (const { from } of renames) table.delete(from);
  renames.forEach(({ to }, place) => put(to, moved[place]));
}
