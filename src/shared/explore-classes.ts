import type { ColumnSummary } from './table.ts';
import { quoted } from './wording.ts';

/** The classes that count as 0 and as 1. */
export type TwoClasses = [negative: string, positive: string];

/** The labels of a column with just two values, in a run's order; null for any other column. */
export function twoClassesOf(column: ColumnSummary): TwoClasses | null {
  const { type, commonest, min = 0, max = 0, mean = 0, histogram } = column;
  if (type === 'text') {
    return commonest?.length === 2
      ? (commonest.map(({ value }) => value).sort() as TwoClasses)
      : null;
  }
  if (min === max) return null;
  if (type === 'boolean') return ['false', 'true'];
  const bars = histogram?.counts.filter((count) => count > 0) ?? [];
  if (type !== 'number' || bars.length !== 2) return null;
  // Two bars may hold more than two values, but hardly with the mean that the two ends would give.
  const meanOfEnds = min + ((max - min) * bars[1]) / (bars[0] + bars[1]);
  return Math.abs(mean - meanOfEnds) <= (max - min) * 1e-11 ? [String(min), String(max)] : null;
}

export function describeCoding([negative, positive]: TwoClasses): string {
  return `The target counts as 1 for ${quoted(positive)} and 0 for ${quoted(negative)}.`;
}
