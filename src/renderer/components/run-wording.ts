import type { Experiment } from '../../shared/experiment.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Part, Run, RunStatus } from '../../shared/results.ts';
import { countFolds, describeValidation } from '../../shared/split.ts';
import { counted } from '../../shared/wording.ts';

export type { Part };

export const PART_LABELS: Record<Part, string> = {
  train: 'Train',
  validation: 'Validation',
  test: 'Test',
};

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

export function describeRows({ experiment: { target, split }, rows, classes }: Run): string {
  const source = split.testData === undefined ? '' : ` from ${split.testData}`;
  return [
    `Predicting ${target}${classes ? ` (${classes.length} classes)` : ''}`,
    counted(rows.train, 'training row'),
    countFolds(split) > 0 ? describeValidation(split) : 'no validation',
    rows.test > 0 ? counted(rows.test, 'test row') + source : 'no test rows',
  ].join(' · ');
}

/** The rows by whose scores a run's settings and models are chosen. */
export function rankingPart({ experiment }: Run): 'train' | 'validation' {
  return countFolds(experiment.split) > 0 ? 'validation' : 'train';
}

/** Which rows each part's score is of, in two or three words. */
export function describeParts({ experiment: { split }, rows }: Run): Record<Part, string> {
  const isShare = split.validation !== undefined;
  let [validation, test] = [isShare ? 'held-out share' : 'held-out folds', 'untouched rows'];
  if (split.by === 'group') [validation, test] = ['held-out groups', 'unseen groups'];
  if (split.by === 'time') [validation, test] = ['later rows', 'latest rows'];
  if (split.testData !== undefined) test = 'another table';
  return {
    train: 'training rows',
    validation: countFolds(split) > 0 ? validation : 'none',
    test: rows.test > 0 ? test : 'none',
  };
}

export function describeTrial({ experiment: { split } }: Run): string {
  if (countFolds(split) === 0) return 'A trial is one setting, fitted on all the training rows.';
  return `A trial is one setting, scored on ${describeValidation(split)}.`;
}

export function omitsOutliers({ recipe }: Experiment): boolean {
  return recipe.some(({ step, rows }) => step === 'outliers' && rows === 'all');
}

/** What precision, recall and F1 are about; empty for a numeric target. */
export function describePositive({ classes }: Run): string {
  return classes?.length === 2 ? `The positive class is “${classes[1]}”.` : '';
}

export function describeDirection(metric: MetricName): string {
  return `${metrics[metric].better} is better`;
}
