import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { listFiles } from '../import/folders.ts';
import { hasProjectHeader } from '../project/header.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { isSameFile } from './file-identity.ts';

/** Files and folders that must survive, by what completes "it is …". */
export type Sources = Record<string, readonly string[]>;

/** Refuses a place where a result cannot go, or would destroy what it was made from. */
export function refuseDestination(
  path: string,
  project: ProjectFile | null,
  sources: Sources = {},
  { mayBeProject = false } = {},
): void {
  const refuse = (what: string): InputError =>
    new InputError(`Cannot write ${path}: it is ${what}. Choose another file.`);
  const isAmong = (files: string[]): boolean => files.some((file) => isSameFile(file, path));

  if (project && isAmong([project.path, `${project.path}-journal`])) throw refuse('the project');
  for (const [what, paths] of Object.entries(sources)) {
    if (isAmong(paths.flatMap(filesIn))) throw refuse(what);
  }
  if (
    project &&
    isAmong(project.datasets.list().flatMap(({ files }) => files.filter(existsSync)))
  ) {
    throw refuse('a table that the project was imported from');
  }
  if (!mayBeProject && hasProjectHeader(path)) throw refuse('a Cairn project');

  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw refuse('a folder');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** A path that can no longer be listed stands for itself. */
function filesIn(path: string): string[] {
  try {
    return listFiles([path]).files;
  } catch {
    return [path];
  }
}
