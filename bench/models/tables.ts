import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../../src/shared/wording.ts';
import { Unavailable, type BenchOptions } from '../contest.ts';
import { CACHE } from '../python.ts';
import { writeSyntheticTable } from './synthetic-table.ts';

/** Float32, column after column, the target last. The rows after `trainRows` are held out. */
export interface Table {
  title: string;
  path: string;
  rows: number;
  trainRows: number;
  features: number;
  /** The features whose values are the codes of categories. */
  categorical: number[];
}

const ROOT = join(import.meta.dirname, '..', '..');

const REAL = {
  flights: { title: 'real flights', file: 'node_modules/vega-datasets/data/flights-3m.parquet' },
  bikes: { title: 'real hours of bike rentals', file: '../shared/data/bike/hour.csv' },
};

export function syntheticTable(size: number, features: number, { scale }: BenchOptions): Table {
  const trainRows = Math.max(500, Math.round(size * scale));
  const rows = Math.round(trainRows * 1.1);
  const title = `${formatCount(trainRows)} × ${features} synthetic`;
  return {
    title,
    path: writeSyntheticTable(rows, features),
    rows,
    trainRows,
    features,
    categorical: [],
  };
}

/** Its rows are shuffled, and a tenth is held out. */
export function realTable(name: keyof typeof REAL, { python, scale }: BenchOptions): Table {
  const source = join(ROOT, REAL[name].file);
  if (!existsSync(source)) throw new Unavailable(`It needs ${REAL[name].file}.`);
  const path = join(CACHE, `${name}-${scale}.f32`);
  if (!existsSync(`${path}.json`)) {
    const script = join(import.meta.dirname, 'real_tables.py');
    execFileSync(python, [script, name, source, path, String(scale)], { stdio: 'inherit' });
  }
  const shape = JSON.parse(readFileSync(`${path}.json`, 'utf8')) as Omit<Table, 'title' | 'path'>;
  return {
    ...shape,
    path,
    title: `${formatCount(shape.trainRows)} × ${shape.features} ${REAL[name].title}`,
  };
}
