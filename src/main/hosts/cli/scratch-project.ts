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
 * imported into `options.project`, or else into a project that is removed afterwards. Work that
 * fails takes the import back with it.
 */
export async function withExperimentData<Result>(
  options: DataOptions,
  experiment: Experiment,
  work: (core: Core, experiment: Experiment) => Promise<Result>,
): Promise<Result> {
  const workIn = (path: string): Promise<Result> =>
    withCore(options, (core) => {
      if (!namesFiles(experiment)) {
        core.switchTo(ProjectFile.open(path));
        return work(core, experiment);
      }
      const project = openOrCreate(core, path);
      return project.transaction(async () => {
        const imported = await core.exclusively(() =>
          core.scheduler.runJob('import', 'Importing the data', (job) =>
            importInputs(job, project, experiment),
          ),
        );
        return work(core, imported);
      });
    });
  if (options.project !== undefined) return workIn(options.project);

  refuseDatasets(experiment);
  const folder = makeFolder();
  try {
    return await workIn(join(folder, 'scratch.cairn'));
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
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
