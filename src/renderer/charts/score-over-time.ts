import { metricOf } from '../../shared/experiment.ts';
import { lossOf } from '../../shared/metrics.ts';
import { rank, type Run } from '../../shared/results.ts';
import { entrantOf } from '../results/entrants.ts';
import { axis, frame, type ChartOptions, type Series } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { scoreAxis, thinned, trialTip } from './trial-marks.ts';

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
  const drawn = new Set(
    thinned(
      rank(
        marks.map(({ trial }) => trial),
        metric,
      ),
    ),
  );
  const shown = marks.filter(({ trial }) => drawn.has(trial));
  for (const [entrant, own] of Map.groupBy(shown, ({ trial }) => entrantOf(run, trial))) {
    series.push({
      type: 'scatter',
      name: entrant.label,
      symbol: entrant.symbol,
      symbolSize: shown.length > 200 ? 6 : 9,
      itemStyle: { color: theme.colourOf(entrant), opacity: 0.9 },
      data: own.map(({ trial, score }) => ({
        value: [trial.finishedAt, score],
        tip: trialTip(trial, run, metric),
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
  return {
    ...frame(theme),
    xAxis: { ...axis('Seconds', theme), type: 'value', min: 0, max: seconds },
    yAxis: run ? scoreAxis(metricOf(run.experiment), scores, theme) : { type: 'value' },
    series,
  };
}
