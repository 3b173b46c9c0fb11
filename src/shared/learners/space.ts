import { InputError } from '../errors.ts';
import { findParameter, type Scalar } from '../parameters.ts';
import { mix, uniform } from '../random.ts';
import type { Grid, Setting } from './description.ts';
import { expandGrid } from './grid.ts';
import { describeLearner } from './registry.ts';

export interface Range {
  min: number;
  max: number;
  log?: boolean;
  count?: number;
}

/** What a search may try: one of a list for some parameters, and any of a range for others. */
export interface Space {
  grid: Grid;
  ranges: Record<string, Range>;
}

/** One parameter of a space, on which a position from 0 to 1 stands for a value. */
export interface Axis {
  name: string;
  /** Of a list, whose values are equal stretches and have no order. Null for a range. */
  choices: number | null;
  valueAt(position: number): Scalar;
}

const DEFAULT_COUNT = 5;
const DRAWS_PER_SETTING = 20;

export function checkSpace(learner: string, { grid, ranges }: Space): void {
  for (const [name, { min, max, log }] of Object.entries(ranges)) {
    const { kind } = findParameter(learner, describeLearner(learner).parameters, name);
    const refuse = (why: string): InputError => new InputError(`${learner}: ${name} ${why}.`);
    if (kind !== 'integer' && kind !== 'number') throw refuse('is no number, so it has no range');
    if (Object.hasOwn(grid, name)) throw refuse('has both a list and a range');
    if (min >= max) throw refuse(`has a range from ${min} to ${max}, which must rise`);
    if (log && min <= 0) throw refuse('has a logarithmic range, which must start above 0');
  }
  const ends = Object.entries(ranges).map(([name, { min, max }]) => [name, [min, max]] as const);
  const lists = [...Object.entries(grid), ...ends];
  const firsts = Object.fromEntries(lists.map(([name, values]) => [name, values.slice(0, 1)]));
  for (const [name, values] of lists) expandGrid(learner, { ...firsts, [name]: [...values] });
}

export function axesOf(learner: string, { grid, ranges }: Space): Axis[] {
  const listed = Object.entries(grid).map(([name, all]): Axis => {
    const values = [...new Set(all)];
    const valueAt = (position: number): Scalar =>
      values[Math.min(values.length - 1, Math.floor(position * values.length))];
    return { name, choices: values.length, valueAt };
  });
  const ranged = Object.entries(ranges).map(([name, range]): Axis => {
    // Half a step beyond each end gives a whole number at an end as much room as any other.
    const valueAt = readerOf(learner, name, range, 0.499);
    return { name, choices: null, valueAt };
  });
  return [...listed, ...ranged];
}

export function settingAt(learner: string, axes: Axis[], positions: readonly number[]): Setting {
  const values = axes.map((axis, at) => [axis.name, [axis.valueAt(positions[at])]]);
  return expandGrid(learner, Object.fromEntries(values) as Grid)[0];
}

/** Different settings: fewer than were asked for if the space has no more. */
export function drawSettings(
  learner: string,
  space: Space,
  count: number,
  seed: number,
): Setting[] {
  const axes = axesOf(learner, space);
  const drawn = new Map<string, Setting>();
  for (let draw = 0, misses = 0; drawn.size < count && misses < drawLimit(drawn.size); draw++) {
    const positions = axes.map((_, at) => uniform(mix(seed, draw), at));
    const setting = settingAt(learner, axes, positions);
    const key = JSON.stringify(setting);
    misses = drawn.has(key) ? misses + 1 : 0;
    drawn.set(key, setting);
  }
  return [...drawn.values()];
}

/** After this many draws in a row that repeat one of `known` settings, no other is likely to exist. */
export function drawLimit(known: number): number {
  return DRAWS_PER_SETTING * (known + 1);
}

/** The space as a grid, with evenly spaced values from each range. */
export function spreadRanges(learner: string, { grid, ranges }: Space): Grid {
  const spread = Object.entries(ranges).map(([name, range]) => {
    const { count = DEFAULT_COUNT } = range;
    const valueAt = readerOf(learner, name, range, 0);
    return [name, Array.from({ length: count }, (_, at) => valueAt(at / (count - 1)))] as const;
  });
  return { ...grid, ...Object.fromEntries(spread) };
}

export function isLogarithmic(learner: string, name: string, { min, log }: Range): boolean {
  const parameter = describeLearner(learner).parameters[name];
  return log ?? (min > 0 && 'log' in parameter && parameter.log === true);
}

function readerOf(
  learner: string,
  name: string,
  range: Range,
  wholeMargin: number,
): (position: number) => number {
  const isWhole = describeLearner(learner).parameters[name].kind === 'integer';
  const margin = isWhole ? wholeMargin : 0;
  const [from, to] = [range.min - margin, range.max + margin];
  const isLog = isLogarithmic(learner, name, range);
  // Four digits are easy to read, and a narrow range far from 0 needs more.
  const narrowness = Math.max(Math.abs(from), Math.abs(to)) / (to - from);
  const digits = Math.min(17, 4 + Math.max(0, Math.floor(Math.log10(narrowness))));
  return (position) => {
    const value = isLog ? from * (to / from) ** position : from + (to - from) * position;
    const rounded = isWhole ? Math.round(value) + 0 : Number(value.toPrecision(digits));
    return Math.min(range.max, Math.max(range.min, rounded));
  };
}
