import type { Trial } from '../../shared/results.ts';
import { bestAtEach, havingAll, type Dimension } from '../results/sweeps.ts';
import { frame, type ChartOptions, type Series, type Tip } from './frame.ts';
import { parameterAxis, parameterScale } from './parameter-scale.ts';
import type { ChartTheme } from './theme.ts';
import { CROSS, partLine, scoreAxis, thinned, trialTip, type SweepPlot } from './trial-marks.ts';

/** With more values than these, their marks would hide the line. */
const MOST_LARGE_MARKS = 40;

/**
 * Lines follow the best trial at each value, and the other trials are faint marks. Where other
 * parameters were drawn as well, a line would only trace their luck, so there is none.
 */
export function scoreAgainstParameter(
  { run, sweep, metric }: SweepPlot,
  dimension: Dimension,
  theme: ChartTheme,
): ChartOptions {
  const scale = parameterScale(dimension);
  const placeOf = ({ params }: Trial): number => scale.placeOf(params[dimension.name]);
  const hasLines = !sweep.isScattered || sweep.dimensions.length === 1;
  const best = new Set(hasLines ? thinned(bestAtEach(sweep.scored, [dimension])) : []);
  const inOrder = [...best].sort((a, b) => placeOf(a) - placeOf(b));
  const others = thinned(havingAll(sweep.scored, [dimension]).filter((trial) => !best.has(trial)));

  const scores: number[] = [];
  const marks = (trials: Trial[], part: 'train' | 'validation'): { value: number[]; tip: Tip }[] =>
    trials.flatMap((trial) => {
      const score = trial[part]?.[metric];
      if (score === undefined) return [];
      scores.push(score);
      return { value: [placeOf(trial), score], tip: trialTip(trial, run, metric) };
    });
  const color = theme.colourOf(sweep.entrant);
  const end = inOrder.at(-1);
  const last = { train: end?.train?.[metric], validation: end?.validation?.[metric] };
  const lines = (['train', 'validation'] as const).map((part): Series => ({
    ...partLine(part, last, color, theme),
    ...(best.size > MOST_LARGE_MARKS && { symbolSize: 3 }),
    data: marks(inOrder, part),
  }));
  const series: Series[] = [
    ...lines,
    {
      type: 'scatter',
      name: 'other trials',
      symbolSize: hasLines ? 6 : 8,
      itemStyle: { color, opacity: hasLines ? 0.3 : 0.75 },
      data: marks(others, 'validation'),
    },
    {
      type: 'scatter',
      name: 'failed',
      yAxisIndex: 1,
      symbol: CROSS,
      symbolSize: 9,
      symbolOffset: [0, -10],
      itemStyle: { color: theme.danger },
      data: thinned(bestAtEach(sweep.failed, [dimension])).map((trial) => ({
        value: [placeOf(trial), 1],
        tip: trialTip(trial, run, metric),
      })),
    },
  ];
  return {
    ...frame(theme),
    grid: { top: 20, right: hasLines ? 48 : 16, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: parameterAxis(dimension, scale, theme),
    yAxis: [scoreAxis(metric, scores, theme), { type: 'value', show: false, min: 0, max: 1 }],
    series,
  };
}
