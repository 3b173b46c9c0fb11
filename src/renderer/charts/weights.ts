import { figure } from '../../shared/explain/wording.ts';
import type { ChartOptions } from './frame.ts';
import { colourOfSign, heightOfBars, rankedBars } from './ranked-bars.ts';
import type { ChartTheme } from './theme.ts';

export interface Weight {
  name: string;
  value: number;
  /** Without one, its sign decides. */
  colour?: string;
}

const MOST_BARS = 15;

/** In pixels. */
export function weightsHeight(count: number): number {
  return heightOfBars(Math.min(MOST_BARS, count));
}

/** The largest of a linear model's coefficients, or of a stack's weights. */
export function weightsChart(weights: Weight[], unit: string, theme: ChartTheme): ChartOptions {
  const bars = weights
    .toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, MOST_BARS)
    .map(({ name, value, colour }) => ({
      name,
      from: 0,
      to: value,
      colour: value === 0 ? theme.lineStrong : (colour ?? colourOfSign(value, theme)),
      text: figure(value, 3),
      tip: { title: name, lines: [[unit, figure(value, 6)] as [string, string]] },
    }));
  return rankedBars(bars, unit, theme);
}
