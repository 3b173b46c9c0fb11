import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import type { Scalar } from '../../shared/parameters.ts';
import type { Search } from '../../shared/search.ts';
import type { Task } from '../../shared/task.ts';

/** By parameter: the choices that a learner of both tasks can use for only one. */
const CHOICES = new Map<string, Record<Task, Scalar[]>>([
  ['impurity', { regression: ['variance'], classification: ['gini', 'entropy'] }],
  [
    'lossType',
    {
      regression: ['squared', 'absolute', 'huber', 'poisson'],
      classification: ['logistic', 'softmax'],
    },
  ],
]);

/** What its learner does: on bands it classifies, whatever the target. */
export function taskOfSearch({ bands }: Search, task: Task): Task {
  return bands ? 'classification' : task;
}

/** A parameter that depends on such a choice goes with it. */
export function choiceSuits(learner: string, name: string, value: Scalar, task: Task): boolean {
  const { tasks, parameters } = describeLearner(learner);
  if (tasks.length === 1) return true;
  const other = task === 'regression' ? 'classification' : 'regression';
  const only = parameters[name]?.only;
  if (only && !choiceSuits(learner, only.name, only.value, task)) return false;
  return !CHOICES.get(name)?.[other].includes(value);
}

export function suitSetting(learner: string, setting: Setting, task: Task): Setting {
  return Object.fromEntries(
    Object.entries(setting).filter(([name, value]) => choiceSuits(learner, name, value, task)),
  );
}

export function suitSpace(search: Search, target: Task): Search {
  const { learner, grid, ranges } = search;
  const task = taskOfSearch(search, target);
  const lists = Object.entries(grid ?? {})
    .map(
      ([name, all]) =>
        [name, all.filter((value) => choiceSuits(learner, name, value, task))] as const,
    )
    .filter(([, values]) => values.length > 0);
  const spans = Object.entries(ranges ?? {}).filter(([name, { min }]) =>
    choiceSuits(learner, name, min, task),
  );
  return {
    ...search,
    ...(grid && { grid: Object.fromEntries(lists) }),
    ...(ranges && { ranges: Object.fromEntries(spans) }),
  };
}
