// Where Autopilot spends the time that its portfolio leaves.
import type { Setting } from '../../shared/learners/description.ts';
import type { Search } from '../../shared/search.ts';
import { FINE_BINS, leavesFor, type Design, type Table } from './portfolio.ts';

/** Each trial finds its own number of trees. */
export function boostingSearchFor(table: Table, best: Design): Search {
  const { maxBins, lossType = 'auto' } = best.params;
  return {
    name: 'gbt-search',
    learner: 'gbt',
    method: 'bayes',
    trials: 120,
    ...(best.steps?.length && { steps: best.steps }),
    grid: {
      maxIter: [1500],
      learningRate: [0.12],
      earlyStopping: [true],
      validationFraction: [0.15],
      patience: [20],
      maxBins: [maxBins],
      lossType: [lossType],
    },
    ranges: {
      numLeaves: { min: 3, max: 5 * leavesFor(table.rows) },
      maxDepth: { min: 3, max: 14 },
      minInstancesPerNode: { min: 1, max: 80, log: true },
      subsamplingRate: { min: 0.5, max: 1 },
      colsampleByTree: { min: 0.3, max: 1 },
      regParam: { min: 0.1, max: 40 },
    },
  };
}

export function networkSearchFor(table: Table): Search {
  return {
    name: 'mlp-search',
    learner: 'mlp',
    method: 'bayes',
    trials: 40,
    grid: {
      layers: ['64x64', '128x64', '128x128x128'],
      numNetworks: [table.rows < 2000 ? 2 : 1],
      blockSize: [table.rows < 2000 ? 32 : 128],
    },
    ranges: { stepSize: { min: 0.001, max: 0.015 }, weightDecay: { min: 0.02, max: 3 } },
  };
}

export function tunedFrom(design: Design, { ranges = {} }: Search, found: Setting): Design {
  const tuned = Object.fromEntries(Object.keys(ranges).map((name) => [name, found[name]]));
  return {
    ...design,
    name: 'gbt-tuned',
    about: 'the best setting of the search, boosted slowly',
    params: { ...design.params, ...tuned },
    share: 0.7,
  };
}

/** Each differs from the design in two or three ways, so that it errs on other rows. */
export function neighboursOf(design: Design, { fineNumbers }: Table): Design[] {
  const scaled = (name: string, factor: number): number =>
    Math.max(name === 'numLeaves' ? 3 : 1, Math.round(Number(design.params[name]) * factor));
  const isCoarse = fineNumbers > 0 && Number(design.params.maxBins) < FINE_BINS;
  const finer: [string, Setting][] = [['finer bins', { maxBins: FINE_BINS, colsampleByTree: 0.6 }]];
  const changes: [string, Setting][] = [
    ...(isCoarse ? finer : []),
    ['larger trees on fewer columns', { numLeaves: scaled('numLeaves', 2), colsampleByTree: 0.45 }],
    [
      'smaller trees on more rows and columns',
      { numLeaves: scaled('numLeaves', 0.6), subsamplingRate: 0.95, colsampleByTree: 0.9 },
    ],
    [
      'fuller leaves and half the rows',
      { minInstancesPerNode: scaled('minInstancesPerNode', 3), subsamplingRate: 0.5 },
    ],
    ['coarse bins and a strong penalty', { maxBins: 63, regParam: 20, minInstancesPerNode: 2 }],
    ['few columns at each split', { colsampleByTree: 1, featureSubsetStrategy: '0.2' }],
  ];
  return changes.map(([change, params], at) => ({
    ...design,
    name: `gbt-near-${at + 1}`,
    about: `${design.name} with ${change}`,
    params: { ...design.params, ...params },
  }));
}
