import type { Importance } from '../../shared/explain/answers.ts';
import { figure, nameImportance } from '../../shared/explain/wording.ts';
import { formatCount, listed } from '../../shared/wording.ts';
import type { ChartOptions } from './frame.ts';
import { heightOfBars, rankedBars, type RankedBar } from './ranked-bars.ts';
import type { ChartTheme } from './theme.ts';

const MOST_BARS = 15;

/** In pixels. */
export function importanceHeight({ columns }: Importance): number {
  return heightOfBars(Math.min(MOST_BARS, columns.length));
}

/** The leading columns, each with a whisker of one standard deviation over the repeats. */
export function importanceChart(
  { columns, metric }: Importance,
  colour: string,
  theme: ChartTheme,
): ChartOptions {
  const bars = columns.slice(0, MOST_BARS).map((column): RankedBar => {
    const { name, inputs, importance, spread, rows } = column;
    const isDerived = inputs.length > 1 || inputs[0] !== name;
    return {
      name,
      from: 0,
      to: importance,
      colour,
      text: figure(importance, 3),
      reach: spread ? [importance - spread, importance + spread] : undefined,
      tip: {
        title: name,
        lines: [
          [nameImportance(metric), figure(importance)],
          ['Standard deviation', spread === null ? '–' : figure(spread, 3)],
          ['Rows', formatCount(rows)],
        ],
        note: isDerived ? `Shuffled as ${listed(inputs, 8)}.` : undefined,
      },
    };
  });
  return rankedBars(bars, nameImportance(metric), theme);
}
