import type { Interval, Standing } from '../../shared/compare/board.ts';

/** In widths of the best model's interval. A baseline further off would squash all the others. */
const REACH = 6;

/** What the drawn intervals span: the leaders, and all that are near them. Null without any. */
export function spanOf(standings: readonly Standing[]): Interval | null {
  const drawn = standings.flatMap(({ interval, verdict }) =>
    interval ? [{ ...interval, verdict }] : [],
  );
  if (drawn.length === 0) return null;
  const [first] = drawn;
  const reach = REACH * (first.high - first.low);
  const near = drawn.filter(
    ({ low, high, verdict }, place) =>
      place < 2 || verdict === 'tie' || (low <= first.high + reach && high >= first.low - reach),
  );
  const scores = near.flatMap(({ low, high }) => [low, high]);
  const best = standings[0].validation ?? first.low;
  return { low: Math.min(best, ...scores), high: Math.max(best, ...scores) };
}

/** In percent of the span, and never outside it. */
export function placeIn({ low, high }: Interval, score: number): number {
  return Math.min(100, Math.max(0, (100 * (score - low)) / (high - low)));
}
