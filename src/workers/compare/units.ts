import { uniform } from '../../shared/random.ts';

/** How rows depend on one another: not at all, within their groups, or on their neighbours in time. */
export type Dependence = 'none' | 'group' | 'time';

/** What a bootstrap draws: sets of rows that are independent of one another. */
export interface Units {
  count: number;
  /** By row, from 0. */
  of: Uint16Array;
}

/**
 * Random bundles of independent rows are independent too, so to draw those gives a score the same
 * spread as to draw the rows, at a cost that does not grow with the table.
 */
const MOST_UNITS = 512;
const TIME_BLOCKS = 20;
const SEED = 1;

/** `keys` are the rows' groups or times. */
export function dealUnits(rows: number, dependence: Dependence, keys?: Float64Array): Units {
  if (dependence === 'none' || !keys) return bundle(rows);
  if (dependence === 'time') return cutIntoBlocks(keys);
  const codes = new Map<number, number>();
  for (const key of keys) if (!codes.has(key)) codes.set(key, codes.size);
  const { count, of } = bundle(codes.size);
  return { count, of: Uint16Array.from(keys, (key) => of[codes.get(key)!]) };
}

function bundle(items: number): Units {
  const count = Math.min(items, MOST_UNITS);
  const of = new Uint16Array(items);
  for (let i = 0; i < items; i++) {
    const other = Math.floor(uniform(SEED, i) * (i + 1));
    of[i] = of[other];
    of[other] = i % count;
  }
  return { count, of };
}

/** About equal stretches. Rows of one time stay together. */
function cutIntoBlocks(times: Float64Array): Units {
  const sorted = times.toSorted();
  const firsts = Array.from(
    { length: TIME_BLOCKS },
    (_, block) => sorted[Math.floor((block * times.length) / TIME_BLOCKS)],
  );
  const starts = [...new Set(firsts)];
  const blockOf = (time: number): number =>
    Math.max(
      0,
      starts.findLastIndex((start) => start <= time),
    );
  return { count: starts.length, of: Uint16Array.from(times, blockOf) };
}
