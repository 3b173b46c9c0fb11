import type { diagnosticsRequests } from '../../shared/diagnostics/requests.ts';
import type { Boosting, Diagnosis, Slicing } from '../../shared/diagnostics/results.ts';
import { isTraced, MOST_CURVE_ROWS, traceBoosting } from '../diagnostics/boosting.ts';
import { diagnose } from '../diagnostics/diagnosis.ts';
import { readAsTable } from '../diagnostics/file-table.ts';
import { sliceScores } from '../diagnostics/slices.ts';
import { findSubjects } from '../diagnostics/subjects.ts';
import { BlobFile } from '../recipe/blob-file.ts';
import type { Job } from '../scheduler/job.ts';
import type { ChosenModel } from './choose-model.ts';
import type { Core } from './core.ts';
import type { Checked, Handlers } from './handlers.ts';
import { describeFiles, refuseProjectAsTable } from './tables.ts';

/** Beyond these, the work may take a second or more. */
const MOST_LIGHT_ROWS = 200_000;
const MOST_LIGHT_ROW_BYTES = 4e9;

export function diagnoseModels(
  core: Core,
  { models, ...wishes }: Checked<'diagnostics.models'>,
): Promise<Diagnosis> {
  const subjects = findSubjects(core.requireProject(), models);
  // Without validation, training rows may have to be predicted.
  const unvalidated = subjects.filter(({ model }) => !model.validation);
  return work(core, 'Looking at the models', isHeavy(unvalidated, MOST_CURVE_ROWS), (job) =>
    diagnose(job, core, subjects, wishes),
  );
}

export function diagnoseBoosting(
  core: Core,
  { models }: Checked<'diagnostics.boosting'>,
): Promise<Boosting> {
  const subjects = findSubjects(core.requireProject(), models);
  const boosted = subjects.filter(({ model }) => model.learner === 'gbt');
  const untraced = boosted.filter((subject) => !isTraced(core.requireProject(), subject));
  return work(core, 'Tracing the boosting curves', isHeavy(untraced, MOST_CURVE_ROWS), (job) =>
    traceBoosting(job, core, boosted),
  );
}

export function diagnoseSlices(
  core: Core,
  { models, part, dataset, column }: Checked<'diagnostics.slices'>,
): Promise<Slicing> {
  const project = core.requireProject();
  const subjects = findSubjects(project, models);
  if (dataset === undefined) {
    return work(core, 'Scoring the slices', column !== undefined && isHeavy(subjects, 0), (job) =>
      sliceScores(job, core, subjects, { source: part, column }),
    );
  }
  const source = project.datasets.table(dataset);
  const { name, rows } = source.dataset;
  const bytes = subjects.reduce((sum, { model }) => sum + model.bytes, 0);
  const isLarge = rows > MOST_LIGHT_ROWS || rows * bytes > MOST_LIGHT_ROW_BYTES;
  return work(core, `Scoring ${name}`, isLarge, (job) =>
    sliceScores(job, core, subjects, { source, column }),
  );
}

/** The files are read as the first model's dataset was. Nothing is kept in the project. */
export function diagnoseFiles(
  core: Core,
  { models, paths, column }: { models: number[]; paths: string[]; column?: string },
): Promise<Slicing> {
  const project = core.requireProject();
  const subjects = findSubjects(project, models);
  refuseProjectAsTable(project, paths);
  const trainedOn = project.datasets.get(subjects[0].run.dataset);
  const scratch = new BlobFile();
  return work(core, `Scoring ${describeFiles(paths)}`, true, async (job) => {
    const source = await readAsTable(job, paths, trainedOn, scratch);
    const slicing = await sliceScores(job, core, subjects, { source, column });
    return { ...slicing, warnings: [...source.dataset.warnings, ...slicing.warnings] };
  }).finally(() => scratch.discard());
}

/** To go through their tables, and predict up to so many rows. */
function isHeavy(subjects: readonly ChosenModel[], predicted: number): boolean {
  return subjects.some(
    ({ run: { rows }, model }) =>
      rows.imported > MOST_LIGHT_ROWS ||
      Math.min(predicted, rows.prepared) * model.bytes > MOST_LIGHT_ROW_BYTES,
  );
}

/** Heavy work is a job on all cores, unless another job has them. */
function work<Result>(
  core: Core,
  title: string,
  wantsJob: boolean,
  run: (job: Job) => Promise<Result>,
): Promise<Result> {
  return wantsJob && !core.isBusy ? core.viewJob(title, run) : run(core.scheduler.sideJob());
}

export const diagnosticsHandlers: Handlers<keyof typeof diagnosticsRequests> = {
  'diagnostics.models': diagnoseModels,
  'diagnostics.boosting': diagnoseBoosting,
  'diagnostics.slices': diagnoseSlices,
};
