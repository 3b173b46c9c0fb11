import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Run } from '../../shared/results.ts';
import { formatScore } from '../components/format.ts';
import { entrantOf } from '../results/entrants.ts';
import { axis, drawable, frame, type ChartOptions, type Series } from './frame.ts';
import type { ChartTheme } from './theme.ts';

const PARTS = [
  { part: 'train', label: 'Train', opacity: 0.3 },
  { part: 'validation', label: 'Validation', opacity: 1 },
  { part: 'test', label: 'Test', opacity: 0.6 },
] as const;

/** A group of bars for each model, in its colour, with one labelled bar for each part. */
export function scoreByModel(run: Run, metric: MetricName, theme: ChartTheme): ChartOptions {
  const { models } = run;
  const parts = PARTS.filter(({ part }) => models.some((model) => model[part] !== null));
  const series = parts.map(({ part, label, opacity }): Series => ({
    type: 'bar',
    name: label,
    barMaxWidth: 16,
    barGap: '12%',
    barCategoryGap: '22%',
    label: {
      show: true,
      position: 'right',
      opacity: 1,
      fontSize: 11,
      color: part === 'validation' ? theme.ink : theme.inkFaint,
      formatter: ({ dataIndex }) => `${formatScore(models[dataIndex][part]?.[metric])} ${part}`,
    },
    data: models.map((model) => ({
      value: model[part]?.[metric],
      itemStyle: { color: theme.colourOf(entrantOf(run, model)), opacity, borderRadius: 2 },
      tip: {
        title: model.name,
        lines: parts.map((each) => [each.label, formatScore(model[each.part]?.[metric])]),
      },
    })),
  }));
  const names = axis('', theme);
  return {
    ...frame(theme),
    grid: { top: 0, right: 72, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: {
      ...axis(metrics[metric].label, theme),
      type: 'value',
      splitNumber: 3,
      splitLine: { show: false },
    },
    yAxis: {
      ...names,
      type: 'category',
      inverse: true,
      data: models.map(({ name }) => drawable(name)),
      axisLabel: { color: theme.ink, fontSize: 12, width: 110, overflow: 'truncate' },
    },
    series,
  };
}
