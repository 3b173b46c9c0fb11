import { experimentSchema, resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import { gridOf, type Search } from '../../shared/search.ts';
import { expandGrid } from '../../shared/learners/grid.ts';
import { readValue, type Parameter, type Scalar } from '../../shared/parameters.ts';
import { refusalOf } from '../state/checks.ts';

/** What a field says when the schema refuses its value, by its path in the experiment. */
const FIELD_RULES = new Map([
  ['split.folds', 'Folds must be 0, or a whole number from 2 to 100.'],
  ['split.test', 'The test share must be from 0 to 90%.'],
  ['budget', 'The time limit must be a number of seconds above 0, or empty.'],
  ['seed', 'The seed must be a whole number from 0 to 4,294,967,295.'],
  ['learners', 'Switch on at least one learner.'],
]);

export interface Plan {
  settings: number;
  /** Each setting on each fold, then the best of each search on all the training rows. */
  fits: number;
  /** Why the experiment cannot run, as far as can be told without the data. */
  problem: string | null;
  fieldProblems: Map<string, string>;
}

export function planSearch(
  search: Search,
  folds: number,
): { settings: number; problem: string | null } {
  let settings = 0;
  const problem = refusalOf(() => {
    settings = expandGrid(search.learner, gridOf(search, folds)).length;
  });
  return { settings, problem };
}

export function planExperiment(experiment: Experiment): Plan {
  const fieldProblems = new Map<string, string>();
  for (const issue of experimentSchema.safeParse(experiment).error?.issues ?? []) {
    const path = issue.path.join('.');
    fieldProblems.set(path, FIELD_RULES.get(path) ?? issue.message);
  }
  const { folds } = experiment.split;
  const settings = experiment.learners
    .map((search) => planSearch(search, folds).settings)
    .reduce((sum, count) => sum + count, 0);
  return {
    settings,
    fits: settings * folds + experiment.learners.length,
    problem: [...fieldProblems.values()].at(0) ?? refusalOf(() => resolveExperiment(experiment)),
    fieldProblems,
  };
}

/** Values typed with commas, semicolons or spaces between them. */
export function readValues(parameter: Parameter, text: string): Scalar[] {
  return text
    .split(/[\s,;]+/)
    .filter((word) => word !== '')
    .map((word) => readValue(parameter, word));
}

/** The search with other values for one parameter. With none, the parameter keeps its default. */
export function withValues(search: Search, folds: number, name: string, values: Scalar[]): Search {
  const axes = Object.entries({ ...gridOf(search, folds), [name]: values });
  return { ...search, grid: Object.fromEntries(axes.filter(([, axis]) => axis.length > 0)) };
}
