import { targetsOf } from '../../shared/compare/scope.ts';
import { InputError } from '../../shared/errors.ts';
import type { RequestInput } from '../../shared/requests.ts';
import type { ModelSummary } from '../../shared/results.ts';
import type { Dataset } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import { chooseModel } from '../api/choose-model.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';

export type Wishes = Omit<RequestInput<'report.save'>, 'path'>;

/** What a report is about: a model if there is one, or else a run, or else only the data. */
export interface Topic {
  dataset: Dataset;
  run: RunOutline | null;
  model: ModelSummary | null;
  notes: string[];
}

/** The model is the one that would predict, of the runs that are wished for. */
export function chooseTopic(project: ProjectFile, wishes: Wishes): Topic {
  const runs = narrow(project.runs.outlines(), wishes);
  const latest = runs.at(-1);
  const hasModel = runs.some(({ models }) => models.length > 0);

  if (latest && (hasModel || wishes.model !== undefined)) {
    const { run, model } = chooseModel(runs, wishes.model);
    const isPassedOver = wishes.model === undefined && latest.models.length === 0;
    const notes = isPassedOver ? [`The latest run, ${quoted(latest.name)}, has no model.`] : [];
    return { dataset: project.datasets.get(run.dataset), run, model, notes };
  }
  if (latest) {
    return { dataset: project.datasets.get(latest.dataset), run: latest, model: null, notes: [] };
  }

  const dataset = project.datasets.list().at(-1);
  if (!dataset) throw new InputError('The project has nothing to report on. Import a table first.');
  return { dataset, run: null, model: null, notes: [] };
}

function narrow(all: RunOutline[], { target, run, model }: Wishes): RunOutline[] {
  let runs = all;
  let holder = 'The project';
  if (run !== undefined) {
    runs = runs.filter(({ id }) => id === run);
    if (runs.length === 0) throw new InputError(`The project has no run ${run}.`);
    holder = quoted(runs[0].name);
  }
  if (target !== undefined) {
    const known = targetsOf(runs);
    runs = runs.filter(({ experiment }) => experiment.target === target);
    if (runs.length === 0) {
      const advice = suggest(target, known);
      throw new InputError(`${holder} has no model of ${quoted(target)}. ${advice}`);
    }
  }
  const names = runs.flatMap(({ models }) => models.map(({ name }) => name));
  if (model !== undefined && !names.includes(model)) {
    const of = target === undefined ? '' : ` of ${quoted(target)}`;
    throw new InputError(`${holder} has no model ${quoted(model)}${of}. ${suggest(model, names)}`);
  }
  return runs;
}
