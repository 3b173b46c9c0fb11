import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, extname, resolve } from 'node:path';
import { PROJECT_EXTENSION } from '../../shared/bridge.ts';
import { InputError } from '../../shared/errors.ts';
import type { SharedCopy } from '../../shared/project/requests.ts';
import type { Copying } from '../project/copying.ts';
import { hasProjectHeader } from '../project/header.ts';
import { isOpenElsewhere } from '../project/locked-file.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { fileIsThere } from '../project/staged-file.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import { isSameFile } from './file-identity.ts';
import type { Checked } from './handlers.ts';

const REPORT_MILLISECONDS = 100;

/** The one copy that a core may be writing. */
const underWay = new WeakMap<Core, AbortController>();

export function moveProject(core: Core, input: Checked<'project.move'>): Promise<{ path: string }> {
  const project = core.requireProject();
  const from = project.path;
  const given = resolve(dirname(from), input.path.replace(/^~(?=[/\\])/, homedir));
  const hasExtension = extname(given).toLowerCase() === `.${PROJECT_EXTENSION}`;
  const path = hasExtension ? given : `${given}.${PROJECT_EXTENSION}`;
  // What the user agreed to replace was the file of the very name that they gave.
  const replaces = input.replaces && hasExtension;

  return core.exclusively(async () => {
    if (existsSync(from) && isSameFile(path, from)) return { path: from };
    try {
      await copy(core, path, replaces, (target, copying) => project.moveTo(target, copying));
    } finally {
      // Another process can take the file in the moment in which it is renamed.
      if (!project.isOpen) core.switchTo(null);
    }
    if (!existsSync(from)) core.recent?.forget(from);
    core.recent?.add(project.path);
    core.emitState();
    return { path: project.path };
  });
}

export function shareProject(core: Core, input: Checked<'project.share'>): Promise<SharedCopy> {
  const project = core.requireProject();
  return copy(core, input.path, input.replaces, (target, copying) =>
    project.share(target, !input.withoutData, copying),
  );
}

export function stopCopying(core: Core): null {
  underWay.get(core)?.abort();
  return null;
}

async function copy<Result>(
  core: Core,
  path: string,
  replaces: boolean,
  write: (target: string, copying: Copying) => Promise<Result>,
): Promise<Result> {
  if (underWay.has(core)) throw new InputError('Cairn is still writing another copy. Wait for it.');
  const project = core.requireProject();
  const checkPlace = (): boolean => checkDestination(path, project, replaces);
  const target = checkPlace() ? realpathSync(path) : resolve(path);

  let reportedAt = -Infinity;
  const onProgress = (fraction: number): void => {
    if (performance.now() - reportedAt < REPORT_MILLISECONDS) return;
    reportedAt = performance.now();
    core.emit({ type: 'copy', fraction });
  };
  const stopping = new AbortController();
  underWay.set(core, stopping);
  try {
    onProgress(0);
    return await write(target, { signal: stopping.signal, onProgress, checkPlace });
  } finally {
    underWay.delete(core);
    core.emit({ type: 'copy', fraction: null });
  }
}

/** Gives whether there is a file to replace. */
function checkDestination(path: string, project: ProjectFile, replaces: boolean): boolean {
  refuseDestination(path, project, {}, { mayBeProject: true });
  const refuse = (why: string): InputError => new InputError(`Cannot write ${path}: ${why}`);
  if (path !== path.trimEnd()) throw refuse('a project’s name cannot end in a space.');
  if (path.endsWith('-journal') && existsSync(path.slice(0, -'-journal'.length))) {
    throw refuse('that name belongs to the journal of another file. Choose another.');
  }
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) return false;
  if (!existing.isFile()) throw refuse('it is a pipe or a device. Choose a file.');
  if (!replaces) throw fileIsThere(path);
  if (hasProjectHeader(path) && isOpenElsewhere(path)) {
    throw refuse('it is a project that is open in another Cairn. Choose another file.');
  }
  return true;
}
