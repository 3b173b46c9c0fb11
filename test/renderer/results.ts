import { resolveExperiment } from '../../src/shared/experiment.ts';
import type { Setting } from '../../src/shared/learners/description.ts';
import type { ModelSummary, Run, Trial } from '../../src/shared/results.ts';
import type { ChartTheme } from '../../src/renderer/charts/theme.ts';

export const theme: ChartTheme = {
  font: 'font',
  surface: 'surface',
  line: 'line',
  lineStrong: 'strong line',
  ink: 'ink',
  inkFaint: 'faint ink',
  accent: 'accent',
  isDark: false,
  colourOf: (family) => `colour of ${family}`,
};

/** A trial whose training error is half its validation error. Without a score, it failed. */
export function trial(
  learner: string,
  params: Setting,
  rmse: number | null,
  finishedAt = 1,
): Trial {
  return {
    id: finishedAt,
    search: 0,
    learner,
    params,
    error: rmse === null ? 'It overflowed.' : null,
    train: rmse === null ? null : { rmse: rmse / 2 },
    validation: rmse === null ? null : { rmse, r2: 1 - rmse / 100 },
    seconds: 1,
    finishedAt,
  };
}

export function model(learner: string, scores: Partial<ModelSummary>): ModelSummary {
  const unscored = { train: {}, validation: null, test: null };
  return {
    id: 1,
    name: learner,
    learner,
    params: {},
    seconds: 1,
    members: [],
    ...unscored,
    ...scores,
  };
}

export function run(trials: Trial[], experiment: object = {}): Run {
  return {
    id: 1,
    name: 'Run',
    startedAt: '2020-01-01T00:00:00Z',
    status: 'finished',
    dataset: 1,
    experiment: resolveExperiment({ target: 'y', ...experiment }),
    rows: { imported: 10, prepared: 10, train: 8, test: 2 },
    warnings: [],
    trials,
    models: [],
  };
}
