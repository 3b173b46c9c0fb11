import { type Experiment } from '../../shared/experiment.ts';
import { gridOf } from '../../shared/search.ts';
import { expandGrid } from '../../shared/learners/grid.ts';
import { learners } from '../../shared/learners/registry.ts';
import { countFolds } from '../../shared/split.ts';
import { refusalOf } from '../state/checks.ts';

export interface PreparationGroup {
  learners: string[];
  /** The names of the steps that any of their settings adds. */
  steps: string[];
}

/** The experiment's learners, gathered by what each adds after the recipe. */
export function preparationGroups(experiment: Experiment): PreparationGroup[] {
  const groups = new Map<string, PreparationGroup>();
  for (const [learner, description] of Object.entries(learners)) {
    const settings = experiment.learners
      .filter((search) => search.learner === learner)
      .map((search) => gridOf(search, countFolds(experiment.split)))
      .flatMap((grid) =>
        expandGrid(learner, refusalOf(() => expandGrid(learner, grid)) ? {} : grid),
      );
    if (settings.length === 0) continue;
    const added = settings.flatMap((setting) => description.preparation(setting));
    const steps = [...new Set(added.map(({ step }) => step))];
    const key = steps.join();
    groups.set(key, { steps, learners: [...(groups.get(key)?.learners ?? []), learner] });
  }
  return [...groups.values()];
}
