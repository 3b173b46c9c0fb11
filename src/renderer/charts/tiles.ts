import type { CustomSeriesOption } from 'echarts/charts';
import { edgeOf, type Bins } from '../../shared/explore-groups.ts';
import { toCell, type ColumnType } from '../../shared/table.ts';
import { formatBrief } from '../components/format.ts';
import { inkOn } from './colour-scale.ts';
import { axis, drawable, type ChartOptions, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';

export type AxisOption = Exclude<ChartOptions['xAxis'], unknown[] | undefined> &
  Exclude<ChartOptions['yAxis'], unknown[] | undefined>;

/** Rough pixels for a character of an axis's labels. */
const CHARACTER_WIDTH = 6.4;

export interface Tile {
  /** Its middle, on the two axes. */
  value: [number, number];
  colour: string;
  /** Written on the tile, if it fits. */
  text?: string;
  isOutlined?: boolean;
  tip: Tip;
}

/** Rectangles of one size, which is given in the axes' units. `gap` is in pixels. */
export function tileSeries(
  tiles: Tile[],
  { size = [1, 1], gap = 0, fontSize = 10 }: { size?: number[]; gap?: number; fontSize?: number },
  theme: ChartTheme,
): CustomSeriesOption {
  const longest = tiles.reduce((most, { text = '' }) => Math.max(most, text.length), 0);
  return {
    type: 'custom',
    progressive: 0,
    data: tiles,
    renderItem: ({ dataIndex }, api) => {
      const { value, colour, text, isOutlined } = tiles[dataIndex];
      const [x, y] = api.coord(value);
      const [width, height] = api.size!(size, value) as number[];
      // Whole pixels, so that no seam shows between neighbours.
      const [left, top] = [Math.round(x - width / 2), Math.round(y - height / 2)];
      const shape = {
        x: left,
        y: top,
        width: Math.max(1, Math.round(x + width / 2) - left - gap),
        height: Math.max(1, Math.round(y + height / 2) - top - gap),
      };
      const fits = width > longest * fontSize * 0.56 + 2 && height > fontSize + 4;
      const style = { text, fill: inkOn(colour), font: `${fontSize}px ${theme.font}` };
      return {
        type: 'rect',
        shape,
        style: { fill: colour, ...(isOutlined && { stroke: theme.ink, lineWidth: 3 }) },
        emphasis: { style: { fill: colour, stroke: theme.ink, lineWidth: 1.5 } },
        // ECharts reuses a tile when the chart is resized, so its text must be hidden outright.
        ...(text !== undefined && {
          textContent: { type: 'text', silent: true, ignore: !fits, style },
          textConfig: { position: 'inside' },
        }),
      };
    },
  };
}

/** Whole numbers lie in the middle of their share of a bin, so that a tick is under its bar. */
export function middleOf(bins: Bins, bin: number): number {
  return edgeOf(bins, bin) + (bins.width - Number(bins.isWhole)) / 2;
}

/** An axis that ends where the bins do. */
export function binnedAxis(
  name: string,
  bins: Bins,
  theme: ChartTheme,
  type: ColumnType = 'number',
): AxisOption {
  const style = axis(name, theme);
  const min = middleOf(bins, 0) - bins.width / 2;
  const max = min + bins.count * bins.width;
  const shared = { ...style, min, max, splitLine: { show: false } };
  const axisLabel = { ...style.axisLabel, showMinLabel: min === 0, showMaxLabel: false };
  if (type === 'date' || type === 'time') {
    const formatter = (time: number): string =>
      String(toCell(type, time))
        .replace('T', ' ')
        .replace(/(?<=\d:\d\d):00$/, '');
    return { ...shared, type: 'time', axisLabel: { ...axisLabel, formatter } };
  }
  // Four digits cannot tell apart the ticks of a narrow range far from zero.
  const isNarrow = max - min < Math.abs(max) / 50;
  const formatter = (value: number): string =>
    isNarrow ? String(Number(value.toPrecision(13))) : formatBrief(value);
  const minInterval = Number(bins.isWhole);
  return { ...shared, type: 'value', minInterval, axisLabel: { ...axisLabel, formatter } };
}

export function widthOfLabels(labels: readonly string[], most = 150): number {
  return Math.min(most, Math.max(1, ...labels.map(({ length }) => length)) * CHARACTER_WIDTH + 4);
}

/** Groups go by number, since labels may repeat. `room` is the width that each label may take. */
export function labelledAxis(
  name: string,
  labels: readonly string[],
  theme: ChartTheme,
  { room = Infinity, showsAll = true } = {},
): AxisOption {
  const style = axis(name, theme);
  const width = widthOfLabels(labels);
  return {
    ...style,
    type: 'category',
    data: labels.map((_, group) => String(group)),
    splitLine: { show: false },
    axisLabel: {
      ...style.axisLabel,
      formatter: (group: string) => drawable(labels[Number(group)]),
      interval: showsAll ? 0 : 'auto',
      rotate: showsAll && width + 4 > room ? (room < 18 ? 90 : 45) : 0,
      hideOverlap: false,
      width: 150,
      overflow: 'truncate',
    },
  };
}
