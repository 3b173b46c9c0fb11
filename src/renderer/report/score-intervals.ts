import type { Interval, Standing } from '../../shared/compare/board.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { axis, drawable, frame, type ChartOptions, type Series } from '../charts/frame.ts';
import type { ChartTheme } from '../charts/theme.ts';
import type { Look } from '../components/families.ts';

export interface Ranked extends Standing {
  look: Look;
}

/** How far apart a model's two marks are, as a share of its row. */
const STAGGER = 0.17;

/** In pixels. */
export function intervalsHeight(models: number): number {
  return models * 30 + 52;
}

/** A row for each model: a solid dot for its validation score, a ring for its test score. */
export function scoreIntervals(
  ranked: readonly Ranked[],
  metric: MetricName,
  theme: ChartTheme,
): ChartOptions {
  const stagger = ranked.some(({ test }) => test !== null) ? STAGGER : 0;
  const mark = (
    score: number | null,
    interval: Interval | null,
    y: number,
    colour: string,
    isTest: boolean,
  ): Series[] => {
    if (score === null) return [];
    const ends = interval ? [interval.low, interval.high] : [];
    return [
      {
        type: 'line',
        showSymbol: false,
        lineStyle: { color: colour, width: isTest ? 1 : 2.5, cap: 'round' },
        data: ends.map((end) => [end, y]),
      },
      {
        type: 'scatter',
        z: 4,
        symbolSize: isTest ? 6 : 8,
        itemStyle: { color: isTest ? theme.surface : colour, borderColor: colour, opacity: 1 },
        data: [[score, y]],
      },
    ];
  };

  return {
    ...frame(theme),
    grid: { top: 0, right: 16, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: { ...axis(metrics[metric].label, theme), type: 'value', scale: true },
    yAxis: [
      { type: 'value', show: false, inverse: true, min: -0.5, max: ranked.length - 0.5 },
      {
        ...axis('', theme),
        type: 'category',
        position: 'left',
        inverse: true,
        data: ranked.map(({ name }) => drawable(name)),
        axisLabel: {
          color: theme.ink,
          fontSize: 12,
          width: 180,
          overflow: 'truncate',
          interval: 0,
        },
      },
    ],
    series: ranked.flatMap(({ validation, interval, test, testInterval, look }, row) => [
      ...mark(validation, interval, row - stagger, theme.colourOf(look), false),
      ...mark(test, testInterval, row + stagger, theme.colourOf(look), true),
    ]),
  };
}
