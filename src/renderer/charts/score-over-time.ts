import { metricOf } from '../../shared/experiment.ts';
import { lossOf, metrics } from '../../shared/metrics.ts';
import type { Run } from '../../shared/results.ts';
import { familyOf } from '../components/families.ts';
import { axis, frame, trialTip, type ChartOptions, type Series } from './frame.ts';
import type { ChartTheme } from './theme.ts';

/** Beyond this ratio of worst to best, a linear axis would flatten the scores that matter. */
const WIDE_RANGE = 30;

function seriesOf(run: Run, seconds: number, theme: ChartTheme): [Series[], number[]] {
  const metric = metricOf(run.experiment);
  const marks = run.trials
    .toSorted((a, b) => a.finishedAt - b.finishedAt)
    .flatMap((trial) => {
      const scores = trial.validation ?? trial.train;
      const score = scores?.[metric];
      return score === undefined ? [] : [{ trial, score, loss: lossOf(scores, metric) }];
    });

  const records: number[][] = [];
  let lowest = Infinity;
  for (const { trial, score, loss } of marks) {
    if (loss < lowest) records.push([trial.finishedAt, score]);
    lowest = Math.min(lowest, loss);
  }
  const best = records.at(-1);
  if (best) records.push([Math.max(seconds, best[0]), best[1]]);

  const series: Series[] = [
    {
      type: 'line',
      name: 'Best so far',
      step: 'end',
      z: 1,
      silent: true,
      showSymbol: false,
      lineStyle: { color: theme.inkFaint, width: 1, type: 'dashed' },
      data: records,
    },
  ];
  for (const [learner, own] of Map.groupBy(marks, ({ trial }) => trial.learner)) {
    series.push({
      type: 'scatter',
      name: familyOf(learner).label,
      symbol: familyOf(learner).symbol,
      symbolSize: 9,
      itemStyle: { color: theme.colourOf(learner), opacity: 0.9 },
      data: own.map(({ trial, score }) => ({
        value: [trial.finishedAt, score],
        tip: trialTip(trial, run.experiment, metric),
      })),
    });
  }
  return [series, marks.map(({ score }) => score)];
}

/** Each trial's score at the time that it finished, with a line for the best so far. */
export function scoreOverTime(
  run: Run | undefined,
  seconds: number,
  theme: ChartTheme,
): ChartOptions {
  const [series, scores] = run ? seriesOf(run, seconds, theme) : [[], []];
  const least = Math.min(...scores);
  const isWide = least > 0 && Math.max(...scores) > least * WIDE_RANGE;
  const scoreAxis = axis(run ? metrics[metricOf(run.experiment)].label : '', theme);
  return {
    ...frame(theme),
    xAxis: { ...axis('Seconds', theme), type: 'value', min: 0, max: seconds },
    yAxis: isWide ? { ...scoreAxis, type: 'log' } : { ...scoreAxis, type: 'value', scale: true },
    series,
  };
}
