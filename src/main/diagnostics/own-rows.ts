import type { Part } from '../../shared/diagnostics/results.ts';
import { InputError } from '../../shared/errors.ts';
import { outputsOf } from '../../shared/task.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { PredictedRows } from '../../workers/diagnostics/predicted-rows.ts';
import type { Truth } from '../../workers/diagnostics/truth.ts';
import type { HeldOut } from '../../workers/evaluate/held-out.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import { splitTable } from '../experiment/splitting.ts';
import type { RunOutline } from '../project/runs.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import { runTable, type RunTable } from './run-table.ts';
import { predictRows } from './table-rows.ts';

const MOST_TRAINING_VALUES = 20_000;
const LEAST_TRAINING_ROWS = 2000;

export type PartRows = PredictedRows & { part: Part };

export function scoringTraits(rows: number): TaskTraits {
  return { label: 'Scoring', family: 'data', work: rows * 200 };
}

/** The first of the parts that the model has, or else its training rows. */
export function partOf({ model }: ChosenModel, wanted: readonly Exclude<Part, 'train'>[]): Part {
  return wanted.find((part) => model[part] !== null) ?? 'train';
}

export function shownPart(subject: ChosenModel, wanted: Exclude<Part, 'train'>): Part {
  return partOf(subject, [wanted, 'test', 'validation']);
}

export function readHeldOut(job: Job, core: Core, { run, model }: ChosenModel): Promise<HeldOut> {
  const blob = core.requireProject().models.heldOut(model.id);
  if (!blob) {
    throw new InputError(
      `This project was saved without its rows, so it has no predictions of ${quoted(model.name)}.`,
    );
  }
  const input = { blob, classes: run.classes?.length ?? 0 };
  return job.add({ task: 'diagnostics.readHeldOut', input, ...scoringTraits(run.rows.test) });
}

/** Held-out predictions are stored. Those of the training rows are made now. */
export async function ownRows(
  job: Job,
  core: Core,
  subject: ChosenModel,
  part: Part,
): Promise<PartRows> {
  const { run, model } = subject;
  const shared = { part, classes: run.classes, threshold: model.threshold };
  if (part !== 'train') {
    const stored = (await readHeldOut(job, core, subject))[part];
    if (stored) return { ...stored, ...shared };
    throw new InputError(`The project is damaged: ${quoted(model.name)} lacks its ${part} rows.`);
  }
  const width = outputsOf(run.classes?.length ?? 0);
  const tables = await runTable(job, core, run);
  const most = Math.max(LEAST_TRAINING_ROWS, Math.floor(MOST_TRAINING_VALUES / width));
  const truth = await trainingTruth(job, run, tables, most);
  const fitted = core.requireProject().models.fitted(model.id);
  const predicted = await predictRows(job, tables.table, fitted, { rows: truth.rows, width });
  return { ...truth, predicted, ...shared };
}

/** The seed deals the rows as it did for the run. */
export async function trainingTruth(
  job: Job,
  { experiment }: RunOutline,
  { table, main }: RunTable,
  most: number,
): Promise<Truth> {
  const { parts, target } = await splitTable(job, table, experiment, [], main.dataset.rows);
  const input = { parts, target: target.values, most };
  return job.add({ task: 'diagnostics.sampleTraining', input, ...scoringTraits(most) });
}

/** Where models are shown on other rows than those that were asked for. */
export function warnAboutParts(
  subjects: readonly ChosenModel[],
  wanted: Exclude<Part, 'train'>,
): string[] {
  const byPart = Map.groupBy(subjects, (subject) => shownPart(subject, wanted));
  return [...byPart].flatMap(([part, own]) => {
    const names = listed(own.map(({ model }) => quoted(model.name)));
    if (part === wanted) return [];
    if (part !== 'train')
      return `There are no ${wanted} rows for ${names}, so the ${part} rows are shown.`;
    return (
      `No rows were held out from ${names}, so the training rows are shown. ` +
      'They flatter a model, which has seen them.'
    );
  });
}
