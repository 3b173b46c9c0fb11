import type { Slicing } from '../../shared/diagnostics/results.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { formatCount } from '../../shared/wording.ts';
import type { Look } from '../components/families.ts';
import { formatScore } from '../components/format.ts';
import { drawable, frame, type ChartOptions, type ChartSize, type Series } from './frame.ts';
import { guideLine } from './model-marks.ts';
import type { ChartTheme } from './theme.ts';
import { labelledAxis } from './tiles.ts';
import { scoreAxis } from './trial-marks.ts';

const MARGINS = 80;
const MOST_MARK_GAP = 12;

/**
 * A mark for each model in each slice, hollow where the slice is too small to trust, and a dashed
 * line at the model's score on all the rows. `looks` pair up with the models.
 */
export function scoreBySlice(
  { column, models, slices }: Slicing,
  looks: readonly Look[],
  metric: MetricName,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const room = (size.width - MARGINS) / slices.length;
  const gap = Math.min(MOST_MARK_GAP, room / (models.length + 1));
  const series = models.flatMap(({ name, scores }, place): Series[] => {
    const colour = theme.colourOf(looks[place]);
    const data = slices.flatMap(({ label, models: own }, at) => {
      const score = own[place]?.scores[metric];
      if (score === undefined) return [];
      const { rows, isSmall } = own[place]!;
      const lines = [
        [column, label],
        ['Rows', formatCount(rows)],
        [metrics[metric].label, formatScore(score)],
      ];
      return {
        value: [at, score],
        itemStyle: { color: isSmall ? theme.surface : colour },
        tip: { title: name, lines, note: isSmall ? 'Too few rows to trust.' : undefined },
      };
    });
    const whole = scores[metric] ?? NaN;
    const line = guideLine(
      [0, 1].map((x) => [x, whole]),
      theme,
    );
    return [
      { ...line, xAxisIndex: 1, lineStyle: { ...line.lineStyle, color: colour } },
      {
        type: 'scatter',
        name: drawable(name),
        z: 4,
        symbol: looks[place].symbol,
        symbolSize: 9,
        symbolOffset: [(place - (models.length - 1) / 2) * gap, 0],
        itemStyle: { color: colour, borderColor: colour, borderWidth: 1.5, opacity: 1 },
        data,
      },
    ];
  });
  const all = slices.flatMap((slice) => slice.models.flatMap((own) => own?.scores[metric] ?? []));
  const labels = slices.map(({ label }) => label);
  return {
    ...frame(theme),
    xAxis: [
      labelledAxis(column ?? '', labels, theme, { room }),
      { type: 'value', show: false, min: 0, max: 1 },
    ],
    yAxis: scoreAxis(metric, all, theme),
    series,
  };
}
