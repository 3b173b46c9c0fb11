import { Cancelled, InputError } from '../../shared/errors.ts';
import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Run } from '../../shared/results.ts';
import type { Dataset } from '../../shared/table.ts';
import { prepareRun } from '../experiment/prepare.ts';
import { runSearch } from '../experiment/search.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Ending } from '../project/recording.ts';
import type { NewRun } from '../project/runs.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { RunFeed } from './run-feed.ts';
import { importDataset } from './tables.ts';

type Prepared = Awaited<ReturnType<typeof prepareRun>>;

export function saveDraft(core: Core, { experiment }: Checked<'draft.save'>): null {
  core.requireProject().saveDraft(experiment);
  return null;
}

export function runExperiment(core: Core, input: Checked<'experiment.run'>): Promise<Run> {
  const project = core.requireProject();
  const experiment = resolveExperiment(input.experiment);

  return core.exclusively(() =>
    core.scheduler.runJob('train', `Training on ${experiment.target}`, async (job) => {
      const { run, prepared } = await prepare(job, project, experiment);
      if (experiment.data.main.dataset === undefined) core.emitState();
      return search(core, job, run, prepared);
    }),
  );
}

/** An experiment that its data refuses takes the import back with it. */
async function prepare(
  job: Job,
  project: ProjectFile,
  given: Experiment,
): Promise<{ run: NewRun; prepared: Prepared }> {
  const prepareOn = async (dataset: Dataset): Promise<{ run: NewRun; prepared: Prepared }> => {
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

async function search(core: Core, job: Job, run: NewRun, prepared: Prepared): Promise<Run> {
  const recording = core.requireProject().runs.begin(run, () => feed.sendSoon());
  const feed: RunFeed = new RunFeed(
    () => recording.snapshot(),
    (current) => core.emit({ type: 'run', run: current }),
  );
  const end = (status: Ending): void => {
    try {
      recording.end(status);
    } finally {
      feed.sendNow();
    }
  };

  feed.sendNow();
  try {
    await runSearch(job, prepared, recording);
  } catch (error) {
    end(error instanceof Cancelled ? 'cancelled' : 'failed');
    throw error;
  }
  end('finished');
  return recording.snapshot();
}
