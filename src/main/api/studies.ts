import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { resolveExperiment, type DataSource, type Experiment } from '../../shared/experiment.ts';
import { planRecipe, refuseBroken } from '../../shared/steps/plan.ts';
import { findStudy, SYNTHETIC_WARNING, type Study } from '../../shared/studies.ts';
import type { Dataset } from '../../shared/table.ts';
import { writeSynthetic } from '../export/synthetic.ts';
import { importFiles } from '../import/import-files.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { startProject } from './projects.ts';
import { importDataset, sourceOf } from './tables.ts';

/** Starts a project with a study's data, and its template as the draft. */
export function openStudy(
  core: Core,
  { name, files, syntheticRows }: Checked<'study.open'>,
): Promise<{ dataset: number }> {
  const study = findStudy(name);
  const path = join(core.installation.templatesFolder, `${name}.json`);
  const template = resolveExperiment(JSON.parse(readFileSync(path, 'utf8')), path);
  const isMade = (input: string): boolean => input === 'main' && syntheticRows !== undefined;
  const lacking = study.inputs.find(
    (input) => !isMade(input.name) && !Object.hasOwn(files, input.name),
  );
  if (lacking)
    throw new InputError(`${study.title} needs its ${lacking.label.toLowerCase()}. Choose a file.`);

  const fill = async (job: Job, project: ProjectFile): Promise<Map<string, Dataset>> => {
    const datasets = new Map<string, Dataset>();
    for (const [input, { options = {} }] of Object.entries(template.data)) {
      const dataset = isMade(input)
        ? await importSynthetic(job, project, study, syntheticRows!)
        : await importDataset(job, project, files[input].paths, options, files[input].origin);
      datasets.set(input, dataset);
    }
    checkColumns(study, template, datasets);
    return datasets;
  };

  const title = syntheticRows === undefined ? study.title : `${study.title} (synthetic)`;
  return core.exclusively(() =>
    startProject(core, title, async (project) => {
      const datasets = await core.scheduler.runJob('import', `Opening ${title}`, (job) =>
        project.transaction(() => fill(job, project)),
      );
      const data = [...datasets].map(([input, dataset]): [string, DataSource] => [
        input,
        { dataset: dataset.name },
      ]);
      project.saveDraft({
        ...template,
        name: undefined,
        data: Object.fromEntries(data) as Experiment['data'],
      });
      return datasets.get('main')!;
    }),
  );
}

/** The wrong file is better refused now than found in a project of broken steps. */
function checkColumns(study: Study, { recipe }: Experiment, datasets: Map<string, Dataset>): void {
  const { name, columns } = datasets.get('main')!;
  try {
    refuseBroken(planRecipe(columns, recipe, (input) => datasets.get(input)!.columns));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const given = datasets.size > 1 ? 'These files do' : `${name} does`;
    throw new InputError(`${given} not suit ${study.title}. ${error.message}`);
  }
}

async function importSynthetic(
  job: Job,
  project: ProjectFile,
  study: Study,
  rows: number,
): Promise<Dataset> {
  const layout = study.synthetic?.layout;
  if (!layout) throw new InputError(`${study.title} has no synthetic table. Choose its files.`);
  const folder = await mkdtemp(join(tmpdir(), 'cairn-synthetic-')).catch((error: unknown) => {
    throw explainFileError(error, 'write', tmpdir());
  });
  try {
    const path = join(folder, `Synthetic ${layout}.csv`);
    await writeSynthetic(job, { layout, rows, seed: 1 }, path);
    return await project.datasets.add(sourceOf(project, [path], {}, 'synthetic'), async (sink) => {
      const imported = await importFiles(job, [path], {}, sink);
      return { ...imported, warnings: [SYNTHETIC_WARNING, ...imported.warnings] };
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
