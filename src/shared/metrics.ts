import type { Task } from './task.ts';

export const taskMetrics = {
  regression: ['rmse', 'mse', 'mae', 'rmsle', 'r2'],
  classification: ['logloss', 'accuracy', 'precision', 'recall', 'f1', 'auc'],
} as const satisfies Record<Task, string[]>;

export const metricNames = [...taskMetrics.regression, ...taskMetrics.classification] as const;

export const defaultMetrics = { regression: 'rmse', classification: 'logloss' } as const;

export type MetricName = (typeof metricNames)[number];

/** A metric is absent where it has no value: RMSLE on negative targets, R² or AUC on constant ones. */
export type Scores = Partial<Record<MetricName, number>>;

export interface MetricDescription {
  label: string;
  help: string;
  better: 'lower' | 'higher';
}

export const metrics: Record<MetricName, MetricDescription> = {
  rmse: {
    label: 'RMSE',
    help: 'The typical error in the target’s units, with large errors counting more.',
    better: 'lower',
  },
  mse: { label: 'MSE', help: 'The mean of the squared errors.', better: 'lower' },
  mae: { label: 'MAE', help: 'The mean size of an error, in the target’s units.', better: 'lower' },
  rmsle: {
    label: 'RMSLE',
    help: 'The typical relative error: RMSE on log(1 + value), a negative prediction counting as 0.',
    better: 'lower',
  },
  r2: {
    label: 'R²',
    help: 'The share of the target’s variance explained: 1 is perfect, 0 no better than the mean.',
    better: 'higher',
  },
  logloss: {
    label: 'Log loss',
    help: 'How surprised the model is by the true classes. Being sure and wrong costs most.',
    better: 'lower',
  },
  accuracy: {
    label: 'Accuracy',
    help: 'The share of rows given their true class.',
    better: 'higher',
  },
  precision: {
    label: 'Precision',
    help: 'Of the rows called positive, the share that are. With more classes, the mean over them.',
    better: 'higher',
  },
  recall: {
    label: 'Recall',
    help: 'Of the positive rows, the share that are found. With more classes, the mean over them.',
    better: 'higher',
  },
  f1: {
    label: 'F1',
    help: 'The harmonic mean of precision and recall. With more classes, the mean over them.',
    better: 'higher',
  },
  auc: {
    label: 'AUC',
    help: 'The chance that a row of a class is ranked above a row of another: 0.5 is guessing.',
    better: 'higher',
  },
};

/** Lower is better, whatever the metric; a score that is lacking is the worst. */
export function lossOf(scores: Scores | null, metric: MetricName): number {
  const score = scores?.[metric];
  if (score === undefined) return Infinity;
  return metrics[metric].better === 'lower' ? score : -score;
}

/** A metric that one of them lacks has no mean. */
export function meanScores(all: readonly Scores[]): Scores {
  const means = metricNames.map((name) => {
    const total = all.reduce((sum, scores) => sum + (scores[name] ?? NaN), 0);
    return [name, total / all.length] as const;
  });
  return Object.fromEntries(means.filter(([, mean]) => !Number.isNaN(mean)));
}
