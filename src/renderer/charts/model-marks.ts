import type { LineSeriesOption } from 'echarts/charts';
import type { Point } from '../../shared/diagnostics/results.ts';
import type { Look } from '../components/families.ts';
import { drawable } from './frame.ts';
import type { ChartTheme } from './theme.ts';

/** A model in a chart that it shares with others. */
export interface Drawn {
  name: string;
  look: Look;
}

/** Its marks show only when pointed at, and are there to give tooltips. */
export function modelLine({ name, look }: Drawn, theme: ChartTheme): LineSeriesOption {
  const colour = theme.colourOf(look);
  return {
    type: 'line',
    name: drawable(name),
    symbol: look.symbol,
    symbolSize: 8,
    showAllSymbol: true,
    itemStyle: { color: colour, opacity: 0 },
    emphasis: { itemStyle: { opacity: 1 } },
    lineStyle: { color: colour, width: 2 },
  };
}

export function markedLine(model: Drawn, theme: ChartTheme): LineSeriesOption {
  return { ...modelLine(model, theme), itemStyle: { color: theme.colourOf(model.look) } };
}

/** What a perfect model, or one that guesses, would draw. */
export function guideLine(data: Point[], theme: ChartTheme): LineSeriesOption {
  return {
    type: 'line',
    silent: true,
    showSymbol: false,
    lineStyle: { color: theme.inkFaint, width: 1, type: 'dashed' },
    data,
  };
}
