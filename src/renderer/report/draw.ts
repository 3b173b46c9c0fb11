import { init, setPlatformAPI, use } from 'echarts/core';
import type { ChartOptions, ChartSize } from '../charts/frame.ts';
import { CHART_PARTS } from '../charts/parts.ts';
import type { ChartTheme } from '../charts/theme.ts';
import { paperTheme } from './paper.ts';
import { textWidth } from './text-width.ts';

export type OptionsOf = (theme: ChartTheme, size: ChartSize) => ChartOptions;

/** What ECharts adds for a script and a pointer, of which a report has neither. */
const INTERACTION = /<style[^>]*>[^]*?<\/style>| (ecmeta_\w+|class)="[^"]*"/g;
const TAG_OR_STYLE = /<style[^>]*>[^]*?<\/style>|<[^>]+>/g;

use(CHART_PARTS);
setPlatformAPI({ measureText: (text, font) => ({ width: textWidth(text, font) }) });

/** A chart as SVG markup, with no browser. ECharts escapes all the text that it draws. */
export function drawChart(options: OptionsOf, size: ChartSize): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption(options(paperTheme, size));
    return chart.renderToSVGString().replace(TAG_OR_STYLE, (tag) => tag.replace(INTERACTION, ''));
  } finally {
    chart.dispose();
  }
}
