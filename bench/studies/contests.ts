import { join } from 'node:path';
import type { SyntheticLayout } from '../../src/shared/studies.ts';
import { formatCount } from '../../src/shared/wording.ts';
import { birds } from '../../src/workers/synthetic/birds.ts';
import { coverage } from '../../src/workers/synthetic/coverage.ts';
import { weather } from '../../src/workers/synthetic/weather.ts';
import type { BenchOptions, Contest, Contestant } from '../contest.ts';
import { CACHE } from '../python.ts';
import { writeSynthetic } from '../synthetic.ts';

/** Every contestant is given this, as JSON. */
export interface StudyOrder {
  template: string;
  /** Fields that take the place of the template's. */
  change: object;
  path: string;
  threads: number;
  project: string;
}

const LAYOUTS = { coverage, weather, birds };
const FULL_ROWS = { coverage: 11_744_914, weather: 130_531_842, birds: 1_000_000 };
const DEEP_FOREST = {
  split: { test: 0.3, folds: 0 },
  learners: [{ learner: 'forest', grid: { numTrees: 100, maxDepth: 15 } }],
};

function orderFor(name: SyntheticLayout, rows: number, { threads }: BenchOptions): StudyOrder {
  return {
    template: join(import.meta.dirname, '..', '..', 'resources', 'templates', `${name}.json`),
    change: name === 'birds' ? DEEP_FOREST : {},
    path: writeSynthetic(name, LAYOUTS[name], rows),
    threads,
    project: join(CACHE, 'study.cairn'),
  };
}

/** Electron gives all threads one heap of 4 GB, which is 256 MB each on 16 cores. */
function cairn(name: string, order: StudyOrder): Contestant {
  const script = join(import.meta.dirname, 'cairn.ts');
  return {
    name,
    command: process.execPath,
    args: ['--max-old-space-size=256', script, JSON.stringify(order)],
  };
}

export function weatherSearchContest(options: BenchOptions): Contest {
  const rows = Math.max(20_000, Math.round(2_000_000 * options.scale));
  const order = orderFor('weather', rows, options);
  const peer = (name: string, script: string): Contestant => ({
    name,
    command: options.python,
    args: [join(import.meta.dirname, script), JSON.stringify(order)],
  });
  return {
    title: `The weather study from CSV to leaderboard, ${formatCount(rows)} synthetic rows`,
    metric: 'Test RMSE of the best',
    contestants: [
      cairn('Cairn', order),
      peer('pandas and LightGBM', 'grid_search.py'),
      peer('Spark MLlib', 'spark_search.py'),
    ],
  };
}

export function fullSizeContest(name: SyntheticLayout, options: BenchOptions): Contest {
  const rows = Math.round(FULL_ROWS[name] * options.scale);
  return {
    title: `The ${name} study from CSV to leaderboard, ${formatCount(rows)} synthetic rows`,
    metric: null,
    contestants: [
      cairn('Cairn', orderFor(name, rows, options)),
      cairn('a tenth of the rows', orderFor(name, Math.round(rows / 10), options)),
    ],
  };
}
