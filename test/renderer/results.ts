import { resolveExperiment } from '../../src/shared/experiment.ts';
import type { Setting } from '../../src/shared/learners/description.ts';
import type { ModelSummary, Run, Trial } from '../../src/shared/results.ts';
import type { ChartTheme } from '../../src/renderer/charts/theme.ts';

export const theme: ChartTheme = {
  font: 'font',
  surface: '#ffffff',
  line: 'line',
  lineStrong: 'strong line',
  ink: '#000000',
  inkFaint: 'faint ink',
  accent: 'accent',
  danger: 'danger',
  isDark: false,
  colourOf: ({ token }) => (token === '--series-3' ? '#d55e00' : '#3a9bdc'),
};

const { learners } = resolveExperiment({ target: 'y' });

/** In the usual experiment. */
function searchOf(learner: string): number {
  return learners.findIndex((search) => search.learner === learner);
}

/** A trial whose training error is half its validation error. Without a score, it failed. */
export function trial(
  learner: string,
  params: Setting,
  rmse: number | null,
  finishedAt = 1,
): Trial {
  return {
    id: finishedAt,
    search: searchOf(learner),
    learner,
    params,
    error: rmse === null ? 'It overflowed.' : null,
    train: rmse === null ? null : { rmse: rmse / 2 },
    validation: rmse === null ? null : { rmse, r2: 1 - rmse / 100 },
    test: rmse === null ? null : { rmse: 777 },
    details: {},
    seconds: 1,
    finishedAt,
  };
}

export function model(learner: string, given: Partial<ModelSummary>): ModelSummary {
  return {
    id: 1,
    name: learner,
    learner,
    search: searchOf(learner),
    params: {},
    train: {},
    validation: null,
    test: null,
    seconds: 1,
    details: {},
    confusion: null,
    members: [],
    bytes: 1000,
    note: '',
    isStarred: false,
    threshold: null,
    ...given,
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
    classes: null,
    selection: null,
    rows: { imported: 10, prepared: 10, train: 8, test: 2 },
    warnings: [],
    findings: [],
    autopilot: null,
    trials,
    models: [],
  };
}
