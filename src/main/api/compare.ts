import type { compareRequests } from '../../shared/compare/requests.ts';
import { InputError } from '../../shared/errors.ts';
import type { ModelSummary } from '../../shared/results.ts';
import { quoted } from '../../shared/wording.ts';
import { drawBoard } from '../compare/board.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { ChosenModel } from './choose-model.ts';
import type { Core } from './core.ts';
import type { Checked, Handlers } from './handlers.ts';

function findModel(project: ProjectFile, id: number): ChosenModel {
  for (const run of project.runs.outlines()) {
    const model = run.models.find((each) => each.id === id);
    if (model) return { run, model };
  }
  throw new InputError(`The project has no model ${id}.`);
}

export function editModel(core: Core, { model: id, ...edit }: Checked<'model.edit'>): ModelSummary {
  const project = core.requireProject();
  const { run, model } = findModel(project, id);
  if (typeof edit.threshold === 'number' && run.classes?.length !== 2) {
    const predicted = run.classes ? `${run.classes.length} classes` : 'a number';
    throw new InputError(
      `Only a model of two classes has a threshold, and ${quoted(model.name)} predicts ${predicted}.`,
    );
  }
  // An import that failed would take the edit back with it.
  if (project.isInTransaction) {
    throw new InputError('Cairn is importing a table. Try again when it has finished.');
  }
  project.models.edit(id, edit);
  project.runs.rereadModels(run.id);
  core.emitState();
  return findModel(project, id).model;
}

export function deleteModel(core: Core, { model: id }: Checked<'model.delete'>): Promise<null> {
  const project = core.requireProject();
  return core.exclusively(() => {
    const { run } = findModel(project, id);
    project.models.delete(id);
    project.runs.rereadModels(run.id);
    core.emitState();
    return null;
  });
}

export function deleteRun(core: Core, { run }: Checked<'run.delete'>): Promise<null> {
  const project = core.requireProject();
  return core.exclusively(() => {
    project.atomically(() => {
      project.runs.delete(run);
      project.datasets.dropUnused();
    });
    core.emitState();
    return null;
  });
}

export const compareHandlers: Handlers<keyof typeof compareRequests> = {
  'compare.board': (core, scope) =>
    drawBoard(core.scheduler.sideJob(), core.requireProject(), scope),
  'model.edit': editModel,
  'model.delete': deleteModel,
  'run.delete': deleteRun,
};
