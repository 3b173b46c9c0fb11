import { experimentSchema, type Experiment } from '../../shared/experiment.ts';
import type { Run } from '../../shared/results.ts';
import { countFolds, type Split } from '../../shared/split.ts';
import type { Dataset } from '../../shared/table.ts';

const usual = experimentSchema.parse({ target: '' });

/** The part of a split that Autopilot may choose. */
export function foldsOf({ folds, validation, repeats }: Split): Partial<Split> {
  return { folds, validation, repeats };
}

export function hasOwnFolds(split: Split): boolean {
  const isUsual = JSON.stringify(foldsOf(split)) === JSON.stringify(foldsOf(usual.split));
  return !isUsual && countFolds(split) > 0;
}

/** Under Autopilot the searches, stacks and selection lie idle, so no slip in them may count. */
export function withoutIdleParts(draft: Experiment): Experiment {
  if (!draft.autopilot) return draft;
  return { ...draft, learners: usual.learners, stack: usual.stack, selection: undefined };
}

/** Likewise the folds, if Autopilot chooses those. */
export function withoutIdleFolds(draft: Experiment): Experiment {
  if (draft.autopilot?.validation !== 'auto') return draft;
  return { ...draft, split: { ...draft.split, ...foldsOf(usual.split) } };
}

/** What would do a run again. Null if the project no longer has its table. */
export function experimentOf(run: Run, datasets: readonly Dataset[]): Experiment | null {
  const { data } = run.experiment;
  // A dataset that has been refreshed since has another id, and one that was renamed another name.
  const dataset =
    datasets.find(({ id }) => id === run.dataset) ??
    datasets.find(({ name }) => name === data.main.dataset);
  if (!dataset) return null;
  return { ...run.experiment, data: { ...data, main: { dataset: dataset.name } } };
}
