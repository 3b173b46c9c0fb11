import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { seedFor } from '../../shared/random.ts';
import type { RowCounts } from '../../shared/results.ts';
import { counted, quoted } from '../../shared/wording.ts';
import type { Dealing } from '../../workers/frame/dealers.ts';
import type { Frame } from '../../workers/frame/frame.ts';
import type { Fittings, Widths } from '../../workers/recipe/fitting.ts';
import type { Job } from '../scheduler/job.ts';
import { fitOnFolds } from './fittings.ts';
import { loadColumns } from './load-columns.ts';
import { assignRoles, subjectOf } from './roles.ts';
import { checkRoom } from './room.ts';
import { splitTable, splittingTraits } from './splitting.ts';
import { checkSizes, settleTask, warnAboutClasses, weightsOf } from './task-checks.ts';
import { appendTestRows } from './test-table.ts';

/** An experiment whose rows are loaded, split and found fit for it. */
export interface PreparedRun {
  /** With its task and its metric, and only the searches that suit them. */
  experiment: Experiment;
  frame: Frame;
  dealing: Dealing;
  fittings: Fittings;
  widths: Widths;
  /** Once inputs have been chosen: how many the fittings keep. */
  chosenInputs?: number;
  rows: RowCounts;
  warnings: string[];
}

export interface TableRun extends PreparedRun {
  /** The main table after the row steps. Its rows are the frame's first. */
  table: StoredTable;
}

/** The tables have been through the recipe's row steps. */
export async function prepareRun(
  job: Job,
  main: StoredTable,
  given: Experiment,
  testTable: StoredTable | null = null,
): Promise<TableRun> {
  const table = testTable ? appendTestRows(main, testTable, given) : main;
  const { dataset } = table;
  const roles = assignRoles(dataset, given);
  checkRoom(dataset, roles.inputs, given);
  const subject = subjectOf(dataset, given);
  const warnings: string[] = [];
  const inputWarnings: string[] = [];
  const [split, inputs] = await Promise.all([
    splitTable(job, table, given, warnings, main.dataset.rows),
    loadColumns(job, table, roles.inputs, inputWarnings),
  ]);
  const experiment = settleTask(given, split, subject);
  checkSizes(split, experiment, { dataset: dataset.name, subject });

  const { target, dealing, parts, train, test } = split;
  const unlabelled = dataset.rows - train - test;
  if (unlabelled > 0) {
    warnings.push(`Left out ${counted(unlabelled, 'row')} with no ${quoted(given.target)}.`);
  }
  if (testTable && test === 0) {
    throw new InputError(`No row of ${testTable.dataset.name} has the target.`);
  }
  if (given.split.test > 0 && test === 0) {
    warnings.push('The rows are too few to keep any for a test.');
  }
  warnings.push(...warnAboutClasses(split, experiment));
  if (experiment.metric === 'rmsle' && (main.dataset.columns[roles.target.index].min ?? 0) < 0) {
    throw new InputError(`${subject} has negative values, so it has no RMSLE to rank by.`);
  }

  const { targetTransform: transform, round, seed } = experiment;
  const traits = splittingTraits(dataset.rows);
  const taught =
    transform === 'none'
      ? target.values
      : await job.add({
          task: 'transformTarget',
          input: { values: target.values, transform, subject, firstTestRow: main.dataset.rows },
          ...traits,
        });
  const folds = await job.add({
    task: 'dealFolds',
    input: { dealing, parts, split: experiment.split, seed: seedFor('folds', seed) },
    ...traits,
  });
  const frame: Frame = {
    inputs,
    target: target.values,
    taught,
    goal: { classes: target.classes, transform, round },
    classWeights: weightsOf(experiment, target.classes, subject),
    parts,
    key: dealing.key?.values,
  };

  const fitted = await fitOnFolds(job, frame, folds, { train, test }, experiment);
  return {
    experiment,
    table: main,
    frame: fitted.frame,
    dealing,
    fittings: fitted.fittings,
    widths: fitted.widths,
    rows: {
      imported: dataset.rows,
      prepared: fitted.train + fitted.test,
      train: fitted.train,
      test: fitted.test,
    },
    warnings: [...fitted.warnings, ...warnings, ...inputWarnings],
  };
}
