import { randomUUID } from 'node:crypto';
import { InputError } from '../../shared/errors.ts';
import type { ModelOutline } from '../../shared/explain/answers.ts';
import type { ModelSummary } from '../../shared/results.ts';
import { sourcesOf } from '../../shared/steps/lineage.ts';
import { applyPlan } from '../../shared/steps/plan.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { ModelShape } from '../../workers/explain/outline.ts';
import type { Sample } from '../../workers/explain/sample.ts';
import type { SharedModel } from '../../workers/export/predictions.ts';
import type { Core } from '../api/core.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';
import { planRerun } from '../recipe/row-steps.ts';
import { share } from '../recipe/run-step.ts';
import { keyOf } from '../recipe/stage.ts';

/** What is kept of a model between the questions about it. */
interface Loaded {
  key: string;
  model: SharedModel;
  shape: ModelShape;
  inputs: ModelOutline['inputs'];
  /** Of its inputs in some training rows, once they have been read. */
  kept: { training?: Sample };
}

/** The model that is being explained. */
export interface Subject extends Loaded {
  core: Core;
  project: ProjectFile;
  run: RunOutline;
  summary: ModelSummary;
}

const latest = new WeakMap<ProjectFile, Loaded>();

export async function findSubject(core: Core, id: number): Promise<Subject> {
  const project = core.requireProject();
  const run = project.runs.outlines().find(({ models }) => models.some((each) => each.id === id));
  if (!run) throw new InputError(`The project has no model ${id}.`);
  const summary = run.models.find((each) => each.id === id)!;
  // An id alone can come back after a model has been deleted.
  const key = keyOf([id, run.startedAt, summary.bytes, summary.seconds]);
  if (latest.get(project)?.key !== key) {
    const { blob, memberBlobs } = project.models.fitted(id);
    const model = { key: randomUUID(), blob: share(blob), memberBlobs: memberBlobs.map(share) };
    const shape = await core.scheduler.quick('outlineModel', { model });
    if (shape.classes !== (run.classes?.length ?? 0)) {
      throw new InputError(`The project is damaged: ${quoted(summary.name)} is not of its run.`);
    }
    const inputs = traceInputs(project, run, shape.inputs);
    latest.set(project, { key, model, shape, inputs, kept: {} });
  }
  return { ...latest.get(project)!, core, project, run, summary };
}

/** Follows the dataset's columns through the row steps. It reads no row. */
function traceInputs(project: ProjectFile, run: RunOutline, names: string[]): Loaded['inputs'] {
  const original = project.datasets.get(run.dataset).columns;
  const planned = planRerun(original, run.experiment.recipe, project.runs.lookupsOf(run.id));
  let columns = original.map(({ name, type }) => ({ name, type, sources: [name] }));
  for (const { plan } of planned) {
    if (!plan) continue;
    const before = new Map(columns.map(({ name, sources }) => [name, sources]));
    columns = applyPlan(columns, plan, (place) => {
      const { name, type } = plan.writes![place];
      const sources = sourcesOf(plan, place).flatMap((source) => before.get(source) ?? []);
      return { name, type, sources: [...new Set(sources)] };
    });
  }
  const byName = new Map(columns.map((column) => [column.name, column]));
  return names.map((name) => {
    const column = byName.get(name);
    if (column) return column;
    throw new InputError(`The project is damaged: a model needs ${quoted(name)}, which it lacks.`);
  });
}

export function outlineOf({ shape, summary, inputs, run }: Subject): ModelOutline {
  const isStack = summary.learner === 'stack';
  const members = shape.members.map(({ learner, trees, isLinear }, place) => {
    const { name, weight } = summary.members.at(place) ?? { name: summary.name, weight: 1 };
    return { name, learner, weight, trees, isLinear };
  });
  return { inputs, members, weighing: isStack ? describeWeighing(shape, run) : null };
}

function describeWeighing({ combiner }: ModelShape, { classes }: RunOutline): string {
  if (combiner === null) return 'The prediction is the mean of the members’, with these weights.';
  if (classes) {
    return 'A learner combines the members. A weight is a member’s share of how far they move the probabilities.';
  }
  return combiner === 'linear'
    ? 'The prediction is a constant plus each member’s prediction times its weight.'
    : 'A learner combines the members. A weight is the mean slope of the prediction on a member’s.';
}

/** The named member, or else the weightiest that has what is wanted. */
export function chooseMember(
  subject: Subject,
  name: string | undefined,
  wanted: 'trees' | 'coefficients',
): { member: number; name: string } {
  const { members } = outlineOf(subject);
  const names = members.map((member) => member.name);
  if (name !== undefined && !names.includes(name)) {
    throw new InputError(
      `${quoted(subject.summary.name)} has no member ${quoted(name)}. ${suggest(name, names)}`,
    );
  }
  const chosen = members
    .filter((member) => name === undefined || member.name === name)
    .filter((member) => (wanted === 'trees' ? member.trees > 0 : member.isLinear))
    .toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .at(0);
  if (chosen) return { member: members.indexOf(chosen), name: chosen.name };
  const learners = wanted === 'trees' ? 'tree, forest and gbt' : 'linear, glm, logistic and svm';
  throw new InputError(
    `${quoted(name ?? subject.summary.name)} has no ${wanted}. Only ${learners} models do.`,
  );
}
