import type { LineSeriesOption } from 'echarts/charts';
import { color } from 'echarts/core';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Run, Trial } from '../../shared/results.ts';
import { formatBrief, formatScore } from '../components/format.ts';
import { PART_LABELS } from '../components/run-wording.ts';
import { tellingValues } from '../components/settings.ts';
import { detailValues } from '../results/details.ts';
import { entrantOf } from '../results/entrants.ts';
import { scoreOf, type Sweep } from '../results/sweeps.ts';
import { colourScale, type ColourScale } from './colour-scale.ts';
import { axis, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import type { AxisOption } from './tiles.ts';

/** What a chart of one search is drawn from. */
export interface SweepPlot {
  run: Run;
  sweep: Sweep;
  metric: MetricName;
}

/** A live chart is drawn again at each result, which more marks would make stutter. */
export const MOST_MARKS = 400;
export const CROSS = 'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z';

/** Beyond this ratio of worst to best, a linear axis would flatten the scores that matter. */
const WIDE_RANGE = 30;
/** A score this many times the middle half's width beyond that half is far off. */
const FENCE = 1.5;

/** Of too many, ranked best first: the best, and an even sample of the rest down to the worst. */
export function thinned<Item>(ranked: readonly Item[]): Item[] {
  if (ranked.length <= MOST_MARKS) return [...ranked];
  const kept = MOST_MARKS / 4;
  const step = (ranked.length - 1 - kept) / (MOST_MARKS - 1 - kept);
  return Array.from({ length: MOST_MARKS }, (_, at) => {
    return ranked[at < kept ? at : Math.round(kept + (at - kept) * step)];
  });
}

/** It never gives the test score, which is shown only to those who ask. */
export function trialTip(trial: Trial, run: Run, metric: MetricName): Tip {
  const values = [...tellingValues(trial, run.experiment), ...detailValues(trial.details)];
  const lines: Tip['lines'] = values.map(({ label, value }) => [label, value]);
  for (const part of ['train', 'validation'] as const) {
    const label = `${PART_LABELS[part]} ${metrics[metric].label}`;
    if (trial[part]) lines.push([label, formatScore(trial[part][metric])]);
  }
  return { title: entrantOf(run, trial).label, lines, note: trial.error ?? undefined };
}

export function scoreAxis(metric: MetricName, scores: number[], theme: ChartTheme): AxisOption {
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  const { label, better } = metrics[metric];
  const isWide =
    better === 'lower' && least > 0 && scores.some((score) => score > least * WIDE_RANGE);
  const style = axis(label, theme);
  return isWide ? { ...style, type: 'log' } : { ...style, type: 'value', scale: true };
}

/**
 * The validation score is a solid line, and the train score a dashed one with hollow marks. `last`
 * has the scores at their ends, by which their labels lean away from each other.
 */
export function partLine(
  part: 'train' | 'validation',
  last: { train?: number; validation?: number },
  colour: string,
  theme: ChartTheme,
): LineSeriesOption {
  const isTrain = part === 'train';
  const isUpper = isTrain === (last.train ?? 0) > (last.validation ?? 0);
  return {
    type: 'line',
    name: part,
    symbol: 'circle',
    symbolSize: 7,
    itemStyle: { color: isTrain ? theme.surface : colour, borderColor: colour, borderWidth: 1.5 },
    lineStyle: { color: colour, width: isTrain ? 1.5 : 2, type: isTrain ? 'dashed' : 'solid' },
    endLabel: {
      show: true,
      formatter: part,
      color: theme.inkFaint,
      fontSize: 11,
      offset: [0, isUpper ? -6 : 6],
    },
  };
}

/**
 * Shades of the search's own colour, the strongest for the best. Scores that are far off share the
 * faintest, or they would leave one shade for all that matter. `shareOf` is 1 for the best.
 */
export function scoreScale(
  ranked: readonly Trial[],
  { sweep, metric }: SweepPlot,
  theme: ChartTheme,
): ColourScale & { shareOf: (score: number) => number } {
  const at = (share: number): number =>
    ranked.length > 0 ? scoreOf(ranked[Math.floor(share * (ranked.length - 1))], metric)! : 0;
  const [best, worst] = [at(0), at(1)];
  const fence = at(0.75) + FENCE * (at(0.75) - at(0.25));
  const isClipped =
    ranked.length > 4 && fence !== best && Math.abs(fence - best) < Math.abs(worst - best);
  const end = isClipped ? fence : worst;
  const beyond = metrics[metric].better === 'lower' ? '≥ ' : '≤ ';
  const ticks = [
    (isClipped ? beyond : '') + formatBrief(end),
    formatBrief(end / 2 + best / 2),
    formatBrief(best),
  ];
  const shareOf = (score: number): number =>
    score === best ? 1 : Math.max(0, (score - end) / (best - end));

  const own = theme.colourOf(sweep.entrant);
  const faint = color.lerp(0.16, [theme.surface, own]);
  const stops = [faint, color.lerp(0.8, [theme.surface, own]), color.lerp(0.5, [own, theme.ink])];
  return {
    ...colourScale(stops, theme, { title: metrics[metric].label, ticks }, shareOf),
    shareOf,
  };
}
