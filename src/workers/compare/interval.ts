import type { Interval } from '../../shared/compare/board.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { normalQuantile, normalShare, wideningFor, Z } from './normal.ts';
import { quantile, replicate, type Resamples } from './resamples.ts';
import { influencesOf, scoreOf, totalsOf, type Tally } from './tallies.ts';

/** A model's stored predictions of one part, resampled. */
export interface Resampled {
  /** Of the whole part and all repeats, of which the tally may be a sample. */
  score: number;
  tallied: Tally;
  replicates: Float64Array;
}

/** Differences below this share of a score are rounding. */
export const ROUNDING = 1e-12;

/** A resample with less than this share of the variance has missed what makes it. */
const LEAST_SPREAD = 0.01;

export function clamp(metric: MetricName, score: number): number {
  if (metrics[metric].better === 'lower') return Math.max(0, score);
  return Math.min(1, metric === 'r2' ? score : Math.max(0, score));
}

/**
 * Efron's bias-corrected and accelerated interval, moved to the whole part's score. `scale` is the
 * whole part's spread over the sample's. Null where every resample scores the same.
 */
export function findInterval(
  metric: MetricName,
  { score, tallied, replicates }: Resampled,
  scale: number,
): Interval | null {
  const own = scoreOf(tallied);
  const sorted = replicates.filter(Number.isFinite).sort();
  if (sorted.length < replicates.length / 2) return null;
  const rounding = Math.abs(own) * ROUNDING;
  if (sorted.at(-1)! - sorted[0] <= rounding) return null;

  let below = 0;
  for (const value of sorted)
    below += Math.abs(value - own) <= rounding ? 0.5 : Number(value < own);
  const bias = normalQuantile((below + 0.5) / (sorted.length + 1));
  const influences = influencesOf(tallied);
  const moment = (power: number): number =>
    influences.reduce((sum, value) => sum + value ** power, 0);
  const acceleration = moment(3) / (6 * moment(2) ** 1.5) || 0;
  const [low, high] = [-Z, Z].map((z) => {
    const share = normalShare(bias + (bias + z) / (1 - acceleration * (bias + z)));
    const reach = (quantile(sorted, share) - own) * scale * wideningFor(influences.length);
    return clamp(metric, score + reach);
  });
  return { low: Math.min(low, score), high: Math.max(high, score) };
}

/**
 * The bootstrap-t interval of a mean loss. Losses are skewed, so a sample that lacks the large ones
 * understates their spread too, and this allows for it. Null where a few units hold all the spread.
 */
export function lossInterval(
  { score, tallied }: Resampled,
  resamples: Resamples,
  scale: number,
): Interval | null {
  const [rows, loss] = totalsOf(tallied);
  const units = tallied.sums.length / 2;
  const sums = new Float64Array(units * 2);
  let spread = 0;
  for (let at = 0; at < sums.length; at += 2) {
    sums[at] = tallied.sums[at + 1] - (tallied.sums[at] * loss) / rows;
    spread += sums[at + 1] = sums[at] ** 2;
  }
  if (Math.sqrt(spread) <= loss * ROUNDING) return null;
  const finish = (totals: Float64Array): number => {
    const left = totals[1] - totals[0] ** 2 / units;
    return left > spread * LEAST_SPREAD ? totals[0] / Math.sqrt(left) : NaN;
  };
  const sorted = replicate({ size: 2, sums, finish }, resamples).filter(Number.isFinite).sort();
  if (sorted.length < resamples.length * 0.975) return null;
  const own = scoreOf(tallied);
  const [low, high] = [0.975, 0.025].map((share) => {
    const end = Math.max(0, loss - quantile(sorted, share) * Math.sqrt(spread) * scale);
    return Math.max(0, score + tallied.finish(Float64Array.of(rows, end)) - own);
  });
  return { low: Math.min(low, score), high: Math.max(high, score) };
}

/** The rows that the metric is a share of, if it is a plain share. */
export function countTries(metric: MetricName, classes: number, tallied: Tally): number | null {
  if (metric === 'accuracy') return totalsOf(tallied)[0];
  if (classes !== 2 || (metric !== 'recall' && metric !== 'precision')) return null;
  return totalsOf(tallied)[metric === 'recall' ? 1 : 2] || null;
}

/** Wilson's. A bootstrap cannot draw a mistake that it has not seen, and this allows for one. */
export function shareInterval(share: number, tries: number): Interval {
  const weight = Z ** 2 / tries;
  const centre = (share + weight / 2) / (1 + weight);
  const reach = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4) / (1 + weight);
  return { low: share > 0 ? centre - reach : 0, high: share < 1 ? centre + reach : 1 };
}
