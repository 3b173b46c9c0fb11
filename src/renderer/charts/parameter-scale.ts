import { edgeOf, roundBins } from '../../shared/explore-groups.ts';
import type { Scalar } from '../../shared/parameters.ts';
import { formatBrief } from '../components/format.ts';
import { formatValue } from '../components/settings.ts';
import type { Dimension } from '../results/sweeps.ts';
import { axis } from './frame.ts';
import type { ChartTheme } from './theme.ts';
import type { AxisOption } from './tiles.ts';

export interface ParameterScale {
  kind: 'linear' | 'log' | 'labels';
  /** From 0 to 1. */
  placeOf(value: Scalar): number;
  ticks: { place: number; label: string }[];
}

/** With no more values than these, each has a tick. */
const MOST_TICKS = 8;
/** The share of a logarithmic scale that lies between 0 and the least value above it. */
const ROOM_FOR_ZERO = 0.14;
const MARGIN = 0.04;

export function parameterScale(dimension: Dimension): ParameterScale {
  const { values } = dimension;
  if (!values.every((value) => typeof value === 'number')) {
    const placeOf = (value: Scalar): number => (values.indexOf(value) + 0.5) / values.length;
    const ticks = values.map((value) => ({ place: placeOf(value), label: formatValue(value) }));
    return { kind: 'labels', placeOf, ticks };
  }
  const isLog = suitsLog(dimension, values);
  const placeOf = isLog ? logPlaces(values) : linearPlaces(values);
  const marked = values.length <= MOST_TICKS ? values : (isLog ? logTicks : linearTicks)(values);
  const ticks = marked.map((value) => ({ place: placeOf(value), label: formatBrief(value) }));
  return { kind: isLog ? 'log' : 'linear', placeOf, ticks };
}

/** Values that were listed go on whichever scale leaves the smaller gap between them. */
function suitsLog({ parameter, isLog }: Dimension, values: number[]): boolean {
  const positive = values.filter((value) => value > 0);
  if (values[0] < 0 || positive.length < 2) return false;
  if (isLog !== undefined) return isLog;
  if (positive.at(-1)! < positive[0] * 10) return false;
  if (values.length === 2) return 'log' in parameter && parameter.log === true;
  const widestGap = (placeOf: (value: Scalar) => number): number =>
    values
      .slice(1)
      .reduce((most, value, at) => Math.max(most, placeOf(value) - placeOf(values[at])), 0);
  return widestGap(logPlaces(values)) < widestGap(linearPlaces(values));
}

function linearPlaces(values: number[]): (value: Scalar) => number {
  return (value) => (Number(value) - values[0]) / (values.at(-1)! - values[0]);
}

/** Zero has no logarithm, and so a place of its own at the start. */
function logPlaces(values: number[]): (value: Scalar) => number {
  const [least, start] = values[0] === 0 ? [values[1], ROOM_FOR_ZERO] : [values[0], 0];
  const span = Math.log(values.at(-1)! / least);
  return (value) =>
    value === 0 ? 0 : start + ((1 - start) * Math.log(Number(value) / least)) / span;
}

function linearTicks(values: number[]): number[] {
  const bins = roundBins(values[0], values.at(-1)!, 7, Number(values.every(Number.isInteger)));
  const edges = Array.from({ length: bins.count }, (_, bin) => edgeOf(bins, bin));
  return edges.filter((edge) => edge >= values[0]);
}

function logTicks(values: number[]): number[] {
  const [least, most] = [values[0] || values[1], values.at(-1)!];
  const [first, last] = [least, most].map((value) => Math.floor(Math.log10(value)));
  const digits = most / least > 500 ? [1] : [1, 2, 5];
  const round = Array.from({ length: last - first + 1 }, (_, at) => first + at)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value >= least && value <= most);
  return [...(values[0] === 0 ? [0] : []), ...(round.length > 1 ? round : [least, most])];
}

export function titleOf({ parameter }: Dimension, { kind }: ParameterScale): string {
  return parameter.label + (kind === 'log' ? ' (log scale)' : '');
}

/** An axis on which marks are put by their places. */
export function parameterAxis(
  dimension: Dimension,
  scale: ParameterScale,
  theme: ChartTheme,
): AxisOption {
  const style = axis(titleOf(dimension, scale), theme);
  const labels = new Map(scale.ticks.map(({ place, label }) => [place, label]));
  const customValues = [...labels.keys()];
  return {
    ...style,
    type: 'value',
    min: -MARGIN,
    max: 1 + MARGIN,
    axisTick: { show: false, customValues },
    axisLabel: {
      ...style.axisLabel,
      customValues,
      formatter: (place: number) => labels.get(place) ?? '',
    },
  };
}
