import { join } from 'node:path';
import { formatCount } from '../../src/shared/wording.ts';
import type { BenchOptions, Contest } from '../contest.ts';
import { writeSyntheticTable } from './table.ts';

/** Every contestant is given this, as JSON. The rows after `trainRows` are held out. */
export interface BoostingOrder {
  path: string;
  rows: number;
  trainRows: number;
  features: number;
  threads: number;
  trees: number;
  depth: number;
  rate: number;
  bins: number;
  leafRows: number;
}

export function boostingContest({ threads, scale, python }: BenchOptions): Contest {
  const trainRows = Math.round(2_000_000 * scale);
  const rows = Math.round(trainRows * 1.1);
  const features = 28;
  const path = writeSyntheticTable(rows, features);
  const settings = { trees: 100, depth: 8, rate: 0.1, bins: 255, leafRows: 20 };
  const order: BoostingOrder = { path, rows, trainRows, features, threads, ...settings };
  const json = JSON.stringify(order);
  const peers = join(import.meta.dirname, 'peers.py');
  return {
    title:
      `One gbt fit, ${formatCount(trainRows)} × ${features} synthetic, ` +
      `${order.trees} trees of depth ${order.depth}`,
    metric: 'Held-out RMSE',
    contestants: [
      {
        name: 'Cairn',
        command: process.execPath,
        args: [join(import.meta.dirname, 'cairn.ts'), json],
      },
      { name: 'LightGBM', command: python, args: [peers, 'lightgbm', json] },
      { name: 'XGBoost', command: python, args: [peers, 'xgboost', json] },
    ],
  };
}
