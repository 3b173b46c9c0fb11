import { metricOf, type Experiment } from '../../shared/experiment.ts';
import { formatCorrelation } from '../../shared/explore-wording.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { SelectionCurve } from '../../shared/results.ts';
import { counted } from '../../shared/wording.ts';
import { formatBrief, formatScore } from '../components/format.ts';
import { frame, type ChartOptions, type ChartSize, type Series, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { labelledAxis } from './tiles.ts';
import { partLine, scoreAxis } from './trial-marks.ts';

const MARGINS = 140;
const LEAST_LABELLED_STEP = 14;

/** The threshold is of the run's own metric, so it is drawn only when that one is on show. */
export function selectionCurve(
  { steps, chosen }: SelectionCurve,
  experiment: Experiment,
  metric: MetricName,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const { label } = metrics[metric];
  const tips = steps.map(({ name, strength, train, validation }, at): Tip => ({
    title: `${counted(at + 1, 'input')}, with ${name}`,
    lines: [
      ['Its correlation', formatCorrelation(strength)],
      [`Train ${label}`, formatScore(train[metric])],
      [`Validation ${label}`, formatScore(validation[metric])],
    ],
  }));
  const end = steps.at(-1);
  const last = { train: end?.train[metric], validation: end?.validation[metric] };
  const series = (['train', 'validation'] as const).map((part): Series => ({
    ...partLine(part, last, theme.accent, theme),
    data: steps.map((step, at) => ({ value: [at, step[part][metric] ?? NaN], tip: tips[at] })),
  }));
  const caption = { show: true, fontSize: 11, color: theme.ink };

  const threshold = metric === metricOf(experiment) ? experiment.selection?.threshold : undefined;
  if (threshold !== undefined) {
    series.push({
      type: 'line',
      name: 'threshold',
      xAxisIndex: 1,
      silent: true,
      symbolSize: 0,
      lineStyle: { color: theme.ink, width: 1, type: [2, 3] },
      data: [
        {
          value: [0, threshold],
          label: {
            ...caption,
            align: 'left',
            offset: [4, 0],
            formatter: `Threshold ${formatBrief(threshold)}`,
          },
        },
        { value: [1, threshold] },
      ],
    });
  }
  if (chosen !== null) {
    series.push({
      type: 'scatter',
      name: 'chosen',
      silent: true,
      symbolSize: 17,
      itemStyle: { color: 'transparent', borderColor: theme.ink, borderWidth: 1.5, opacity: 1 },
      label: { ...caption, position: 'top', formatter: `${chosen} chosen` },
      data: [{ value: [chosen - 1, steps[chosen - 1].validation[metric] ?? NaN] }],
    });
  }

  const room = (size.width - MARGINS) / steps.length;
  const names = steps.map(({ name }, at) => (at === 0 ? name : `+ ${name}`));
  const scores = steps.flatMap(({ validation }) => validation[metric] ?? []);
  return {
    ...frame(theme),
    grid: { top: 28, right: 56, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: [
      labelledAxis('', names, theme, { room, showsAll: room >= LEAST_LABELLED_STEP }),
      { type: 'value', show: false, min: 0, max: 1 },
    ],
    yAxis: scoreAxis(metric, scores, theme),
    series,
  };
}
