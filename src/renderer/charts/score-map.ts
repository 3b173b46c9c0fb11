import type { Trial } from '../../shared/results.ts';
import { formatScore } from '../components/format.ts';
import { formatValue } from '../components/settings.ts';
import { bestAtEach, scoreOf, type Dimension, type Sweep } from '../results/sweeps.ts';
import { colourKey, KEY_WIDTH } from './colour-scale.ts';
import { frame, type ChartOptions, type ChartSize } from './frame.ts';
import { matrixFrame } from './matrix.ts';
import { parameterAxis, parameterScale } from './parameter-scale.ts';
import type { ChartTheme } from './theme.ts';
import { tileSeries, type Tile } from './tiles.ts';
import { CROSS, scoreScale, thinned, trialTip, type SweepPlot } from './trial-marks.ts';

type Pair = [across: Dimension, up: Dimension];

const LARGEST_TILE = { width: 220, height: 200 };
/** Drawn settings fill no more cells than these; a grid's can be drawn at once up to these. */
const MOST_CELLS = { scattered: 36, grid: 1000 };
/** More cells than these are too small for their scores. */
const MOST_WRITTEN_CELLS = 300;

/** Whether the values make rows and columns. Where they do not, the trials are dots. */
export function isTiled({ isScattered }: Sweep, [across, up]: Pair): boolean {
  return across.values.length * up.values.length <= MOST_CELLS[isScattered ? 'scattered' : 'grid'];
}

/** The best score at each pair of values, as a colour. A pair has failed if all its trials have. */
export function scoreMap(
  plot: SweepPlot,
  pair: Pair,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const trials = bestAtEach([...plot.sweep.scored, ...plot.sweep.failed], pair);
  return (isTiled(plot.sweep, pair) ? tiles : dots)(trials, plot, pair, theme, size);
}

function isScored({ error }: Trial): boolean {
  return error === null;
}

function tiles(
  trials: Trial[],
  plot: SweepPlot,
  [across, up]: Pair,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const { run, metric } = plot;
  const scale = scoreScale(trials.filter(isScored), plot, theme);
  const down = { ...up, values: up.values.toReversed() };
  const isRoomy = across.values.length * up.values.length <= MOST_WRITTEN_CELLS;
  const cells = trials.map((trial, place): Tile => {
    const score = scoreOf(trial, metric);
    const [x, y] = [across, down].map(({ name, values }) => values.indexOf(trial.params[name]));
    const written = isRoomy ? formatScore(score) + (place === 0 ? ' ★' : '') : undefined;
    return {
      value: [x, y],
      colour: score === undefined ? theme.surface : scale.colourOf(score),
      text: score === undefined ? '×' : written,
      isOutlined: place === 0 && score !== undefined,
      tip: trialTip(trial, run, metric),
    };
  });
  const [columns, rows] = [across, down].map(({ parameter, values }) => ({
    title: parameter.label,
    labels: values.map(formatValue),
  }));
  return {
    ...matrixFrame(columns, rows, scale, theme, size, LARGEST_TILE),
    series: tileSeries(cells.reverse(), { gap: isRoomy ? 2 : 0, fontSize: 12 }, theme),
  };
}

function dots(
  trials: Trial[],
  plot: SweepPlot,
  pair: Pair,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const { run, metric } = plot;
  const scale = scoreScale(trials.filter(isScored), plot, theme);
  const scales = pair.map(parameterScale);
  const data = thinned(trials).map((trial, place) => {
    const score = scoreOf(trial, metric);
    const border = place === 0 ? { borderColor: theme.ink, borderWidth: 2 } : {};
    return {
      value: pair.map(({ name }, at) => scales[at].placeOf(trial.params[name])),
      tip: trialTip(trial, run, metric),
      ...(score === undefined
        ? { symbol: CROSS, symbolSize: 9, itemStyle: { color: theme.danger, borderWidth: 0 } }
        : { itemStyle: { color: scale.colourOf(score), ...border } }),
      ...(place === 0 && { symbolSize: 18 }),
    };
  });
  return {
    ...frame(theme),
    grid: { top: 4, right: KEY_WIDTH + 8, bottom: 4, left: 4, outerBoundsMode: 'same' },
    xAxis: parameterAxis(pair[0], scales[0], theme),
    yAxis: parameterAxis(pair[1], scales[1], theme),
    graphic: colourKey(scale, { left: size.width - KEY_WIDTH + 8, top: 0, height: 220 }, theme),
    series: {
      type: 'scatter',
      symbolSize: data.length > 100 ? 9 : 13,
      itemStyle: { opacity: 1, borderColor: theme.lineStrong, borderWidth: 1 },
      data: data.reverse(),
    },
  };
}
