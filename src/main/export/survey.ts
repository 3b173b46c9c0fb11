import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import type { Category, ExportColumn } from '../../workers/export/layout.ts';
import { inOrder } from '../import/in-order.ts';
import { WORK_PER_CELL } from '../recipe/run-step.ts';
import type { Job } from '../scheduler/job.ts';

/** Bounds the lists that are kept here and handed to each task. */
const MOST_CATEGORIES = 100_000;

export interface ChosenColumn {
  /** In the table. */
  place: number;
  isCategorical: boolean;
}

/** Reads the columns once, for what their spelling depends on. `workAfter` is in nanoseconds. */
export async function surveyColumns(
  job: Job,
  table: StoredTable,
  chosen: readonly ChosenColumn[],
  workAfter: number,
): Promise<ExportColumn[]> {
  const columns = chosen.map(({ place, isCategorical }) => {
    const found = new Set<Category>();
    const column = table.dataset.columns[place];
    const grain = column.type === 'text' ? 0 : Infinity;
    return { ...column, place, isCategorical, found, grain };
  });
  const read = columns.filter(({ type, isCategorical }) => isCategorical || type !== 'text');
  const places = read.map(({ place }) => place);
  const areCategorical = read.map(({ isCategorical }) => isCategorical);
  const workOf = (rows: number): number => rows * read.length * WORK_PER_CELL;

  let rowsLeft = table.dataset.rows;
  await inOrder(
    table.chunkRows.entries(),
    job.threads + 2,
    ([index, rows]) => {
      rowsLeft -= rows;
      job.expect(workAfter + workOf(rowsLeft));
      return job.add({
        task: 'surveyForExport',
        input: () => ({ chunk: table.read(index, places), areCategorical }),
        label: 'Looking over the columns',
        family: 'data',
        work: workOf(rows),
      });
    },
    (surveys) =>
      read.forEach((column, at) => {
        column.grain = Math.min(column.grain, surveys[at].grain);
        for (const category of surveys[at].categories) column.found.add(category);
        if (column.found.size > MOST_CATEGORIES) throw tooManyCategories(column.name);
      }),
  );

  return columns.map(({ name, type, missing, isCategorical, found, grain }) => ({
    name,
    type,
    grain,
    categories: isCategorical ? [...found].sort((a, b) => (a < b ? -1 : 1)) : null,
    hasMissing: missing > 0,
  }));
}

function tooManyCategories(column: string): InputError {
  return new InputError(
    `The column ${quoted(column)} has more than ${formatCount(MOST_CATEGORIES)} different ` +
      'values, and each would become a feature. Leave it out, or keep only its commonest values.',
  );
}
