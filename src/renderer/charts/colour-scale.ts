import type { GraphicComponentOption } from 'echarts/components';
import { color } from 'echarts/core';
import type { ChartTheme } from './theme.ts';

/** The room that a key takes to the right of its plot. */
export const KEY_WIDTH = 84;

/**
 * Lightness carries the size in each, and blue against orange the sign, so no reader has to tell red
 * from green. `level` follows viridis. The others fade into the background at nothing.
 */
const RAMPS = {
  signed: {
    light: ['#14579c', '#7fb5de', '#f1f1f4', '#f2ab72', '#ad4306'],
    dark: ['#8fcdfb', '#2f6ea5', '#25252d', '#a8562a', '#ffb57e'],
  },
  amount: {
    light: ['#e2e1fa', '#8683e6', '#221e78'],
    dark: ['#2b2a52', '#6561e6', '#ecebff'],
  },
  level: {
    light: ['#440154', '#3b528b', '#21918c', '#5ec962', '#f2da1d'],
    dark: ['#55308c', '#38639a', '#21918c', '#5ec962', '#fde725'],
  },
};

export interface ColourScale {
  title: string;
  stops: string[];
  /** Evenly spaced, from the lowest. */
  ticks: string[];
  colourOf: (value: number) => string;
}

/** `ramp` is a name, or its colours. `shareOf` places a value along it, from 0 to 1. */
export function colourScale(
  ramp: keyof typeof RAMPS | string[],
  { isDark }: ChartTheme,
  key: Pick<ColourScale, 'title' | 'ticks'>,
  shareOf: (value: number) => number,
): ColourScale {
  const stops = Array.isArray(ramp) ? ramp : RAMPS[ramp][isDark ? 'dark' : 'light'];
  const colourOf = (value: number): string =>
    color.lerp(Math.max(0, Math.min(1, shareOf(value) || 0)), stops);
  return { ...key, stops, colourOf };
}

/** Counts span orders of magnitude, so their scale is logarithmic. */
export function countScale(
  counts: readonly number[],
  theme: ChartTheme,
  format: (count: number) => string,
): ColourScale {
  const most = counts.reduce((a, b) => Math.max(a, b), 2);
  const ticks = (most < 9 ? [1, most] : [1, Math.round(Math.sqrt(most)), most]).map(format);
  return colourScale('amount', theme, { title: 'Rows', ticks }, (count) => {
    return Math.log(count) / Math.log(most);
  });
}

export function inkOn(background: string): string {
  return color.lum(background, 0) > 0.53 ? '#101014' : '#ffffff';
}

export function colourKey(
  { title, stops, ticks }: ColourScale,
  { left, top, height }: { left: number; top: number; height: number },
  theme: ChartTheme,
): GraphicComponentOption[] {
  const bar = { x: left, y: top + 24, width: 10, height: Math.max(60, Math.min(180, height - 32)) };
  const colorStops = stops.map((stop, at) => ({ offset: at / (stops.length - 1), color: stop }));
  const label = (text: string, x: number, y: number): GraphicComponentOption => ({
    type: 'text',
    silent: true,
    x,
    y,
    style: { text, fill: theme.inkFaint, font: `11px ${theme.font}`, verticalAlign: 'middle' },
  });
  return [
    label(title, left, top + 6),
    {
      type: 'rect',
      silent: true,
      shape: { ...bar, r: 2 },
      style: { fill: { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops } },
    },
    ...ticks.map((tick, at) =>
      label(tick, left + 16, bar.y + bar.height * (1 - at / (ticks.length - 1))),
    ),
  ];
}
