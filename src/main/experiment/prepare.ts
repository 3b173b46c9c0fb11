import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { RowCounts } from '../../shared/results.ts';
import { fittedStepsOf } from '../../shared/steps/registry.ts';
import { counted, formatCount, quoted } from '../../shared/wording.ts';
import type { Frame } from '../../workers/frame/frame.ts';
import type { Fittings } from '../../workers/recipe/fitting.ts';
import type { TaskOutput } from '../../workers/tasks.ts';
import type { Job } from '../scheduler/job.ts';
import { fitOnFolds } from './fittings.ts';
import { loadColumns } from './load-columns.ts';
import { assignRoles } from './roles.ts';

/** An experiment whose rows are loaded, split and found fit for it. */
export interface PreparedRun {
  /** Its recipe has only the fitted steps that are switched on. */
  experiment: Experiment;
  frame: Frame;
  /** Absent if there is no fitted step. */
  fittings?: Fittings;
  rows: RowCounts;
  warnings: string[];
}

/** Sums of squared errors have to stay within a double. */
const LARGEST_TARGET = 1e140;
/** With this many, each fit has at least two. */
const LEAST_VALIDATED_ROWS = 4;

/** `table` has been through the recipe's row steps. */
export async function prepareRun(
  job: Job,
  table: StoredTable,
  given: Experiment,
): Promise<PreparedRun> {
  const experiment = { ...given, recipe: fittedStepsOf(given.recipe) };
  const { dataset } = table;
  const { split, seed } = experiment;
  const roles = assignRoles(dataset, experiment);
  const warnings: string[] = [];

  const splitTarget = async (): Promise<TaskOutput<'splitRows'>> => {
    const [column] = await loadColumns(job, table, [roles.target], warnings);
    const rows = await job.add({
      task: 'splitRows',
      input: { column, split, seed },
      label: 'Splitting the rows',
      family: 'data',
      work: dataset.rows * 40,
      isUrgent: true,
    });
    checkSplit(rows, experiment, dataset.name);
    return rows;
  };
  const inputWarnings: string[] = [];
  const [{ target, parts, train, test }, inputs] = await Promise.all([
    splitTarget(),
    loadColumns(job, table, roles.inputs, inputWarnings),
  ]);

  const unlabelled = dataset.rows - train - test;
  if (unlabelled > 0) {
    warnings.push(`Left out ${counted(unlabelled, 'row')} with no ${quoted(experiment.target)}.`);
  }
  if (split.test > 0 && test === 0) warnings.push('The rows are too few to keep any for a test.');

  const fitted = await fitOnFolds(job, { inputs, target, parts }, { train, test }, given);
  return {
    experiment,
    frame: fitted.frame,
    fittings: fitted.fittings,
    rows: {
      imported: dataset.rows,
      prepared: fitted.train + fitted.test,
      train: fitted.train,
      test: fitted.test,
    },
    warnings: [...fitted.warnings, ...warnings, ...inputWarnings],
  };
}

function checkSplit(
  { train, test, values, trainingValues, largest }: TaskOutput<'splitRows'>,
  { target, task, split }: Experiment,
  dataset: string,
): void {
  const subject = `The target ${quoted(target)} of ${dataset}`;
  const least = split.folds > 0 ? Math.max(split.folds, LEAST_VALIDATED_ROWS) : 2;
  if (values.length === 1 && train + test > 1) {
    throw new InputError(`${subject} is always ${values[0]}, so there is nothing to learn.`);
  }
  if (train < least) {
    throw new InputError(
      `${dataset} has too few rows: ${formatCount(train)} to train on` +
        (test > 0
          ? ` once ${formatCount(test)} ${test === 1 ? 'is' : 'are'} kept for the test`
          : '') +
        (split.folds > 0
          ? `, and ${split.folds} folds need at least ${least}. Use more rows or fewer folds.`
          : `, and a fit needs at least ${least}.`),
    );
  }
  if (trainingValues.length === 1) {
    throw new InputError(
      `${subject} is ${trainingValues[0]} in every training row, so there is nothing to learn. ` +
        'Use more rows or a smaller test share.',
    );
  }
  if (values.length === 2 && task === undefined) {
    throw new InputError(
      `${subject} has just two values, which makes it a class, but Cairn predicts only numbers. ` +
        'To predict it as a number, set the task to regression (--task regression).',
    );
  }
  if (largest > LARGEST_TARGET) {
    throw new InputError(`${subject} reaches ${largest}, too large to be squared. Rescale it.`);
  }
}
