import { color } from 'echarts/core';
import type { Cloud, Errors, Point } from '../../shared/diagnostics/results.ts';
import { describeBin, edgeOf, type Bins } from '../../shared/explore-groups.ts';
import { formatPercent } from '../../shared/explore-wording.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import type { Look } from '../components/families.ts';
import { formatScore } from '../components/format.ts';
import { colourScale } from './colour-scale.ts';
import { axis, frame, type ChartOptions, type Series, type Tip } from './frame.ts';
import { guideLine, modelLine, type Drawn } from './model-marks.ts';
import type { ChartTheme } from './theme.ts';
import { binnedAxis, middleOf, tileSeries, type AxisOption } from './tiles.ts';

/** One model's errors. `fullest` is the most rows in a cell of any model that stands beside it. */
export interface ErrorPlot {
  errors: Errors;
  target: string;
  look: Look;
  fullest?: number;
}

export function fullestCell(clouds: readonly Cloud[]): number {
  return clouds
    .flatMap(({ cells }) => cells ?? [])
    .reduce((most, cell) => Math.max(most, cell[2]), 2);
}

export function fitCloud(plot: ErrorPlot, theme: ChartTheme): ChartOptions {
  const { fit } = plot.errors;
  const diagonal = endsOf(fit.x).map((end): Point => [end, end]);
  return cloudChart(fit, [`Actual ${plot.target}`, 'Predicted'], diagonal, plot, theme);
}

export function residualCloud(plot: ErrorPlot, theme: ChartTheme): ChartOptions {
  const { residuals } = plot.errors;
  const zero = endsOf(residuals.x).map((end): Point => [end, 0]);
  return cloudChart(residuals, [`Predicted ${plot.target}`, 'Residual'], zero, plot, theme);
}

function endsOf(bins: Bins): number[] {
  return [edgeOf(bins, 0), edgeOf(bins, bins.count)];
}

function cloudChart(
  cloud: Cloud,
  names: [x: string, y: string],
  guide: Point[],
  { target, look, fullest = fullestCell([cloud]) }: ErrorPlot,
  theme: ChartTheme,
): ChartOptions {
  const colour = theme.colourOf(look);
  const axisOf = (name: string, bins: Bins): AxisOption => ({
    ...binnedAxis(name, bins, theme),
    splitNumber: 4,
    splitLine: { ...axis('', theme).splitLine, showMinLine: false, showMaxLine: false },
  });
  const marks = cloud.points
    ? dots(cloud.points, target, names, colour)
    : cells(cloud, names, { colour, fullest }, theme);
  return {
    ...frame(theme),
    xAxis: axisOf(names[0], cloud.x),
    yAxis: axisOf(names[1], cloud.y),
    series: [marks, guideLine(guide, theme)],
  };
}

function dots(points: Point[], title: string, names: string[], colour: string): Series {
  const isCrowded = points.length > 500;
  return {
    type: 'scatter',
    symbolSize: isCrowded ? 4 : 6,
    itemStyle: { color: colour, opacity: isCrowded ? 0.45 : 0.7 },
    data: points.map((value) => {
      const lines = names.map((name, at): Tip['lines'][number] => [name, formatScore(value[at])]);
      return { value, tip: { title, lines } };
    }),
  };
}

/** Counts span orders of magnitude, so the shade goes by their logarithm. */
function cells(
  { x, y, cells: counts }: Cloud,
  names: string[],
  { colour, fullest }: { colour: string; fullest: number },
  theme: ChartTheme,
): Series {
  const stops = [
    color.lerp(0.25, [theme.surface, colour]),
    colour,
    color.lerp(0.65, [colour, theme.ink]),
  ];
  const shareOf = (rows: number): number => Math.log(rows) / Math.log(fullest);
  const { colourOf } = colourScale(stops, theme, { title: 'Rows', ticks: [] }, shareOf);
  const tiles = counts!.map(([across, up, rows]) => ({
    value: [middleOf(x, across), middleOf(y, up)] as Point,
    colour: colourOf(rows),
    tip: {
      title: counted(rows, 'row'),
      lines: [
        [names[0], describeBin(x, across)],
        [names[1], describeBin(y, up)],
      ] as Tip['lines'],
    },
  }));
  return tileSeries(tiles, { size: [x.width, y.width] }, theme);
}

/** Shares and not counts, since the models may have different numbers of rows. */
export function residualShapes(
  models: readonly (Drawn & { errors: Errors; rows: number })[],
  theme: ChartTheme,
): ChartOptions {
  const bins = models[0].errors.residuals.y;
  const share = axis('Share of rows', theme);
  const formatter = (value: number): string => `${Number((100 * value).toPrecision(3))}%`;
  const series = models.map((model): Series => {
    const { name, errors, rows, look } = model;
    return {
      ...modelLine(model, theme),
      step: 'middle',
      areaStyle: { color: theme.colourOf(look), opacity: 0.08 },
      data: errors.counts.map((count, bin) => ({
        value: [middleOf(bins, bin), count / rows],
        tip: {
          title: name,
          lines: [
            ['Residual', describeBin(bins, bin)],
            ['Rows', formatCount(count)],
            ['Share', formatPercent(count, rows)],
          ],
        },
      })),
    };
  });
  return {
    ...frame(theme),
    xAxis: binnedAxis('Residual: actual − predicted', bins, theme),
    yAxis: {
      ...share,
      type: 'value',
      splitNumber: 4,
      axisLabel: { ...share.axisLabel, formatter },
    },
    series,
  };
}
