import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainFileError, InputError } from '../../../shared/errors.ts';
import type { Experiment } from '../../../shared/experiment.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Core } from '../../api/core.ts';
import { importInputs, namesFiles } from '../../api/inputs.ts';
import { ProjectFile } from '../../project/project-file.ts';
import type { CommonOptions } from './option-values.ts';
import { openOrCreate, withCore } from './with-core.ts';

export interface DataOptions extends CommonOptions {
  project?: string;
}

/**
 * Gives a command the core, and the experiment with a dataset for each input. Its files are
 * imported into `options.project`, or else into a project that is removed afterwards.
 */
export async function withExperimentData<Result>(
  options: DataOptions,
  experiment: Experiment,
  work: (core: Core, experiment: Experiment) => Promise<Result>,
): Promise<Result> {
  const workIn = (path: string): Promise<Result> =>
    withCore(options, async (core) => work(core, await loadInputs(core, path, experiment)));
  if (options.project !== undefined) return workIn(options.project);

  refuseDatasets(experiment);
  const folder = makeFolder();
  try {
    return await workIn(join(folder, 'scratch.cairn'));
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function loadInputs(core: Core, path: string, experiment: Experiment): Promise<Experiment> {
  if (!namesFiles(experiment)) {
    core.switchTo(ProjectFile.open(path));
    return experiment;
  }
  const project = openOrCreate(core, path);
  return core.exclusively(() =>
    core.scheduler.runJob('import', 'Importing the data', (job) =>
      project.transaction(() => importInputs(job, project, experiment)),
    ),
  );
}

function refuseDatasets({ data }: Experiment): void {
  for (const [name, { dataset }] of Object.entries(data)) {
    if (dataset === undefined) continue;
    throw new InputError(
      `The experiment's ${name} is the dataset ${quoted(dataset)} of a project. ` +
        `Add --project P, or --data ${name}=FILE.`,
    );
  }
}

function makeFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'cairn-project-'));
  } catch (error) {
    throw explainFileError(error, 'write', tmpdir());
  }
}
