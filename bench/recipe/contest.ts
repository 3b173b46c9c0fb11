import { join } from 'node:path';
import { formatCount } from '../../src/shared/wording.ts';
import { weather } from '../../src/workers/synthetic/weather.ts';
import type { BenchOptions, Contest, Contestant } from '../contest.ts';
import { CACHE } from '../python.ts';
import { writeSynthetic } from '../synthetic.ts';
import type { Verb } from './verbs.ts';

const ROWS = 5_000_000;

/** Every contestant is given this, as JSON. */
export interface RecipeOrder {
  path: string;
  threads: number;
  /** Where the table is kept once it has been read, which is not timed. */
  store: string;
}

/** The score is the sum of the pressures that remain, which must be the same for all. */
export function recipeContest({ threads, scale, python }: BenchOptions): Contest {
  const rows = Math.ceil(ROWS * scale);
  const path = writeSynthetic('weather', weather, rows);
  const order = JSON.stringify({ path, threads, store: join(CACHE, `weather-${rows}`) });
  const peers = join(import.meta.dirname, 'peers.py');
  return {
    title: `The weather recipe on ${formatCount(rows)} synthetic rows`,
    metric: 'Sum of pressures',
    mustAgree: true,
    contestants: [
      {
        name: 'Cairn',
        command: process.execPath,
        args: [join(import.meta.dirname, 'cairn.ts'), order],
      },
      {
        name: 'Cairn, keeping every step',
        command: process.execPath,
        args: [join(import.meta.dirname, 'cairn.ts'), order, 'every step'],
      },
      { name: 'pandas', command: python, args: [peers, 'pandas', order] },
      { name: 'DuckDB', command: python, args: [peers, 'duckdb', order] },
    ],
  };
}

export function verbContest(verb: Verb, { scale }: BenchOptions): Contest {
  const rows = Math.ceil(ROWS * scale);
  const contestant = (name: string): Contestant => ({
    name,
    command: process.execPath,
    args: [join(import.meta.dirname, 'verbs.ts'), name.toLowerCase(), verb, String(rows)],
  });
  return {
    title: `A ${verb} on about ${formatCount(rows)} synthetic rows, on one thread`,
    metric: 'Sum of the result',
    mustAgree: true,
    contestants: [contestant('Cairn'), contestant('Arquero')],
  };
}
