import { metrics, type MetricName } from '../metrics.ts';
import type { Cell } from '../table.ts';
import type { Board, Standing } from './board.ts';

export const SIMPLICITY =
  'Simplest goes by kind (a constant, a formula, one tree, many trees or a network, a stack), ' +
  'then by size.';

/** "log loss", but "RMSE". */
export function nameInSentence(metric: MetricName): string {
  const { label } = metrics[metric];
  return /[a-z]/.test(label) ? label.toLowerCase() : label;
}

export function describeVerdict({ verdict, isSimplest }: Standing): string {
  return (verdict ?? '') + (isSimplest ? ', simplest' : '');
}

// prettier-ignore
const HEADINGS = [
  'cohort', 'model', 'run', 'learner', 'metric',
  'validation', 'validation_low', 'validation_high', 'corrected',
  'verdict', 'simplest', 'behind', 'margin',
  'train', 'gap', 'test', 'test_low', 'test_high',
  'seconds', 'bytes', 'starred', 'note',
];

/** The headings, and then a row for each model. */
export function boardTable({ metric, cohorts }: Board): Cell[][] {
  const rows = cohorts.flatMap(({ standings, corrected }, cohort) =>
    standings.map((standing) => {
      const { interval, testInterval, behind, verdict } = standing;
      return [
        ...[cohort + 1, standing.name, standing.runName, standing.learner, metric],
        ...[standing.validation, interval?.low, interval?.high],
        verdict === 'best' ? corrected?.score : null,
        ...[verdict, standing.isSimplest, behind?.by, behind?.margin],
        ...[standing.train, standing.gap, standing.test, testInterval?.low, testInterval?.high],
        ...[standing.seconds, standing.bytes, standing.isStarred, standing.note],
      ].map((cell) => cell ?? null);
    }),
  );
  return [HEADINGS, ...rows];
}
