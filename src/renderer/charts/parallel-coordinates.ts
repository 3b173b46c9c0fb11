import type { GraphicComponentOption } from 'echarts/components';
import { metrics } from '../../shared/metrics.ts';
import type { Trial } from '../../shared/results.ts';
import { scoreOf, type Dimension } from '../results/sweeps.ts';
import { frame, type ChartOptions, type ChartSize } from './frame.ts';
import { parameterScale, titleOf, type ParameterScale } from './parameter-scale.ts';
import type { ChartTheme } from './theme.ts';
import { scoreScale, thinned, trialTip, type SweepPlot } from './trial-marks.ts';

const MARGIN = { left: 72, right: 72, top: 34, bottom: 10 };
/** The share of an axis that is set apart for the trials to which its parameter does not apply. */
const ROOM_FOR_UNUSED = 0.14;
const LEAST_TICK_GAP = 13;

/** One of the upright axes. Places run from 0 at its foot to 1 at its top. */
interface Upright {
  title: string;
  ticks: ParameterScale['ticks'];
  placeOf(trial: Trial): number;
}

function uprightOf(dimension: Dimension, trials: Trial[]): Upright {
  const scale = parameterScale(dimension);
  const applies = ({ params }: Trial): boolean => Object.hasOwn(params, dimension.name);
  const start = trials.every(applies) ? 0 : ROOM_FOR_UNUSED;
  const lifted = (place: number): number => start + (1 - start) * place;
  const ticks = scale.ticks.map(({ place, label }) => ({ place: lifted(place), label }));
  return {
    title: titleOf(dimension, scale),
    ticks: start > 0 ? [{ place: 0, label: 'unused' }, ...ticks] : ticks,
    placeOf: (trial) => (applies(trial) ? lifted(scale.placeOf(trial.params[dimension.name])) : 0),
  };
}

/**
 * An axis for each parameter and a last one for the score, with the best at its top. An item's
 * `value` holds its place on each. Better trials are drawn over worse ones.
 */
export function parallelCoordinates(
  plot: SweepPlot,
  theme: ChartTheme,
  size: ChartSize,
): ChartOptions {
  const { run, sweep, metric } = plot;
  const scale = scoreScale(sweep.scored, plot, theme);
  const uprights: Upright[] = [
    ...sweep.dimensions.map((dimension) => uprightOf(dimension, sweep.scored)),
    {
      title: `Validation ${metrics[metric].label}`,
      ticks: scale.ticks.map((label, at) => ({ place: at / (scale.ticks.length - 1), label })),
      placeOf: (trial) => scale.shareOf(scoreOf(trial, metric)!),
    },
  ];
  const gap = (size.width - MARGIN.left - MARGIN.right) / (uprights.length - 1);
  const xOf = (upright: number): number => MARGIN.left + upright * gap;
  const yOf = (place: number): number =>
    MARGIN.top + (1 - place) * (size.height - MARGIN.top - MARGIN.bottom);

  const trials = thinned(sweep.scored).reverse();
  const data = trials.map((trial) => ({
    value: uprights.map((upright) => upright.placeOf(trial)),
    tip: trialTip(trial, run, metric),
  }));
  return {
    ...frame(theme),
    graphic: uprights.flatMap((upright, at) =>
      drawUpright(upright, { x: xOf(at), yOf, gap, isLast: at === uprights.length - 1 }, theme),
    ),
    series: {
      type: 'custom',
      coordinateSystem: 'none',
      progressive: 0,
      data,
      renderItem: ({ dataIndex }) => {
        const isBest = dataIndex === trials.length - 1;
        const points = data[dataIndex].value.map((place, at) => [xOf(at), yOf(place)]);
        return {
          type: 'polyline',
          shape: { points },
          style: {
            fill: 'none',
            stroke: scale.colourOf(scoreOf(trials[dataIndex], metric)!),
            lineWidth: isBest ? 3.5 : 1.25,
            lineJoin: 'round',
            opacity: isBest ? 1 : trials.length > 100 ? 0.5 : 0.85,
          },
          emphasis: { style: { stroke: theme.ink, lineWidth: 2.5, opacity: 1 } },
        };
      },
    },
  };
}

function drawUpright(
  { title, ticks }: Upright,
  {
    x,
    yOf,
    gap,
    isLast,
  }: { x: number; yOf: (place: number) => number; gap: number; isLast: boolean },
  theme: ChartTheme,
): GraphicComponentOption[] {
  const text = (y: number, shift: number, style: object): GraphicComponentOption => ({
    type: 'text',
    silent: true,
    z: 10,
    x: x + shift,
    y,
    style: { font: `11px ${theme.font}`, verticalAlign: 'middle', ...style },
  });
  let lastY = Infinity;
  const spaced = ticks.filter(({ place }) => {
    if (lastY - yOf(place) < LEAST_TICK_GAP) return false;
    lastY = yOf(place);
    return true;
  });
  return [
    {
      type: 'line',
      silent: true,
      z: 9,
      shape: { x1: x, x2: x, y1: yOf(0), y2: yOf(1) },
      style: { stroke: theme.inkFaint, lineWidth: 1 },
    },
    text(12, 0, {
      text: title,
      fill: theme.ink,
      align: 'center',
      width: Math.min(gap - 8, 2 * MARGIN.left),
      overflow: 'break',
    }),
    ...spaced.map(({ place, label }) =>
      text(yOf(place), isLast ? 6 : -6, {
        text: label,
        fill: theme.ink,
        align: isLast ? 'left' : 'right',
        backgroundColor: theme.surface,
        borderRadius: 3,
        padding: [1, 3],
      }),
    ),
  ];
}
