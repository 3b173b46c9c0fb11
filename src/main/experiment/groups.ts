import { gridOf, type Experiment } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { expandGrid } from '../../shared/learners/grid.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';

/** Settings that one run of a learner scores together. */
export interface Group {
  /** The index in the experiment's `learners`. */
  search: number;
  learner: LearnerName;
  settings: Setting[];
}

/** The most that one group's out-of-fold predictions may take. */
const MOST_PREDICTION_BYTES = 512 * 2 ** 20;

/** In the experiment's order, except that settings with the same bins follow each other. */
export function planGroups(experiment: Experiment, rows: number): Group[] {
  const mostSettings = Math.ceil(MOST_PREDICTION_BYTES / (rows * 8));
  return experiment.learners.flatMap((search, index) => {
    const { sharedAcross } = describeLearner(search.learner);
    const settings = expandGrid(search.learner, gridOf(search, experiment.split.folds));
    const byBins = [...Map.groupBy(settings, ({ maxBins }) => maxBins).values()].flat();
    const runs = Map.groupBy(byBins, (setting) =>
      JSON.stringify(Object.entries(setting).filter(([name]) => !sharedAcross.includes(name))),
    );
    return [...runs.values()]
      .flatMap((run) => [...Map.groupBy(run, (_, at) => Math.floor(at / mostSettings)).values()])
      .map((run) => ({ search: index, learner: search.learner as LearnerName, settings: run }));
  });
}
