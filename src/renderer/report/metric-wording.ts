import { metrics, type MetricName } from '../../shared/metrics.ts';

/** As it is written within a sentence: "log loss", but "RMSE". */
export function nameMetric(metric: MetricName): string {
  return metrics[metric].label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}
