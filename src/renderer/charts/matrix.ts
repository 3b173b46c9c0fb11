import type { GridPair, HeatMapAnswer } from '../../shared/explore.ts';
import { formatCorrelation, formatPercent, titleOf } from '../../shared/explore-wording.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatBrief } from '../components/format.ts';
import { colourKey, colourScale, countScale, KEY_WIDTH } from './colour-scale.ts';
import type { ColourScale } from './colour-scale.ts';
import { frame, type ChartOptions, type ChartSize } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import { binnedAxis, labelledAxis, middleOf, tileSeries, widthOfLabels } from './tiles.ts';
import type { Tile } from './tiles.ts';

const LARGEST_TILE = { width: 120, height: 64 };
const TITLE_ROOM = 24;
/** Rows nearer than this cannot all be labelled. */
const LEAST_LABELLED_ROW = 10;

interface Side {
  title: string;
  labels: string[];
}

/** Labelled rows and columns, the first row at the top, with a key beside them. */
export function matrixFrame(
  across: Side,
  down: Side,
  scale: ColourScale,
  theme: ChartTheme,
  size: ChartSize,
  largest = LARGEST_TILE,
): ChartOptions {
  const titleRoom = across.title === '' ? 0 : TITLE_ROOM;
  const margin = widthOfLabels(down.labels) + 12 + titleRoom;
  const width = Math.min(size.width - margin - KEY_WIDTH, across.labels.length * largest.width);
  const room = width / across.labels.length;
  const longest = widthOfLabels(across.labels);
  const labelsAll = room >= LEAST_LABELLED_ROW;
  const below = !labelsAll || longest + 4 <= room ? 24 : longest * (room < 18 ? 1 : 0.72) + 20;
  const height = Math.min(size.height - below - titleRoom, down.labels.length * largest.height);
  const left = margin + (size.width - margin - KEY_WIDTH - width) / 2;
  const showsAll = height / down.labels.length >= LEAST_LABELLED_ROW;
  const fixed = { nameMoveOverlap: false };
  return {
    ...frame(theme),
    grid: { left, top: 0, width, height, outerBoundsMode: 'none' },
    xAxis: {
      ...labelledAxis(across.title, across.labels, theme, {
        room,
        showsAll: labelsAll,
      }),
      ...fixed,
      nameGap: below + 4,
    },
    yAxis: {
      ...labelledAxis(down.title, down.labels, theme, { showsAll }),
      ...fixed,
      nameGap: margin - 16,
      inverse: true,
    },
    graphic: colourKey(scale, { left: left + width + 16, top: 0, height }, theme),
  };
}

/** A tile's `value` holds the places of its two columns. */
export function heatMap(
  { columns, pearson, rows }: HeatMapAnswer,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const key = { title: 'Pearson', ticks: ['−1', '0', '+1'] };
  const scale = colourScale('signed', theme, key, (value) => (value + 1) / 2);
  const tiles = pearson.flatMap((row, down) =>
    row.flatMap((value, across): Tile | never[] => {
      if (across === down) return [];
      return {
        value: [across, down],
        colour: value === null ? theme.surface : scale.colourOf(value),
        text: formatCorrelation(value, 2).replace('0.', '.'),
        tip: {
          title: `${columns[down]} and ${columns[across]}`,
          lines: [
            ['Pearson', formatCorrelation(value)],
            ['Rows with both', formatCount(rows[down][across])],
          ],
        },
      };
    }),
  );
  const side = { title: '', labels: columns };
  return {
    ...matrixFrame(side, side, scale, theme, size),
    series: tileSeries(tiles, { gap: 1 }, theme),
  };
}

/** The rows in each cell: of two axes of numbers for a density, and of labels for counts. */
export function countGrid(pair: GridPair, theme: ChartTheme, size: ChartSize): ChartOptions {
  const { chart, x, y, counts } = pair;
  const scale = countScale(counts.flat(), theme, formatBrief);
  const bins = chart === 'density' && !x.period ? [x.bins!, y.bins!] : null;
  const tiles = counts.flatMap((column, a) => {
    const total = column.reduce((sum, count) => sum + count, 0);
    return column.flatMap((count, b): Tile | never[] => {
      if (count === 0) return [];
      return {
        value: bins ? [middleOf(bins[0], a), middleOf(bins[1], b)] : [a, b],
        colour: scale.colourOf(count),
        text: chart === 'counts' ? formatBrief(count) : undefined,
        tip: {
          title: `${formatCount(count)} of ${formatCount(pair.rows)} rows`,
          lines: [
            [titleOf(x), x.labels[a]],
            [y.name, y.labels[b]],
            [`Share of ${x.labels[a]}`, formatPercent(count, total)],
          ],
        },
      };
    });
  });

  if (chart === 'counts') {
    const [across, down] = [x, y].map((own) => ({ title: titleOf(own), labels: own.labels }));
    const series = tileSeries(tiles, { gap: 1 }, theme);
    return { ...matrixFrame(across, down, scale, theme, size), series };
  }
  if (!bins) for (const { value } of tiles) value[1] = middleOf(y.bins!, value[1]);
  return {
    ...frame(theme),
    useUTC: true,
    grid: { top: 4, right: KEY_WIDTH, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: bins
      ? binnedAxis(x.name, bins[0], theme, x.type)
      : labelledAxis(titleOf(x), x.labels, theme, { showsAll: false }),
    yAxis: binnedAxis(y.name, y.bins!, theme, y.type),
    graphic: colourKey(scale, { left: size.width - KEY_WIDTH + 16, top: 0, height: 220 }, theme),
    series: tileSeries(tiles, { size: [bins ? bins[0].width : 1, y.bins!.width] }, theme),
  };
}
