import type { Grid, Setting } from '../../shared/learners/description.ts';
import type { Search } from '../../shared/search.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { TableTraits } from '../../workers/evaluate/table-traits.ts';

export interface Table extends TableTraits {
  /** Of the training part. */
  rows: number;
  /** 0 for a numeric target. */
  classes: number;
}

/** A kind of model, whose size is still to be fitted to the time. */
export interface Design {
  name: string;
  learner: string;
  /** What it is, for the logbook. */
  about: string;
  /** The values that do not depend on the time. */
  params: Setting;
  /** Further values to choose between, which one run scores together. */
  choices?: Grid;
  steps?: Step[];
  /** The most that it may take of the time that is left. */
  share: number;
}

const BINS = 255;
export const FINE_BINS = 1023;
/** With more categories than these, trees overfit by choosing subsets of them. */
const MANY_LEVELS = 12;
/** About so many columns are made of a table's numbers, where they are cut into ramps. */
const RAMP_COLUMNS = { linear: 240, mlp: 130 };

export const baseline: Search = {
  name: 'baseline',
  learner: 'tree',
  grid: { maxDepth: [0], maxBins: [BINS] },
};

/** In order of promise: what most often wins, then what differs most from it. */
export function portfolioFor(table: Table): Design[] {
  const { levels, isAmount, fineNumbers, rows } = table;
  const encoded = levels.some((count) => count > MANY_LEVELS) ? [{ step: 'targetEncode' }] : [];
  const leaves = leavesFor(rows);
  const boosting = boostingFor(table);
  const gbt = (name: string, about: string, change: Setting, steps: Step[] = []): Design => {
    return { name, learner: 'gbt', about, params: { ...boosting, ...change }, steps, share: 0.35 };
  };
  return [
    { ...gbt('gbt', 'boosted trees', {}), share: 0.92 },
    linearFor(table),
    forestFor(table, true),
    networkFor(table),
    isAmount && gbt('gbt-poisson', 'boosted trees for amounts', { lossType: 'poisson' }),
    gbt(
      'gbt-shallow',
      `small boosted trees${encoded.length > 0 ? ', on categories encoded by the target' : ''}`,
      {
        numLeaves: Math.round(leaves / 4),
        minInstancesPerNode: 3,
        colsampleByTree: 0.5,
        subsamplingRate: 0.9,
        regParam: 1,
        maxBins: fineNumbers > 0 ? FINE_BINS : BINS,
      },
      encoded,
    ),
    gbt('gbt-deep', 'large boosted trees, each split seeing few columns', {
      numLeaves: leaves * 4,
      maxDepth: 16,
      minInstancesPerNode: 5,
      colsampleByTree: 1,
      featureSubsetStrategy: '0.3',
      subsamplingRate: 0.7,
      regParam: 5,
    }),
    { ...forestFor(table, false), steps: encoded },
  ].filter((design) => design !== false);
}

/** More rows bear out larger trees. */
export function leavesFor(rows: number): number {
  return Math.round(Math.max(8, Math.min(255, 32 * (rows / 20_000) ** 0.4)));
}

function boostingFor({ rows }: Table): Setting {
  return {
    numLeaves: leavesFor(rows),
    maxDepth: 12,
    maxBins: BINS,
    minInstancesPerNode: Math.max(1, Math.min(rows < 200_000 ? 10 : 50, Math.floor(rows / 30))),
    subsamplingRate: 0.8,
    colsampleByTree: 0.7,
    regParam: 2,
  };
}

function rampsFor({ numbers }: Table, columns: number, most: number): Step[] {
  const pieces = Math.min(most, Math.floor(columns / numbers));
  return numbers > 0 && pieces >= 3 ? [{ step: 'ramps', pieces }] : [];
}

/** With few rows, a curve for each column is more than they can bear out. */
function linearFor(table: Table): Design {
  const { classes, rows, numbers, levels } = table;
  const steps = rampsFor(table, Math.min(RAMP_COLUMNS.linear, rows / 20), 24);
  const isWide = rows < 20 * (numbers + levels.length);
  const regParam = [1e-4, 1e-3, 0.01, 0.1, 1].slice(Number(isWide), 4 + Number(isWide));
  return {
    name: classes > 0 ? 'logistic' : 'linear',
    learner: classes > 0 ? 'logistic' : 'linear',
    about:
      steps.length > 0 ? 'a sum of one curve for each column' : 'a weighted sum of the columns',
    params: classes > 0 ? { tol: 1e-3 } : {},
    // The penalty of `linear` is in the target's units.
    choices:
      classes > 0
        ? { regParam }
        : {
            regParam: regParam.map((each) => Number((each * table.deviation).toPrecision(2))),
            elasticNetParam: [0, 0.5],
          },
    steps,
    share: 0.15,
  };
}

/** A forest's size grows with the rows, so on many its leaves are larger. */
function forestFor({ rows, classes }: Table, isExtra: boolean): Design {
  const least = Math.ceil(rows / 8000);
  return {
    name: isExtra ? 'extra-trees' : 'forest',
    learner: 'forest',
    about: isExtra ? 'a forest of random splits' : 'a random forest',
    params: {
      maxBins: BINS,
      extraTrees: isExtra,
      bootstrap: !isExtra,
      minInstancesPerNode: isExtra ? least : least + 1,
      featureSubsetStrategy: isExtra ? '0.6' : '0.35',
      ...(classes > 0 && { smoothing: 0.1 }),
      categorySmoothing: 5,
    },
    choices: { maxDepth: [6, 10, 16, 30] },
    share: 0.15,
  };
}

function networkFor(table: Table): Design {
  const isSmall = table.rows < 2000;
  return {
    name: 'mlp',
    learner: 'mlp',
    about: 'a neural network',
    params: {
      layers: isSmall ? '64x64' : '128x64',
      blockSize: isSmall ? 32 : 128,
      weightDecay: 0.3,
      stepSize: 0.003,
      patience: 8,
      numNetworks: isSmall ? 3 : 1,
    },
    steps: rampsFor(table, Math.min(RAMP_COLUMNS.mlp, table.rows / 50), 24),
    share: 0.35,
  };
}
