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

/** How far marks are drawn. A small slice's wild score must not flatten those that can be trusted. */
function reachOf(
  { models, slices }: Pick<Slicing, 'models' | 'slices'>,
  metric: MetricName,
): { trusted: number[]; least: number; most: number } {
  const large = slices.flatMap((slice) => slice.models.filter((own) => own && !own.isSmall));
  const trusted = [...models, ...large].flatMap((own) => own?.scores[metric] ?? []);
  const [low, high] = [Math.min(...trusted), Math.max(...trusted)];
  if (large.length <= models.length || !(high > low))
    return { trusted, least: -Infinity, most: Infinity };
  const reach = (high - low) / 2;
  return {
    trusted,
    least: Math.max(low - reach, low > 0 ? low / 10 : -Infinity),
    most: high + reach,
  };
}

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
  const { trusted, least, most } = reachOf({ models, slices }, metric);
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
      const drawn = Math.max(least, Math.min(most, score));
      return {
        value: [at, drawn],
        ...(drawn !== score && { symbol: 'arrow', symbolRotate: score > drawn ? 0 : 180 }),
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

  const labels = slices.map(({ label }) => label);
  return {
    ...frame(theme),
    xAxis: [
      labelledAxis(column ?? '', labels, theme, { room }),
      { type: 'value', show: false, min: 0, max: 1 },
    ],
    yAxis: scoreAxis(metric, trusted, theme),
    series,
  };
}
