import { metrics, type MetricName } from '../../shared/metrics.ts';
import { drawResamples, rescore } from './resamples.ts';
import { influencesOf, scoreOf, tally, type Scorable } from './tallies.ts';
import { dealUnits, type Units } from './units.ts';

/** A setting or a stack that might have won. `score` is of all the validated rows. */
export interface Candidate extends Scorable {
  score: number;
}

const RESAMPLES = 500;
const MOST_RIVALS_GAUGED = 8;

/**
 * Bootstrap bias correction (Tsamardinos, Greasidou and Borboudakis, 2018): each resample picks its
 * own winner, which is then scored on the rows that the resample left out. The answer is how much
 * worse those picks do there than the first candidate, the real winner. To take that difference
 * cancels the bias that a score such as R² has on fewer rows.
 *
 * The predictions are of a `share` of the rows. Each score is moved to the candidate's own, and its
 * luck is scaled to what all the rows would leave of it.
 */
export function findOptimism(
  metric: MetricName,
  candidates: Candidate[],
  units: Units,
  share: number,
  areIndependent: boolean,
): number {
  if (candidates.length < 2) return 0;
  const sign = metrics[metric].better === 'lower' ? 1 : -1;
  const clustering = areIndependent || share === 1 ? 1 : designEffect(metric, candidates, units);
  const scale = Math.sqrt(1 - (1 - share) / clustering);
  const losses = candidates.map((candidate) => {
    const tallied = tally(metric, candidate, units);
    const own = scoreOf(tallied);
    return (times: Uint8Array) =>
      sign * (candidate.score + scale * (rescore(tallied, times) - own));
  });

  const resamples = drawResamples(units.count, RESAMPLES);
  const least = new Float64Array(RESAMPLES).fill(Infinity);
  const picks = new Uint32Array(RESAMPLES);
  losses.forEach((lossOn, place) => {
    resamples.forEach((times, resample) => {
      const loss = lossOn(times);
      if (!(loss < least[resample])) return;
      least[resample] = loss;
      picks[resample] = place;
    });
  });

  const regrets = resamples
    .map((times, resample) => {
      const leftOut = times.map((count) => Number(count === 0));
      return losses[picks[resample]](leftOut) - losses[0](leftOut);
    })
    .filter(Number.isFinite);
  return Math.max(0, regrets.reduce((sum, regret) => sum + regret, 0) / regrets.length || 0);
}

/**
 * How many times larger the variance of the winner's lead is than independent rows would make it.
 * More rows of the same groups or times would take away only the independent part.
 */
function designEffect(metric: MetricName, candidates: Candidate[], units: Units): number {
  const varianceBy = (dealt: Units): number => {
    const [winner, ...rivals] = candidates
      .slice(0, MOST_RIVALS_GAUGED + 1)
      .map((candidate) => influencesOf(tally(metric, candidate, dealt)));
    let squares = 0;
    for (const rival of rivals) {
      rival.forEach((influence, unit) => (squares += (influence - winner[unit]) ** 2));
    }
    return squares;
  };
  return Math.max(1, varianceBy(units) / varianceBy(dealUnits(units.of.length, 'none')) || 1);
}
