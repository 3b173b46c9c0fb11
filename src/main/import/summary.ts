import {
  barOf,
  type Spread,
  type Statistics,
  SUM_SCALE,
  widthFor,
} from '../../shared/column-statistics.ts';
import type { ColumnSummary, ColumnType, Histogram } from '../../shared/table.ts';

const CANDIDATES_KEPT = 256;
const COMMONEST_SHOWN = 10;

export function mergeStatistics(first: Statistics, second: Statistics): Statistics {
  const spread =
    first.spread && second.spread
      ? mergeSpreads(first.spread, second.spread)
      : (first.spread ?? second.spread);
  const counts = new Map(first.commonest);
  for (const [value, count] of second.commonest ?? []) {
    counts.set(value, (counts.get(value) ?? 0) + count);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, CANDIDATES_KEPT);
  return { present: first.present + second.present, spread, commonest };
}

function mergeSpreads(first: Spread, second: Spread): Spread {
  const min = Math.min(first.min, second.min);
  const max = Math.max(first.max, second.max);
  return {
    finite: first.finite + second.finite,
    min,
    max,
    scaledSum: first.scaledSum + second.scaledSum,
    whole: first.whole && second.whole,
    counts: regroup([first, second], min, max, widthFor(min, max)).counts,
  };
}

/** The spreads' bars, gathered into bars at least as wide. */
function regroup(spreads: Spread[], min: number, max: number, width: number): Histogram {
  const first = barOf(min, width);
  const counts = new Array<number>(barOf(max, width) - first + 1).fill(0);
  for (const spread of spreads) {
    const ownWidth = widthFor(spread.min, spread.max);
    const ownFirst = barOf(spread.min, ownWidth);
    spread.counts.forEach((count, bar) => {
      const lowest = Math.max(spread.min, (ownFirst + bar) * ownWidth);
      counts[barOf(lowest, width) - first] += count;
    });
  }
  return { start: Math.max(first * width, -Number.MAX_VALUE), width, counts };
}

export function summarise(
  name: string,
  type: ColumnType,
  rows: number,
  { present, spread, commonest = [] }: Statistics,
): ColumnSummary {
  const summary: ColumnSummary = { name, type, missing: rows - present };
  if (type === 'text') {
    const shown = commonest.slice(0, COMMONEST_SHOWN);
    return { ...summary, commonest: shown.map(([value, count]) => ({ value, count })) };
  }
  if (!spread) return summary;

  const { min, max } = spread;
  const mean = Math.min(max, Math.max(min, spread.scaledSum / spread.finite / SUM_SCALE));
  const width = Math.max(widthFor(min, max), spread.whole || min === max ? 1 : 0);
  return { ...summary, min, max, mean, histogram: regroup([spread], min, max, width) };
}
