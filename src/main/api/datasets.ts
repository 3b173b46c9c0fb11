import { existsSync } from 'node:fs';
import { InputError } from '../../shared/errors.ts';
import type { Responses } from '../../shared/requests.ts';
import { describeLackOfRows, type Dataset, type SourceState } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import { importFiles } from '../import/import-files.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { describeFiles, sourceOf } from './tables.ts';

export function renameDataset(core: Core, input: Checked<'dataset.rename'>): Promise<null> {
  const project = core.requireProject();
  return core.exclusively(() => {
    const { id, name } = project.datasets.current(input.dataset);
    project.atomically(() => {
      project.datasets.rename(id, input.name);
      project.redirectDraft(name, input.name);
    });
    core.emitState();
    return null;
  });
}

export function removeDataset(core: Core, input: Checked<'dataset.remove'>): Promise<null> {
  const project = core.requireProject();
  return core.exclusively(() => {
    const { id, name } = project.datasets.current(input.dataset);
    project.atomically(() => {
      project.datasets.remove(id);
      project.redirectDraft(name, undefined);
    });
    core.emitState();
    return null;
  });
}

export function refreshDataset(
  core: Core,
  input: Checked<'dataset.refresh'>,
): Promise<Responses['dataset.refresh']> {
  const project = core.requireProject();
  return core.exclusively(async () => {
    const old = project.datasets.current(input.dataset);
    if (!input.from) refuseLostCopy(old);
    const { paths, origin } = input.from ?? old;
    const options = input.options ?? old.options;
    const source = sourceOf(project, paths, options, origin);
    if (project.datasets.hasFingerprint(old.id, source.fingerprint)) return { dataset: old.id };

    const title = `Reading ${describeFiles(paths)} again`;
    const { id } = await core.scheduler.runJob('import', title, (job) =>
      project.transaction(() =>
        project.datasets.replace(old, source, (sink) => importFiles(job, paths, options, sink)),
      ),
    );
    core.emitState();
    return { dataset: id };
  });
}

export function checkSource(core: Core, { dataset }: Checked<'dataset.source'>): SourceState {
  const project = core.requireProject();
  return stateOfSource(project, project.datasets.current(dataset));
}

export function stateOfSource(project: ProjectFile, dataset: Dataset): SourceState {
  if (dataset.paths.length === 0) return 'gone';
  try {
    const { fingerprint } = sourceOf(project, dataset.paths, dataset.options, dataset.origin);
    return project.datasets.hasFingerprint(dataset.id, fingerprint) ? 'unchanged' : 'changed';
  } catch (error) {
    if (error instanceof InputError) return 'gone';
    throw error;
  }
}

/** The path of a temporary copy would mean nothing to the user. */
function refuseLostCopy(dataset: Dataset): void {
  const { name, origin, paths } = dataset;
  if (paths.length === 0) throw new InputError(describeLackOfRows(dataset));
  if (origin === 'disk' || paths.every((path) => existsSync(path))) return;
  const cause = {
    paste: 'was pasted',
    upload: 'was uploaded through a browser',
    synthetic: 'is synthetic',
  }[origin];
  throw new InputError(
    `${quoted(name)} ${cause}, so there is no file to read again. Choose a file for it.`,
  );
}
