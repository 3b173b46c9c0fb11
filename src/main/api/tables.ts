import { statSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Preview } from '../../shared/receipt.ts';
import type { Dataset, Origin, Page } from '../../shared/table.ts';
import { counted } from '../../shared/wording.ts';
import { listFiles } from '../import/folders.ts';
import { importFiles, type Imported } from '../import/import-files.ts';
import { previewFiles } from '../import/preview.ts';
import { readPage } from '../import/read-page.ts';
import type { DatasetSource } from '../project/datasets.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import { fingerprintOf, isSameFile } from './file-identity.ts';
import type { Checked } from './handlers.ts';

export type Inspection = Imported;

/** For a job's title. */
export function describeFiles(files: readonly string[]): string {
  return files.length === 1 ? basename(files[0]) : counted(files.length, 'file');
}

/** Besides making no sense, reading the open project as a table would release its lock. */
export function refuseProjectAsTable(project: ProjectFile, files: readonly string[]): void {
  const mistaken = files.find((file) => isSameFile(file, project.path));
  if (mistaken) throw new InputError(`${mistaken} is the project itself, not a table.`);
}

/** A folder's whole name, or a file's without its extensions: `a.csv.gz` is `a`. */
export function datasetNameOf(path: string): string {
  const name = basename(resolve(path));
  try {
    if (statSync(path).isDirectory()) return name || 'Table';
  } catch {
    // The import says what is wrong with the path.
  }
  return parse(name.replace(/(?<=.)\.gz$|(?<=\.[a-z]{3,7})\.zip$/i, '')).name;
}

/** Where a dataset comes from, as things stand on the disk. */
export function sourceOf(
  project: ProjectFile,
  given: string[],
  options: ImportOptions,
  origin: Origin,
): DatasetSource {
  const paths = given.map((path) => resolve(path));
  const files = listFiles(given).files.map((file) => resolve(file));
  refuseProjectAsTable(project, files);
  const fingerprint = fingerprintOf(files, options);
  return { name: datasetNameOf(given[0]), origin, paths, files, options, fingerprint };
}

/** Imports files within the project's transaction, unless it holds them already, unchanged. */
export async function importDataset(
  job: Job,
  project: ProjectFile,
  paths: string[],
  options: ImportOptions,
  origin: Origin = 'disk',
): Promise<Dataset> {
  const source = sourceOf(project, paths, options, origin);
  return (
    project.datasets.withFingerprint(source.fingerprint) ??
    project.datasets.add(source, (sink) => importFiles(job, paths, options, sink))
  );
}

/** What an import would read. Nothing is kept. */
export function inspectFiles(
  core: Core,
  files: string[],
  options: ImportOptions = {},
): Promise<Inspection> {
  return core.exclusively(() =>
    core.scheduler.runJob('import', `Reading ${describeFiles(files)}`, (job) =>
      importFiles(job, files, options, { put: () => undefined }),
    ),
  );
}

export function previewTable(
  core: Core,
  { paths, options }: Checked<'files.preview'>,
): Promise<Preview> {
  if (core.project) refuseProjectAsTable(core.project, listFiles(paths).files);
  return previewFiles(core.scheduler.sideJob(), paths, options);
}

export function readTablePage(
  core: Core,
  { dataset, ...rectangle }: Checked<'table.page'>,
): Promise<Page> {
  return readPage(core.scheduler, core.requireProject().datasets.table(dataset), rectangle);
}
