import { usualSearches, type Experiment } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import { taskMetrics, type MetricName } from '../../shared/metrics.ts';
import { nameOf, whyUnsuited, type Search } from '../../shared/search.ts';
import { needsColumn } from '../../shared/split.ts';
import { isBlend } from '../../shared/stack.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { TargetSurvey } from '../../shared/target-survey.ts';
import type { Task } from '../../shared/task.ts';
import { suitSetting, suitSpace } from './task-choices.ts';

/** As a run would settle it. Undefined while that waits on the survey. */
export function taskOf(
  { task, categorical }: Pick<Experiment, 'task' | 'categorical'>,
  target: ColumnShape | undefined,
  survey: TargetSurvey | null,
): Task | undefined {
  if (!target) return undefined;
  if (target.type === 'text') return 'classification';
  if (task) return task;
  if (target.type === 'boolean' || categorical.includes(target.name)) return 'classification';
  if (!survey) return undefined;
  return survey.classes && survey.classes.length <= 2 ? 'classification' : 'regression';
}

/** The change to another target, which drops all that was chosen for the old one's values. */
export function retarget(draft: Experiment, target: string): Partial<Experiment> {
  if (draft.target === target || draft.target === '') return { target };
  const { split, selection, classWeights } = draft;
  return {
    target,
    task: undefined,
    targetTransform: 'none',
    round: false,
    positive: undefined,
    classWeights: Array.isArray(classWeights) ? 'none' : classWeights,
    split: needsColumn(split) ? split : { ...split, by: undefined },
    selection: selection && { ...selection, threshold: undefined },
  };
}

export function suits(learner: string, task: Task): boolean {
  return describeLearner(learner).tasks.includes(task);
}

/** A search that cannot do the task gives way to the usual one that does nothing else. */
function suitSearches(searches: Search[], task: Task): Search[] {
  const suited = searches.filter((search) => whyUnsuited(search, task) === null);
  const isLacking = searches.some((search) => !search.optional && !suited.includes(search));
  if (!isLacking) return suited;
  const standIns = usualSearches().filter(
    ({ learner }) =>
      describeLearner(learner).tasks.every((each) => each === task) &&
      !suited.some((search) => search.learner === learner),
  );
  return [...standIns, ...suited];
}

function suitLearner<Otherwise>(
  learner: string,
  params: Setting,
  task: Task,
  otherwise: Otherwise,
): { learner: string | Otherwise; params: Setting } {
  if (!suits(learner, task)) return { learner: otherwise, params: {} };
  return { learner, params: suitSetting(learner, params, task) };
}

/** A stack that is left with too few of its members takes all the models instead. */
function suitMembers(members: string[] | undefined, names: string[]): string[] | undefined {
  const kept = members?.filter((name) => names.includes(name));
  return kept && (kept.length >= 2 || kept.length === members?.length) ? kept : undefined;
}

/**
 * The draft without what a run would refuse for this task and these classes. The draft itself
 * keeps it all, so that a look at the other task loses nothing.
 */
export function suitToTask(
  draft: Experiment,
  settled: Task | undefined,
  survey: TargetSurvey | null,
): Experiment {
  const task = settled ?? 'regression';
  const isNumber = task === 'regression';
  const labels = isNumber ? [] : survey?.classes?.map(({ label }) => label);
  const isClass = (label: string): boolean => labels?.includes(label) ?? true;
  const learners = suitSearches(draft.learners, task).map((search) => suitSpace(search, task));
  const names = learners.map(nameOf);
  const { metric, positive, classWeights, selection } = draft;
  const isWeighed =
    !isNumber || (classWeights === 'balanced' && learners.some(({ bands }) => bands));
  const hasPositive = positive !== undefined && isClass(positive) && (labels?.length ?? 2) <= 2;
  const isRanked = !metric || (taskMetrics[task] as readonly MetricName[]).includes(metric);

  return {
    ...draft,
    task: settled,
    metric: isRanked ? metric : undefined,
    targetTransform: isNumber ? draft.targetTransform : 'none',
    round: isNumber && draft.round,
    positive: hasPositive ? positive : undefined,
    classWeights: !isWeighed
      ? 'none'
      : Array.isArray(classWeights)
        ? classWeights.filter(({ label }) => isClass(label))
        : classWeights,
    learners,
    selection: selection && {
      ...selection,
      ...(!isRanked && { threshold: undefined }),
      ...(selection.learner && suitLearner(selection.learner, selection.params, task, undefined)),
    },
    stack: draft.stack.map((stack) => ({
      ...stack,
      members: suitMembers(stack.members, names),
      ...(!isBlend(stack.learner) && suitLearner(stack.learner, stack.params, task, 'blend')),
    })),
  };
}
