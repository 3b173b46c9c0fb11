import type {
  BarSeriesOption,
  CustomSeriesOption,
  LineSeriesOption,
  ScatterSeriesOption,
} from 'echarts/charts';
import type {
  GraphicComponentOption,
  GridComponentOption,
  TooltipComponentOption,
} from 'echarts/components';
import { format, type ComposeOption } from 'echarts/core';
import { formatBrief } from '../components/format.ts';
import type { ChartTheme } from './theme.ts';

export type Series = BarSeriesOption | CustomSeriesOption | LineSeriesOption | ScatterSeriesOption;
export type ChartOptions = ComposeOption<
  Series | GridComponentOption | TooltipComponentOption | GraphicComponentOption
>;

/** In pixels. */
export interface ChartSize {
  width: number;
  height: number;
}

/** A data item's own tooltip. */
export interface Tip {
  title: string;
  lines: [label: string, value: string][];
  note?: string;
}

/** ECharts takes a tooltip as HTML, so this is the one place where text must be escaped. */
export function tipHtml({ title, lines, note }: Tip): string {
  const rows = lines.map(
    ([label, value]) => `<dt>${format.encodeHTML(label)}</dt><dd>${format.encodeHTML(value)}</dd>`,
  );
  const foot = note === undefined ? '' : `<p>${format.encodeHTML(note)}</p>`;
  return `<strong>${format.encodeHTML(title)}</strong><dl>${rows.join('')}</dl>${foot}`;
}

const INHERITED_NAMES = Object.getOwnPropertyNames(Object.prototype);

/**
 * Users' text as a chart may draw it, on one line. ECharts caches widths in a plain object, where
 * `__proto__` would write to every object's prototype, so such text gets an invisible first character.
 */
export function drawable(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return INHERITED_NAMES.some((name) => line.startsWith(name)) ? `\u200b${line}` : line;
}

/** What every chart shares. An item with a `tip` shows it when pointed at. */
export function frame(theme: ChartTheme): ChartOptions {
  return {
    animation: false,
    textStyle: { fontFamily: theme.font },
    grid: { top: 10, right: 16, bottom: 4, left: 4, outerBoundsMode: 'same' },
    tooltip: {
      className: 'chart-tip',
      confine: true,
      backgroundColor: theme.surface,
      borderColor: theme.lineStrong,
      textStyle: { color: theme.ink, fontSize: 12, fontFamily: theme.font },
      formatter: (item) => {
        const { tip } = (Array.isArray(item) ? item[0] : item).data as { tip?: Tip };
        return tip ? tipHtml(tip) : '';
      },
    },
  };
}

interface AxisStyle {
  name: string;
  nameLocation: 'middle';
  nameGap: number;
  nameTruncate: { maxWidth: number };
  nameTextStyle: { color: string; fontSize: number };
  axisLine: { show: boolean };
  axisTick: { show: boolean };
  splitLine: { lineStyle: { color: string } };
  axisLabel: {
    color: string;
    fontSize: number;
    hideOverlap: boolean;
    formatter: (value: number | string) => string;
  };
}

export function axis(name: string, theme: ChartTheme): AxisStyle {
  return {
    name: drawable(name),
    nameLocation: 'middle',
    nameGap: 26,
    nameTruncate: { maxWidth: 220 },
    nameTextStyle: { color: theme.inkFaint, fontSize: 11 },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: theme.line } },
    axisLabel: {
      color: theme.inkFaint,
      fontSize: 11,
      hideOverlap: true,
      formatter: (value) => (typeof value === 'number' ? formatBrief(value) : drawable(value)),
    },
  };
}
