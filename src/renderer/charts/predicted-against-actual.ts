import type { Points } from '../../shared/results.ts';
import { formatScore } from '../components/format.ts';
import { axis, frame, type ChartOptions } from './frame.ts';
import type { ChartTheme } from './theme.ts';

/** Round ends that take in all the values, about five steps apart. */
export function roundRange(values: readonly number[]): { min: number; max: number; step: number } {
  const finite = values.filter(Number.isFinite);
  const least = finite.length > 0 ? Math.min(...finite) : 0;
  const most = finite.length > 0 ? Math.max(...finite) : 1;
  const rough = (most - least || Math.abs(most) || 1) / 6;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const min = Math.floor(least / step) * step;
  return { min, max: Math.max(Math.ceil(most / step) * step, min + step), step };
}

/** Both axes share one range, so that perfect predictions lie on the diagonal. */
export function predictedAgainstActual(
  { actual, predicted }: Points,
  { target, learner }: { target: string; learner: string },
  theme: ChartTheme,
): ChartOptions {
  const { min, max, step } = roundRange([...actual, ...predicted]);
  const range = { type: 'value', min, max, interval: step } as const;
  return {
    ...frame(theme),
    xAxis: { ...axis(`Actual ${target}`, theme), ...range },
    yAxis: { ...axis(`Predicted ${target}`, theme), ...range },
    series: [
      {
        type: 'scatter',
        symbolSize: actual.length > 500 ? 4 : 6,
        itemStyle: { color: theme.colourOf(learner), opacity: actual.length > 500 ? 0.45 : 0.7 },
        data: actual.map((value, index) => ({
          value: [value, predicted[index]],
          tip: {
            title: target,
            lines: [
              ['Actual', formatScore(value)],
              ['Predicted', formatScore(predicted[index])],
            ],
          },
        })),
      },
      {
        type: 'line',
        silent: true,
        showSymbol: false,
        lineStyle: { color: theme.inkFaint, width: 1, type: 'dashed' },
        data: [
          [min, min],
          [max, max],
        ],
      },
    ],
  };
}
