import { Cancelled, toFailure } from '../../shared/errors.ts';
import type { Finding } from '../../shared/leaks/finding.ts';
import type { Run } from '../../shared/results.ts';
import type { FrameColumn } from '../../workers/frame/frame.ts';
import type { Subject } from '../../workers/leaks/tasks.ts';
import { loadColumns } from '../experiment/load-columns.ts';
import type { TableRun } from '../experiment/prepare.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import { describeTooGood, findTestGap, isTooGood } from './scores.ts';

/** Of the columns that are left out, only so many are read, and only so many cells. */
const LEFT_OUT = { columns: 8, cells: 3_000_000, textCells: 300_000 };

/** What the rows and their split show, before any model is fitted. It runs beside the search. */
export function checkRows(job: Job, prepared: TableRun): Promise<Finding[]> {
  return orElse(findLeaks(job, prepared), []);
}

/** All the run's findings, once its models have been scored. */
export async function checkScores(job: Job, prepared: TableRun, run: Run): Promise<Finding[]> {
  const findings = [...run.findings];
  const best = run.models.at(0);
  if (!best) return findings;
  const isExplained = findings.some(({ kind }) => kind === 'giveaway');
  if (!isExplained && isTooGood(best, run.rows)) {
    const input = subjectOf(prepared);
    const columns = await orElse(
      job.add({ task: 'findReliance', input, ...traitsOf(prepared) }),
      [],
    );
    findings.push(describeTooGood(best, columns, columns.length < prepared.frame.inputs.length));
  }
  const gap = findTestGap(best, run.rows, run.experiment.split);
  return gap ? [...findings, gap] : findings;
}

/** Unlike `checkRows`, this lets a failure through. */
export async function findLeaks(job: Job, prepared: TableRun): Promise<Finding[]> {
  const { experiment, fittings } = prepared;
  const input = {
    ...subjectOf(prepared),
    split: experiment.split,
    fold: fittings.folds.at(0)?.fold ?? null,
    leftOut: await loadLeftOut(job, prepared),
  };
  return job.add({ task: 'findLeaks', input, ...traitsOf(prepared) });
}

/** A check is not worth a run. */
async function orElse<Value>(work: Promise<Value>, fallback: Value): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    if (toFailure(error).kind === 'cancelled') throw new Cancelled();
    return fallback;
  }
}

function subjectOf({ frame, table, experiment: { target, seed } }: TableRun): Subject {
  const types = new Map(table.dataset.columns.map(({ name, type }) => [name, type]));
  return { frame, target, types, seed };
}

function traitsOf({ frame }: TableRun): TaskTraits & { isUrgent: boolean } {
  const rows = frame.target.length;
  return {
    label: 'Checking for leaks',
    family: 'data',
    work: 5e7 + rows * 100 + Math.min(6e6, rows * frame.inputs.length) * 50,
    memory: rows * 12,
    isUrgent: true,
  };
}

/** Leaving a patient's number or a date out of the inputs does not make a random split fair. */
function loadLeftOut(job: Job, { table, experiment }: TableRun): Promise<FrameColumn[]> {
  const { split, ignore } = experiment;
  if (split.column !== undefined || split.testData !== undefined) return Promise.resolve([]);
  const { rows, columns } = table.dataset;
  const ignored = new Set(ignore);
  const precedence = ['date', 'text', 'number'];
  const wanted = columns
    .map((column, index) => ({ ...column, index, isCategorical: column.type === 'text' }))
    .filter(({ name, type }) => ignored.has(name) && precedence.includes(type))
    .filter(
      ({ type, missing }) => missing < rows / 10 && (type !== 'text' || rows <= LEFT_OUT.textCells),
    )
    .sort((a, b) => precedence.indexOf(a.type) - precedence.indexOf(b.type))
    .slice(0, Math.min(LEFT_OUT.columns, Math.ceil(LEFT_OUT.cells / rows)))
    .map(({ index, name, isCategorical }) => ({ index, name, isCategorical }));
  return wanted.length > 0 ? loadColumns(job, table, wanted, []) : Promise.resolve([]);
}
