import type { Points } from '../../shared/results.ts';
import type { Look } from '../components/families.ts';
import { formatScore } from '../components/format.ts';
import { axis, frame, type ChartOptions } from './frame.ts';
import type { ChartTheme } from './theme.ts';

/** Takes in all the values, with a margin so that no mark sits on the edge. */
function rangeOf(values: readonly number[]): { min: number; max: number } {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return { min: 0, max: 1 };
  const least = Math.min(...finite);
  const most = Math.max(...finite);
  const margin = (most - least || Math.abs(most) || 1) * 0.03;
  return { min: least - margin, max: most + margin };
}

/** Both axes share one range, so that perfect predictions lie on the diagonal. */
export function predictedAgainstActual(
  { actual, predicted }: Points,
  { target, look }: { target: string; look: Look },
  theme: ChartTheme,
): ChartOptions {
  const { min, max } = rangeOf([...actual, ...predicted]);
  const range = {
    type: 'value',
    min,
    max,
    splitLine: { ...axis('', theme).splitLine, showMinLine: false, showMaxLine: false },
    axisLabel: { ...axis('', theme).axisLabel, showMinLabel: false, showMaxLabel: false },
  } as const;
  return {
    ...frame(theme),
    xAxis: { ...axis(`Actual ${target}`, theme), ...range },
    yAxis: { ...axis(`Predicted ${target}`, theme), ...range },
    series: [
      {
        type: 'scatter',
        symbolSize: actual.length > 500 ? 4 : 6,
        itemStyle: { color: theme.colourOf(look), opacity: actual.length > 500 ? 0.45 : 0.7 },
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
