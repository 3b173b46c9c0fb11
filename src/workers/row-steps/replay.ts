import { sourcesOf } from '../../shared/steps/lineage.ts';
import { rearrange } from '../../shared/steps/rearrange.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { Column } from '../table/column.ts';
import { gapsOf } from '../table/select.ts';
import { Tallies, type ReadyStep, type StepResult, type Tally } from './row-step.ts';
import { applyStep } from './registry.ts';

export interface Replayed {
  /** Every column that could be computed from those given. */
  columns: Map<string, Column>;
  /** Each label starts with its step's name. */
  tallies: Map<string, Tally>;
}

interface ReplayOptions {
  /** Columns, such as the target, in which a gap is no reason to leave a new row out. */
  excused?: readonly string[];
  /** Is told of the rows for which a join finds nothing. */
  onUnmatched?: (row: number, step: string) => void;
}

/**
 * Runs the steps on a chunk that has only some of the training table's columns. No row is left
 * out: `onFiltered` is told of those that would have been, where the step can be judged.
 */
export function replaySteps(
  steps: readonly ReadyStep[],
  given: ReadonlyMap<string, Column>,
  count: number,
  onFiltered: (row: number, step: string) => void,
  { excused = [], onUnmatched }: ReplayOptions = {},
): Replayed {
  const columns = new Map(given);
  const all = new Map<string, Tally>();
  const hasAll = (names: string[]): boolean => names.every((name) => columns.has(name));

  for (const { name, step, plan, types, aid } of steps) {
    const { reads, writes = [] } = plan;
    const tallies = new Tallies();
    const run = (
      read = reads.map((each, at) => columns.get(each) ?? allMissing(types[at], count)),
    ): StepResult => {
      const place = { firstRow: 0, tableRows: count };
      return applyStep(step, { count, columns: read, types, plan, tallies, aid, ...place });
    };

    if (step.step === 'dropMissing') {
      // The gaps that can be seen may be enough, whatever the absent columns would hold.
      const full: Column = { kind: 'numbers', values: new Float64Array(count) };
      const read = reads.map((each) =>
        excused.includes(each) ? full : (columns.get(each) ?? full),
      );
      run(read).keep!.forEach((stays, row) => stays || onFiltered(row, name));
      continue;
    }
    if (plan.filters) {
      if (plan.filters === 'byPlace' || !hasAll(reads)) continue;
      const gaps = reads.flatMap((each) =>
        excused.includes(each) ? [gapsOf(columns.get(each)!)] : [],
      );
      run().keep!.forEach((stays, row) => {
        if (!stays && !gaps.some((own) => own[row])) onFiltered(row, name);
      });
      continue;
    }
    const isKnown = writes.map((_, place) => hasAll(sourcesOf(plan, place)));
    const { columns: written = [], matches } = isKnown.includes(true) ? run() : {};
    matches?.forEach((match, row) => match < 0 && onUnmatched?.(row, name));
    for (const [label, tally] of tallies.byLabel) all.set(`${name}: ${label}`, tally);

    rearrange(columns, plan, (place) => (isKnown[place] ? written[place] : undefined));
  }
  return { columns, tallies: all };
}

function allMissing(type: ColumnType, count: number): Column {
  return type === 'text'
    ? { kind: 'text', codes: new Int32Array(count).fill(-1), dictionary: [] }
    : { kind: 'numbers', values: new Float64Array(count).fill(NaN) };
}
