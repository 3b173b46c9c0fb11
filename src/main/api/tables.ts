import { basename, parse, resolve } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Cell, Dataset, Page } from '../../shared/table.ts';
import { counted } from '../../shared/wording.ts';
import { importFiles } from '../import/import-files.ts';
import { readPage } from '../import/read-page.ts';
import type { DatasetContents } from '../project/datasets.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import { fingerprintOf, isSameFile } from './file-identity.ts';
import type { Checked } from './handlers.ts';

export interface Inspection extends DatasetContents {
  head: Cell[][];
}

/** For a job's title. */
export function describeFiles(files: readonly string[]): string {
  return files.length === 1 ? basename(files[0]) : counted(files.length, 'file');
}

/** Besides making no sense, reading the open project as a table would release its lock. */
export function refuseProjectAsTable(project: ProjectFile, files: readonly string[]): void {
  const mistaken = files.find((file) => isSameFile(file, project.path));
  if (mistaken) throw new InputError(`${mistaken} is the project itself, not a table.`);
}

/** Imports files within the project's transaction, unless it holds them already, unchanged. */
export async function importDataset(
  job: Job,
  project: ProjectFile,
  files: string[],
  options: ImportOptions,
): Promise<Dataset> {
  refuseProjectAsTable(project, files);
  const fingerprint = fingerprintOf(files, options);
  const paths = files.map((file) => resolve(file));
  const source = { name: parse(files[0]).name, files: paths, options, fingerprint };
  return (
    project.datasets.withFingerprint(fingerprint) ??
    project.datasets.add(source, (sink) => importFiles(job, files, options, sink))
  );
}

/** What an import would read. Nothing is kept. */
export function inspectFiles(core: Core, files: string[]): Promise<Inspection> {
  return core.exclusively(() =>
    core.scheduler.runJob('import', `Reading ${describeFiles(files)}`, (job) =>
      importFiles(job, files, {}, { put: () => undefined }),
    ),
  );
}

export function readTablePage(
  core: Core,
  { dataset, ...rectangle }: Checked<'table.page'>,
): Promise<Page> {
  return readPage(core.scheduler, core.requireProject().datasets.table(dataset), rectangle);
}
