import { isLogarithmic } from '../../shared/learners/space.ts';
import { lossOf, type MetricName } from '../../shared/metrics.ts';
import type { Parameter, Scalar } from '../../shared/parameters.ts';
import { rank, type Run, type Trial } from '../../shared/results.ts';
import { isDrawn } from '../../shared/search.ts';
import { familyOf } from '../components/families.ts';
import { entrantOf, type Entrant } from './entrants.ts';

/** A parameter of which several values were tried. */
export interface Dimension {
  name: string;
  parameter: Parameter;
  /** Each once. Numbers rise. */
  values: Scalar[];
  /** Whether it was searched by orders of magnitude; undefined where its values were listed. */
  isLog?: boolean;
}

/** The trials of one entrant. */
export interface Sweep {
  entrant: Entrant;
  /** Best first. */
  scored: Trial[];
  failed: Trial[];
  /** In the learner's order. */
  dimensions: Dimension[];
  /** Its settings were drawn, so they do not line up in rows and columns. */
  isScattered: boolean;
}

export const VIEW_LABELS = { line: 'Curve', heat: 'Heat map', parallel: 'Parallel' };

export type SweepView = keyof typeof VIEW_LABELS;

export function scoreOf({ validation, train }: Trial, metric: MetricName): number | undefined {
  return (validation ?? train)?.[metric];
}

/** That with the best trial comes first. */
export function sweepsOf(run: Run, metric: MetricName): Sweep[] {
  const groups = Map.groupBy(rank(run.trials, metric), (trial) => entrantOf(run, trial));
  return [...groups].map(([entrant, trials]) => ({
    entrant,
    scored: trials.filter((trial) => lossOf(trial.validation ?? trial.train, metric) < Infinity),
    failed: trials.filter(({ error }) => error !== null),
    dimensions: dimensionsOf(entrant, trials),
    isScattered: entrant.searches.some(isDrawn),
  }));
}

function dimensionsOf({ learner, searches }: Entrant, trials: Trial[]): Dimension[] {
  return Object.entries(familyOf(learner).parameters).flatMap(([name, parameter]) => {
    const values = [...new Set(trials.flatMap(({ params }) => params[name] ?? []))];
    if (values.length < 2) return [];
    values.sort((a, b) => (a < b ? -1 : 1));
    const range = searches.map(({ ranges }) => ranges?.[name]).find(Boolean);
    return { name, parameter, values, isLog: range && isLogarithmic(learner, name, range) };
  });
}

/** The views that it has enough parameters for. The last shows the most, and is the usual one. */
export function viewsOf({ dimensions }: Sweep): SweepView[] {
  return (['line', 'heat', 'parallel'] as const).slice(0, dimensions.length);
}

/** The best of the trials that share their values of these parameters. They come best first. */
export function bestAtEach(trials: readonly Trial[], dimensions: readonly Dimension[]): Trial[] {
  const groups = Map.groupBy(havingAll(trials, dimensions), ({ params }) =>
    JSON.stringify(dimensions.map(({ name }) => params[name])),
  );
  return [...groups.values()].map(([best]) => best);
}

/** A parameter may belong to only one solver, say. */
export function havingAll(trials: readonly Trial[], dimensions: readonly Dimension[]): Trial[] {
  return trials.filter(({ params }) => dimensions.every(({ name }) => Object.hasOwn(params, name)));
}
