import type { RowSplit } from '../../shared/explain/answers.ts';
import { describeCell, figure, nameOutcome, signed } from '../../shared/explain/wording.ts';
import { counted } from '../../shared/wording.ts';
import type { ChartOptions } from './frame.ts';
import { colourOfSign, heightOfBars, rankedBars, type RankedBar } from './ranked-bars.ts';
import type { ChartTheme } from './theme.ts';

const MOST_STEPS = 11;

/** The largest contributions by name, the rest as one, and any rounding. */
export function stepsOf({ contributions, rounding }: RowSplit): { name: string; size: number }[] {
  const named = contributions.length > MOST_STEPS ? MOST_STEPS - 1 : MOST_STEPS;
  const others = contributions.slice(named);
  const steps = contributions.slice(0, named).map(({ column, value, contribution }) => ({
    name: `${column} = ${describeCell(value)}`,
    size: contribution,
  }));
  if (others.length > 0) {
    const size = others.reduce((sum, { contribution }) => sum + contribution, 0);
    steps.push({ name: counted(others.length, 'other column'), size });
  }
  return rounding === 0 ? steps : [...steps, { name: 'Rounding', size: rounding }];
}

/** In pixels. */
export function waterfallHeight(split: RowSplit): number {
  return heightOfBars(stepsOf(split).length + 2);
}

/** From the base value down to the prediction, each bar starting where the last has ended. */
export function waterfall(split: RowSplit, theme: ChartTheme): ChartOptions {
  const mark = (name: string, value: number): RankedBar => ({
    name,
    from: value,
    to: value,
    colour: theme.ink,
    text: figure(value),
    tip: { title: name, lines: [[nameOutcome(split), figure(value, 6)]] },
  });
  let reached = split.base;
  const bars = stepsOf(split).map(({ name, size }): RankedBar => {
    const from = reached;
    reached += size;
    return {
      name,
      from,
      to: reached,
      colour: size === 0 ? theme.lineStrong : colourOfSign(size, theme),
      text: signed(size, 3),
      isJoined: true,
      tip: {
        title: name,
        lines: [
          ['Contribution', signed(size)],
          ['Total so far', figure(reached)],
        ],
      },
    };
  });
  return rankedBars(
    [
      { ...mark('Base value', split.base), isJoined: true },
      ...bars,
      mark('Prediction', split.prediction),
    ],
    nameOutcome(split),
    theme,
  );
}
