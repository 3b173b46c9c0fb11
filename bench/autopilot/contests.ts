import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { USUAL_BUDGET } from '../../src/shared/autopilot.ts';
import type { Task } from '../../src/shared/task.ts';
import { Unavailable, type BenchOptions, type Contest } from '../contest.ts';
import { CACHE } from '../python.ts';

interface RealTable {
  title: string;
  task: Task;
  /** The test score of five bagged, early-stopped XGBoost 1.7 models on the same split. */
  toBeat?: number;
}

/** Every contestant is given this, as JSON. */
export interface AutopilotOrder extends RealTable {
  folder: string;
  budget: number;
  threads: number;
}

/** Those with a score to beat are read from the folder beside the checkout; the rest, from packages. */
const TABLES: Record<string, RealTable> = {
  bikes: { title: 'hourly bike rentals', task: 'regression', toBeat: 37.025 },
  housing: { title: 'California housing', task: 'regression', toBeat: 45_811 },
  wine: { title: 'white wine quality', task: 'regression', toBeat: 0.62299 },
  adult: { title: 'Adult incomes', task: 'classification', toBeat: 0.27855 },
  cancer: { title: 'Wisconsin breast cancer', task: 'classification' },
  digits: { title: 'handwritten digits', task: 'classification' },
  movies: { title: 'film ratings', task: 'regression' },
  flights: { title: 'delays of 200,000 flights', task: 'regression' },
  visits: { title: 'doctor visits in the RAND experiment', task: 'regression' },
  diamonds: { title: 'diamond prices', task: 'regression' },
};

const LEAST_BUDGET = 1;

function autopilotContest(name: string, { python, threads, scale }: BenchOptions): Contest {
  const table = TABLES[name];
  if (table.toBeat && !existsSync(join(import.meta.dirname, '..', '..', '..', 'shared', 'data'))) {
    throw new Unavailable('Its table is in ../shared/data, which is not there.');
  }
  const folder = join(CACHE, 'autopilot', name);
  const here = (file: string): string => join(import.meta.dirname, file);
  if (!existsSync(join(folder, 'test.csv'))) {
    execFileSync(python, [here('tables.py'), name, folder], { stdio: ['ignore', 2, 2] });
  }
  const budget = Math.max(LEAST_BUDGET, USUAL_BUDGET * scale);
  const order = JSON.stringify({ ...table, folder, budget, threads } satisfies AutopilotOrder);
  return {
    title: `${budget} seconds of automatic training on ${table.title}`,
    metric: table.task === 'regression' ? 'Test RMSE' : 'Test log loss',
    contestants: [
      { name: 'Cairn', command: process.execPath, args: [here('cairn.ts'), order] },
      { name: 'FLAML', command: python, args: [here('flaml_peer.py'), order] },
    ],
  };
}

export const autopilotContests = Object.keys(TABLES).map(
  (name) =>
    [`autopilot-${name}`, (options: BenchOptions) => autopilotContest(name, options)] as const,
);
