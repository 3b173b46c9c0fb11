import { Cancelled, InputError } from '../../shared/errors.ts';
import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Run } from '../../shared/results.ts';
import type { Dataset } from '../../shared/table.ts';
import { prepareRun, type PreparedRun } from '../experiment/prepare.ts';
import { runSearch } from '../experiment/search.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Ending, Recording } from '../project/recording.ts';
import type { NewRun } from '../project/runs.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { RunFeed } from './run-feed.ts';
import { importDataset } from './tables.ts';

interface Preparation {
  run: NewRun;
  prepared: PreparedRun;
}

export function saveDraft(core: Core, { experiment }: Checked<'draft.save'>): null {
  core.requireProject().saveDraft(experiment);
  return null;
}

export function runExperiment(core: Core, input: Checked<'experiment.run'>): Promise<Run> {
  const project = core.requireProject();
  const experiment = resolveExperiment(input.experiment);
  const feed = new RunFeed((run) => core.emit({ type: 'run', run }));
  let recording: Recording | undefined;

  const train = async (job: Job): Promise<Recording> => {
    const { run, prepared } = await prepare(job, project, experiment);
    if (experiment.data.main.dataset === undefined) core.emitState();
    recording = project.runs.begin(run, (changed) => feed.sendSoon(changed));
    feed.sendNow(recording);
    await runSearch(job, prepared, recording);
    return recording;
  };

  const end = (ended: Recording, status: Ending): Run => {
    try {
      ended.end(status);
    } finally {
      feed.sendNow(ended);
    }
    return ended.snapshot();
  };

  // The run ends after its job, so whoever hears of that can start another at once.
  return core.exclusively(() =>
    core.scheduler.runJob('train', `Training on ${experiment.target}`, train).then(
      (finished) => end(finished, 'finished'),
      (error: unknown) => {
        if (recording) end(recording, error instanceof Cancelled ? 'cancelled' : 'failed');
        throw error;
      },
    ),
  );
}

/** An experiment that its data refuses takes the import back with it. */
async function prepare(job: Job, project: ProjectFile, given: Experiment): Promise<Preparation> {
  const prepareOn = async (dataset: Dataset): Promise<Preparation> => {
    const experiment = { ...given, data: { main: { ...given.data.main, dataset: dataset.name } } };
    const prepared = await prepareRun(job, project.datasets.table(dataset.id), experiment);
    const warnings = [...new Set([...dataset.warnings, ...prepared.warnings])];
    return { run: { dataset: dataset.id, experiment, rows: prepared.rows, warnings }, prepared };
  };

  const { dataset, files = [], options = {} } = given.data.main;
  if (dataset !== undefined) return prepareOn(project.datasets.named(dataset));
  if (files.length === 0) {
    throw new InputError('The experiment names no data: data.main needs a dataset or files.');
  }
  return project.transaction(async () =>
    prepareOn(await importDataset(job, project, files, options)),
  );
}
