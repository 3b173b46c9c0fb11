import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { needsColumn } from '../../shared/split.ts';
import { quoted } from '../../shared/wording.ts';
import type { Dealing } from '../../workers/frame/dealers.ts';
import type { TestSplit } from '../../workers/frame/dealing.ts';
import type { Target } from '../../workers/frame/target.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import { loadColumns } from './load-columns.ts';
import { findTarget, locate, subjectOf } from './roles.ts';

export interface SplitTable extends TestSplit {
  target: Target;
  dealing: Dealing;
}

export function splittingTraits(rows: number): TaskTraits & { isUrgent: boolean } {
  return { label: 'Splitting the rows', family: 'data', work: rows * 40, isUrgent: true };
}

/** Reads the target and sets the test rows apart. A test dataset's rows start at `firstTestRow`. */
export async function splitTable(
  job: Job,
  table: StoredTable,
  experiment: Experiment,
  warnings: string[] = [],
  firstTestRow = table.dataset.rows,
): Promise<SplitTable> {
  const { dataset } = table;
  const { split, positive, seed } = experiment;
  const { column: used, task } = findTarget(dataset, experiment);
  const wanted = [used];
  if (needsColumn(split)) {
    const name = split.column ?? '';
    const index = locate(dataset, name, 'to split by');
    if (split.by === 'time' && dataset.columns[index].type === 'text') {
      throw new InputError(`A split by time needs dates or numbers, and ${quoted(name)} is text.`);
    }
    wanted.push({ index, name, isCategorical: split.by === 'group' });
  }
  const [column, key = null] = await loadColumns(job, table, wanted, warnings);

  const { type } = dataset.columns[used.index];
  const subject = subjectOf(dataset, experiment);
  const { warnings: respelled, ...target } = await job.add({
    task: 'readTarget',
    input: { column, type, task, positive, subject, firstTestRow },
    ...splittingTraits(dataset.rows),
  });
  warnings.push(...respelled);
  const classes = target.classes?.length ?? 0;
  const by = split.by ?? (classes > 0 ? 'stratified' : 'random');
  const dealing = { by, target: target.values, classes, key };
  const dealt = await job.add({
    task: 'dealTest',
    input: {
      dealing,
      share: split.test,
      firstTestRow: split.testData === undefined ? null : firstTestRow,
      seed,
    },
    ...splittingTraits(dataset.rows),
  });
  return { ...dealt, target, dealing };
}
