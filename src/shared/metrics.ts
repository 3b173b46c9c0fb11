export const metricNames = ['rmse', 'mse', 'mae', 'rmsle', 'r2'] as const;

export type MetricName = (typeof metricNames)[number];

/** A metric is absent where it has no value: RMSLE on negative targets, R² on constant ones. */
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
};

/** Lower is better, whatever the metric; a score that is lacking is the worst. */
export function lossOf(scores: Scores | null, metric: MetricName): number {
  const score = scores?.[metric];
  if (score === undefined) return Infinity;
  return metrics[metric].better === 'lower' ? score : -score;
}
