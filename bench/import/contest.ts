import { statSync } from 'node:fs';
import { join } from 'node:path';
import { formatBytes, formatCount } from '../../src/shared/wording.ts';
import type { BenchOptions, Contest, Contestant } from '../contest.ts';
import { CACHE } from '../python.ts';
import { layouts, writeTable } from './tables.ts';

/** Every contestant is given this, as JSON, and fails unless it reads `rows` rows. */
export interface ImportOrder {
  path: string;
  rows: number;
  threads: number;
  output: string;
}

function orderFor(name: keyof typeof layouts, { threads, scale }: BenchOptions): ImportOrder {
  const rows = Math.ceil(layouts[name].rows * scale);
  return { path: writeTable(name, rows), rows, threads, output: join(CACHE, 'imported') };
}

function cairn(name: string, order: ImportOrder): Contestant {
  const args = [join(import.meta.dirname, 'cairn.ts'), JSON.stringify(order)];
  return { name, command: process.execPath, args };
}

function describe(name: keyof typeof layouts, { rows, path }: ImportOrder): string {
  const size = formatBytes(statSync(path).size);
  return `${layouts[name].title}, ${formatCount(rows)} synthetic rows, ${size}`;
}

export function importContest(name: keyof typeof layouts, options: BenchOptions): Contest {
  const order = orderFor(name, options);
  const peer = [join(import.meta.dirname, 'peer.py'), JSON.stringify(order)];
  return {
    title: `CSV into a database file: ${describe(name, order)}`,
    metric: null,
    contestants: [cairn('Cairn', order), { name: 'DuckDB', command: options.python, args: peer }],
  };
}

export function importGrowthContest(options: BenchOptions): Contest {
  const usual = orderFor('narrow', options);
  const tenfold = orderFor('narrow', { ...options, scale: options.scale * 10 });
  return {
    title: `Ten times the rows: ${describe('narrow', tenfold)}`,
    metric: null,
    contestants: [cairn('Cairn', tenfold), cairn('a tenth of it', usual)],
  };
}
