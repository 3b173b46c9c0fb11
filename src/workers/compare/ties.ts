import type { Standing } from '../../shared/compare/board.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { ROUNDING, type Resampled } from './interval.ts';
import { quantile } from './resamples.ts';

export type Ruling = Pick<Standing, 'verdict' | 'behind'>;

/** Either of two equal models may lead, so each is allowed half of the 5%. */
const CONFIDENCE = 0.975;

/**
 * Hsu's multiple comparisons with the best, on paired resamples. The first model is the best, and
 * is so partly by luck. So another is worse only if it trails by more standard errors than it
 * would trail the luckiest of all the others, were they all equal.
 */
export function findTies(metric: MetricName, models: Resampled[], scale: number): Ruling[] {
  if (models.length === 1) return [{ verdict: 'best', behind: null }];
  const sign = metrics[metric].better === 'lower' ? 1 : -1;
  const usable = [...models[0].replicates.keys()].filter((resample) =>
    models.every(({ replicates }) => Number.isFinite(replicates[resample])),
  );
  if (usable.length === 0) return models.map(() => ({ verdict: null, behind: null }));
  const luck = models.map(({ replicates }) => {
    const losses = new Float64Array(usable.map((resample) => sign * replicates[resample]));
    const mean = losses.reduce((sum, loss) => sum + loss, 0) / losses.length;
    return losses.map((loss) => loss - mean);
  });
  const rounding = Math.abs(models[0].score) * ROUNDING;

  return models.map(({ score }, place): Ruling => {
    if (place === 0) return { verdict: 'best', behind: null };
    const own = luck[place];
    const worst = new Float64Array(own.length);
    const errors = luck.map((other) => {
      let squares = 0;
      for (let i = 0; i < own.length; i++) squares += (own[i] - other[i]) ** 2;
      const error = Math.sqrt(squares / own.length);
      if (error <= rounding) return 0;
      for (let i = 0; i < own.length; i++) {
        worst[i] = Math.max(worst[i], (own[i] - other[i]) / error);
      }
      return error;
    });
    const margin = quantile(worst.sort(), CONFIDENCE) * errors[0] * scale;
    const by = Math.abs(score - models[0].score);
    return { verdict: by <= margin + rounding ? 'tie' : 'worse', behind: { by, margin } };
  });
}
