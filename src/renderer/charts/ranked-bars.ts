import { axis, drawable, frame, type ChartOptions, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';

export interface RankedBar {
  name: string;
  from: number;
  to: number;
  colour: string;
  /** Written to the right of the bar. */
  text: string;
  /** The ends of a whisker. */
  reach?: [number, number];
  /** A line leads from its end to the next bar. */
  isJoined?: boolean;
  tip: Tip;
}

const ROW_PIXELS = 24;
const BAR_PIXELS = 14;
const AXIS_PIXELS = 52;

/** The height that suits so many bars, in pixels. */
export function heightOfBars(count: number): number {
  return count * ROW_PIXELS + AXIS_PIXELS;
}

/** The colours of what raises a prediction and of what lowers it, as in the correlation charts. */
export function colourOfSign(value: number, theme: ChartTheme): string {
  return theme.colourOf({ token: value < 0 ? '--series-0' : '--series-3', symbol: 'rect' });
}

/** Named bars, one beneath the other, each between any two values. */
export function rankedBars(bars: RankedBar[], axisName: string, theme: ChartTheme): ChartOptions {
  const data = bars.map(({ name, from, to, reach = [to, to], tip }, place) => ({
    value: [Math.min(from, to, ...reach), Math.max(from, to, ...reach), place],
    subject: name,
    tip,
  }));
  return {
    ...frame(theme),
    grid: { top: 0, right: 72, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: {
      ...axis(axisName, theme),
      type: 'value',
      scale: true,
      nameTruncate: { maxWidth: 420 },
    },
    yAxis: {
      ...axis('', theme),
      type: 'category',
      inverse: true,
      data: bars.map(({ name }) => drawable(name)),
      axisLabel: { color: theme.ink, fontSize: 12, width: 200, overflow: 'truncate', interval: 0 },
    },
    series: {
      type: 'custom',
      data,
      encode: { x: [0, 1], y: 2 },
      renderItem: ({ dataIndex }, api) => {
        const { from, to, colour, text, reach, isJoined } = bars[dataIndex];
        const across = (value: number): number => api.coord([value, dataIndex])[0];
        const [right, y] = api.coord([data[dataIndex].value[1], dataIndex]);
        const [, step] = api.size!([0, 1]) as number[];
        const width = Math.max(2, Math.abs(across(to) - across(from)));
        const x = (across(from) + across(to) - width) / 2;
        const line = (x1: number, y1: number, x2: number, y2: number, stroke: string) =>
          ({ type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke }, silent: true }) as const;
        const half = BAR_PIXELS / 2;
        return {
          type: 'group',
          children: [
            {
              type: 'rect',
              shape: { x, y: y - half, width, height: BAR_PIXELS, r: 2 },
              style: { fill: colour },
            },
            {
              type: 'text',
              style: {
                x: right + 6,
                y,
                text: drawable(text),
                verticalAlign: 'middle',
                fill: theme.inkFaint,
                font: `11px ${theme.font}`,
              },
            },
            ...(reach ? [line(across(reach[0]), y, across(reach[1]), y, theme.ink)] : []),
            ...(reach ?? []).map((end) => line(across(end), y - 3, across(end), y + 3, theme.ink)),
            ...(isJoined
              ? [line(across(to), y + half, across(to), y + step - half, theme.inkFaint)]
              : []),
          ],
        };
      },
    },
  };
}
