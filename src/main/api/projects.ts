import { existsSync, mkdirSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { PROJECT_EXTENSION } from '../../shared/bridge.ts';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { experimentSchema } from '../../shared/experiment.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Responses } from '../../shared/requests.ts';
import { samples } from '../../shared/samples.ts';
import type { Dataset, Origin } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import { hasProjectHeader } from '../project/header.ts';
import { ProjectFile } from '../project/project-file.ts';
import { freeProjectPath } from '../user-folders.ts';
import type { Core } from './core.ts';
import { isSameFile } from './file-identity.ts';
import type { Checked } from './handlers.ts';
import { datasetNameOf, describeFiles, importDataset } from './tables.ts';

export function openFiles(
  core: Core,
  { paths, options, origin }: Checked<'files.open'>,
): Promise<Responses['files.open']> {
  return core.exclusively(async () => {
    if (paths.some((path) => isOpen(core, path) || isProject(path))) {
      if (paths.length > 1) throw new InputError('Open a project by itself, with no other files.');
      if (!isOpen(core, paths[0])) openProject(core, paths[0]);
      return { dataset: null };
    }

    const fill = (project: ProjectFile): Promise<Dataset> =>
      importInto(core, project, paths, options, origin);
    if (core.project) {
      const dataset = await fill(core.project);
      core.emitState();
      return { dataset: dataset.id };
    }
    return startProject(core, datasetNameOf(paths[0]), fill);
  });
}

function openProject(core: Core, path: string): void {
  // It may have gone since the list of recent projects was drawn.
  if (!existsSync(path)) core.emitState();
  core.switchTo(ProjectFile.open(path));
}

export function openSample(
  core: Core,
  { name }: Checked<'sample.open'>,
): Promise<Responses['sample.open']> {
  const sample = samples.find((candidate) => candidate.name === name);
  if (!sample) {
    const known = samples.map((candidate) => candidate.name);
    throw new InputError(`There is no sample ${quoted(name)}. ${suggest(name, known)}`);
  }
  const { title, file, target, ignore } = sample;

  return core.exclusively(() =>
    startProject(core, title, async (project) => {
      const files = [join(core.installation.samplesFolder, file)];
      const dataset = await importInto(core, project, files, {}, 'disk');
      const data = { main: { dataset: dataset.name } };
      project.saveDraft(experimentSchema.parse({ data, target, ignore, autopilot: {} }));
      return dataset;
    }),
  );
}

export function closeProject(core: Core): Promise<null> {
  return core.exclusively(() => {
    core.switchTo(null);
    return null;
  });
}

export function forgetRecent(core: Core, { path }: Checked<'recent.forget'>): null {
  core.recent?.forget(path);
  core.emitState();
  return null;
}

function isOpen(core: Core, path: string): boolean {
  return core.project !== null && isSameFile(path, core.project.path);
}

/** The name counts too, so that a damaged project is reported as one and not as a bad table. */
export function isProject(path: string): boolean {
  return extname(path).toLowerCase() === `.${PROJECT_EXTENSION}` || hasProjectHeader(path);
}

function importInto(
  core: Core,
  project: ProjectFile,
  files: string[],
  options: ImportOptions,
  origin: Origin,
): Promise<Dataset> {
  return core.scheduler.runJob('import', `Importing ${describeFiles(files)}`, (job) =>
    project.transaction(() => importDataset(job, project, files, options, origin)),
  );
}

/** The new project takes the open one's place only once it has its data. */
export async function startProject(
  core: Core,
  name: string,
  fill: (project: ProjectFile) => Promise<Dataset>,
): Promise<{ dataset: number }> {
  const path = freeProjectPath(name, core.home);
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }

  const project = ProjectFile.create(path);
  const dataset = await fill(project).catch((error: unknown) => {
    project.close();
    throw error;
  });
  core.switchTo(project);
  return { dataset: dataset.id };
}
