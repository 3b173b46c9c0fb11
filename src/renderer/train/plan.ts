import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { nameOf, settingsOf, type Search } from '../../shared/search.ts';
import { countFolds } from '../../shared/split.ts';
import type { Stack } from '../../shared/stack.ts';
import { groupSettings } from '../../shared/workload.ts';
import { refusalOf } from '../state/checks.ts';
import { findProblems, type Problems } from './problems.ts';

export interface SearchPlan {
  search: Search;
  settings: number;
  /** The settings that are scored together. A drawn search's stand for those that it will draw. */
  groups: Setting[][];
  problem: string | null;
}

export interface Plan {
  searches: SearchPlan[];
  learners: number;
  settings: number;
  /** Each setting on each fold, each model but a bag on all the rows, and held-back refits. */
  fits: number;
  /** The same, where the settings that are scored together count once. */
  runs: number;
  /** Why the experiment cannot run, as far as can be told without the data. */
  problem: string | null;
  fieldProblems: Problems;
}

const NO_CHOICE = 'With no folds, nothing can choose between settings. Give one value each.';

export function planSearch(search: Search, folds: number): SearchPlan {
  let settings: Setting[] = [];
  // More trials than the schema allows would take long to draw.
  const drawable = { ...search, trials: search.trials && Math.min(search.trials, 10_000) };
  const refusal = refusalOf(() => (settings = settingsOf(drawable, folds)));
  return {
    search,
    settings: settings.length,
    groups:
      search.method === 'bayes'
        ? settings.map((setting) => [setting])
        : groupSettings(search.learner, settings),
    problem: folds === 0 && settings.length > 1 ? NO_CHOICE : refusal,
  };
}

/** The names of the models that the searches make. */
export function modelNames(searches: readonly Search[]): string[] {
  return [...new Set(searches.map(nameOf))];
}

/** 0 if there are not two for it. */
export function countMembers({ members, best = Infinity }: Stack, searches: Search[]): number {
  const count = Math.min(best, (members ?? modelNames(searches)).length);
  return count >= 2 ? count : 0;
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function planExperiment(experiment: Experiment): Plan {
  const { learners, split, stack } = experiment;
  const fieldProblems = findProblems(experiment);
  const folds = countFolds(split);
  const searches = learners.map((search) => planSearch(search, folds));
  const settings = total(searches.map((each) => each.settings));
  const refits = stack
    .filter(({ method }) => method === 'heldBack')
    .map((each) => countMembers(each, learners));
  const finals = folds === 0 ? learners : modelNames(learners.filter(({ bag }) => !bag));
  const last = finals.length + total(refits);
  return {
    searches,
    learners: new Set(learners.map(({ learner }) => learner)).size,
    settings,
    fits: settings * folds + last,
    runs: total(searches.map(({ groups }) => groups.length)) * folds + last,
    problem: [...fieldProblems.values()].at(0) ?? refusalOf(() => resolveExperiment(experiment)),
    fieldProblems,
  };
}
