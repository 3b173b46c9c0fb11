import { join } from 'node:path';
import type { ExperimentInput } from '../../src/shared/experiment.ts';
import type { BenchOptions, Contest, Contestant } from '../contest.ts';
import { realTable, syntheticTable, type Table } from './tables.ts';

/** Every contestant is given this, as JSON. A binary target is whether the value is above its median. */
export interface ModelOrder {
  table: Table;
  isBinary: boolean;
  threads: number;
  /** One fit, binning included; a whole run; or the prediction of the training rows. */
  timed: 'fit' | 'run' | 'prediction';
  /** So many fits go before the one that is timed. Without it, the process's first fit is. */
  warmUps?: number;
  /** The peers read their settings from here too. */
  experiment: Omit<ExperimentInput, 'target'>;
}

type Plan = Omit<ModelOrder, 'threads'>;
type Maker = (options: BenchOptions) => Contest;

const ONE_FIT = { split: { folds: 0 }, stack: null };
const THREE_FOLDS = { split: { folds: 3 }, stack: null };
const BOOSTING = {
  maxIter: 100,
  maxDepth: 8,
  learningRate: 0.1,
  maxBins: 255,
  minInstancesPerNode: 20,
};

const PEERS = {
  lightgbm: ['LightGBM', 'boosters.py'],
  xgboost: ['XGBoost', 'boosters.py'],
  sklearn: ['scikit-learn', 'scikit.py'],
  spark: ['Spark MLlib', 'mllib.py'],
} as const;

function cairn(name: string, order: ModelOrder): Contestant {
  return {
    name,
    command: process.execPath,
    args: [join(import.meta.dirname, 'cairn.ts'), JSON.stringify(order)],
  };
}

function contest(
  what: string,
  plan: Plan,
  peers: (keyof typeof PEERS)[],
  { threads, python }: BenchOptions,
): Contest {
  const order = { ...plan, threads };
  return {
    title: `${what}, ${plan.isBinary ? 'binary' : 'regression'}, ${plan.table.title}`,
    metric: plan.isBinary ? 'Held-out log loss' : 'Held-out RMSE',
    contestants: [
      cairn('Cairn', order),
      ...peers.map((peer) => ({
        name: PEERS[peer][0],
        command: python,
        args: [join(import.meta.dirname, PEERS[peer][1]), peer, JSON.stringify(order)],
      })),
    ],
  };
}

function boosting(table: Table, isBinary: boolean, change: object = {}): Plan {
  const learners = [{ learner: 'gbt', grid: { ...BOOSTING, ...change } }];
  return { table, isBinary, timed: 'fit', experiment: { ...ONE_FIT, learners } };
}

const boostedTables: Record<string, (options: BenchOptions) => Table> = {
  gbt: (options) => syntheticTable(2_000_000, 28, options),
  'gbt-flights': (options) => realTable('flights', options),
  'gbt-wide': (options) => syntheticTable(100_000, 500, options),
  'gbt-bikes': (options) => realTable('bikes', options),
};

function boostingContests(
  name: string,
  tableFor: (options: BenchOptions) => Table,
  warmUps = 0,
): [string, Maker][] {
  const what = `100 boosted trees of depth 8${warmUps > 0 ? `, after ${warmUps} such fits` : ''}`;
  return [false, true].map((isBinary) => [
    isBinary ? `${name}-binary` : name,
    (options) => {
      const plan = { ...boosting(tableFor(options), isBinary), warmUps };
      return contest(what, plan, ['lightgbm', 'xgboost'], options);
    },
  ]);
}

const forest: Maker = (options) => {
  const learners = [{ learner: 'forest', grid: { numTrees: 22, maxDepth: 15, maxBins: 32 } }];
  const table = syntheticTable(1_000_000, 36, options);
  const plan: Plan = { table, isBinary: false, timed: 'fit', experiment: { ...ONE_FIT, learners } };
  return contest('A forest of 22 trees of depth 15', plan, ['sklearn', 'spark'], options);
};

function elasticNet(learner: 'linear' | 'logistic'): Maker {
  const learners = [
    { learner, grid: { regParam: [0.0001, 0.001, 0.01, 0.1], elasticNetParam: [0.5, 1] } },
  ];
  return (options) => {
    const table = syntheticTable(2_000_000, 36, options);
    const plan: Plan = {
      table,
      isBinary: learner === 'logistic',
      timed: 'run',
      experiment: { ...THREE_FOLDS, learners },
    };
    return contest('8 elastic nets on 3 folds, and the refit', plan, ['sklearn'], options);
  };
}

const stack: Maker = (options) => {
  const experiment: Plan['experiment'] = {
    split: { folds: 0 },
    learners: [
      { learner: 'linear', grid: { regParam: 0.01, elasticNetParam: 0 } },
      { learner: 'forest', grid: { numTrees: 22, maxDepth: 15 } },
      { learner: 'gbt', grid: { stepSize: 0.5, maxDepth: 10, maxIter: 20 } },
    ],
    stack: { method: 'sameRows', learner: 'linear' },
  };
  const plan: Plan = {
    table: syntheticTable(1_000_000, 36, options),
    isBinary: false,
    timed: 'run',
    experiment,
  };
  return contest('The coverage study’s three models and their stack', plan, ['spark'], options);
};

const prediction: Maker = (options) => {
  const plan = boosting(syntheticTable(2_000_000, 28, options), false, { maxIter: 200 });
  return contest(
    'Predicting with 200 trees',
    { ...plan, timed: 'prediction' },
    ['lightgbm'],
    options,
  );
};

function scaling(what: string, planFor: (table: Table) => Plan): Maker {
  return (options) => {
    const plan = planFor(syntheticTable(2_000_000, 28, options));
    const threads = Math.max(2, options.threads);
    return {
      title: `${what} on ${threads} threads and on one, ${plan.table.title}`,
      metric: 'Held-out RMSE',
      mustAgree: true,
      contestants: [
        cairn('Cairn', { ...plan, threads }),
        cairn('one thread', { ...plan, threads: 1 }),
      ],
    };
  };
}

function search(table: Table): Plan {
  const { experiment } = boosting(table, false, { maxIter: [10, 20], maxDepth: [4, 6] });
  return { table, isBinary: false, timed: 'run', experiment: { ...experiment, ...THREE_FOLDS } };
}

export const modelContests: [string, Maker][] = [
  ...Object.entries(boostedTables).flatMap(([name, tableFor]) => boostingContests(name, tableFor)),
  ...boostingContests('gbt-bikes-warm', boostedTables['gbt-bikes'], 3),
  ['forest', forest],
  ['linear', elasticNet('linear')],
  ['logistic', elasticNet('logistic')],
  ['stack', stack],
  ['predict', prediction],
  ['threads-fit', scaling('One boosted fit', (table) => boosting(table, false))],
  ['threads-search', scaling('A three-fold search', search)],
];
