import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Run, RunStatus } from '../../shared/results.ts';
import { counted } from '../../shared/wording.ts';

const ENDINGS: Partial<Record<RunStatus, string>> = {
  cancelled: 'was cancelled',
  interrupted: 'was interrupted when Cairn closed',
  failed: 'failed',
};

/** What became of a run that did not finish; null for any other. */
export function describeEnding({ name, status, trials, models }: Run): string | null {
  const ending = ENDINGS[status];
  if (!ending) return null;
  if (trials.length + models.length === 0) return `“${name}” ${ending} before any trial finished.`;
  const kept = `${counted(trials.length, 'trial')} and ${counted(models.length, 'model')}`;
  return `“${name}” ${ending}. What it had finished is kept: ${kept}.`;
}

export function describeRows({ experiment, rows }: Run): string {
  const { folds } = experiment.split;
  return [
    `Predicting ${experiment.target}`,
    counted(rows.train, 'training row') + (folds > 0 ? ` in ${folds} folds` : ''),
    rows.test > 0 ? counted(rows.test, 'test row') : 'no test rows',
  ].join(' · ');
}

export function describeDirection(metric: MetricName): string {
  return `${metrics[metric].better} is better`;
}
