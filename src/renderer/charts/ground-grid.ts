import type { MapAnswer } from '../../shared/explore.ts';
import type { Bins } from '../../shared/explore-groups.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatBrief, formatScore } from '../components/format.ts';
import { colourKey, colourScale, countScale, KEY_WIDTH } from './colour-scale.ts';
import type { ColourScale } from './colour-scale.ts';
import { frame, type ChartOptions, type ChartSize, type Tip } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { binnedAxis, middleOf, tileSeries, type Tile } from './tiles.ts';

const MARGIN = { left: 64, top: 4, bottom: 26 };
/** A few extreme cells, often of one row, would otherwise take all the colours. */
const CLIPPED_SHARE = 0.02;
/** A narrow strip of ground is padded to this many cells, so that its axes can be read. */
const LEAST_CELLS = 16;

function formatDegrees(degrees: number, sides: string, digits: number): string {
  const turned = degrees > 180 ? degrees - 360 : degrees;
  const size = Number(Math.abs(turned).toFixed(digits));
  return `${size}°${size === 0 ? '' : sides[Number(turned < 0)]}`;
}

function meanScale(means: number[], title: string, theme: ChartTheme): ColourScale {
  const sorted = means.toSorted((a, b) => a - b);
  const clipped = Math.floor(sorted.length * CLIPPED_SHARE);
  const [least = 0, most = 0] = [sorted.at(0), sorted.at(-1)];
  const inner = [sorted[clipped], sorted[sorted.length - 1 - clipped]];
  const [low, high] = inner[0] < inner[1] ? inner : [least, most];
  const ticks = [
    `${low > least ? '≤ ' : ''}${formatBrief(low)}`,
    formatBrief(low / 2 + high / 2),
    `${high < most ? '≥ ' : ''}${formatBrief(high)}`,
  ];
  return colourScale('level', theme, { title, ticks }, (mean) => {
    return (mean - low) / (high - low);
  });
}

function padded(bins: Bins): Bins {
  const extra = Math.max(1, Math.ceil((LEAST_CELLS - bins.count) / 2));
  return { ...bins, start: bins.start - extra * bins.width, count: bins.count + 2 * extra };
}

/**
 * Cells are square on the ground, so drawing them square keeps the land in shape. With `positive`,
 * their means are that class's shares.
 */
export function groundGrid(
  map: MapAnswer,
  theme: ChartTheme,
  size: ChartSize,
  positive?: string,
): ChartOptions {
  const [figure, subject] = positive === undefined ? ['Mean', map.target] : ['Share', positive];
  const { target, latitude, longitude, cells } = map;
  const values = cells.map(({ mean, rows }) => mean ?? rows);
  const scale =
    target === null ? countScale(values, theme, formatBrief) : meanScale(values, figure, theme);
  const digits = Math.max(1, Math.ceil(-Math.log10(latitude.width)) + 1);
  const tiles = cells.map(({ east, north, rows, mean }, index): Tile => {
    const value: Tile['value'] = [middleOf(longitude, east), middleOf(latitude, north)];
    const title = `${formatDegrees(value[1], 'NS', digits)}, ${formatDegrees(value[0], 'EW', digits)}`;
    const lines: Tip['lines'] = [['Rows', formatCount(rows)]];
    if (mean !== null) lines.unshift([`${figure} of ${subject}`, formatScore(mean)]);
    return { value, colour: scale.colourOf(values[index]), tip: { title, lines } };
  });

  const [across, up] = [padded(longitude), padded(latitude)];
  const room = size.width - MARGIN.left - KEY_WIDTH;
  const side = Math.min(room / across.count, (size.height - MARGIN.top - MARGIN.bottom) / up.count);
  const [width, height] = [side * across.count, side * up.count];
  const left = MARGIN.left + (room - width) / 2;
  const graticule = (bins: Bins, sides: string, pixels: number): ReturnType<typeof binnedAxis> => {
    const plain = binnedAxis('', bins, theme);
    const formatter = (degrees: number): string => formatDegrees(degrees, sides, digits);
    return {
      ...plain,
      splitNumber: Math.max(2, Math.round(pixels / 110)),
      splitLine: { lineStyle: { color: theme.line } },
      axisLabel: { ...plain.axisLabel, formatter },
    } as typeof plain;
  };
  return {
    ...frame(theme),
    grid: { left, top: MARGIN.top, width, height, outerBoundsMode: 'none' },
    xAxis: graticule(across, 'EW', width),
    yAxis: graticule(up, 'NS', height),
    graphic: colourKey(scale, { left: left + width + 16, top: MARGIN.top, height }, theme),
    series: tileSeries(tiles, { size: [longitude.width, latitude.width] }, theme),
  };
}
