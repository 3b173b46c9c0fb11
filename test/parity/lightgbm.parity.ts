import { describe } from 'vitest';
import type { Setting } from '../../src/shared/learners/description.ts';
import { testAsAccurate, type Match } from './comparisons.ts';
import { startPeer } from './peer.ts';

const peer = startPeer();

/** Cairn's parameters under LightGBM's names. */
const NAMES = {
  maxIter: 'n_estimators',
  learningRate: 'learning_rate',
  numLeaves: 'num_leaves',
  maxDepth: 'max_depth',
  maxBins: 'max_bin',
  minInstancesPerNode: 'min_child_samples',
  regParam: 'reg_lambda',
  subsamplingRate: 'subsample',
  colsampleByTree: 'colsample_bytree',
  huberDelta: 'alpha',
};

const OBJECTIVES = { absolute: 'l1', huber: 'huber', poisson: 'poisson' };

/** LightGBM's defaults, with rows and columns sampled so that seeds differ. */
const USUAL = {
  maxIter: 100,
  learningRate: 0.1,
  numLeaves: 31,
  maxDepth: 30,
  maxBins: 255,
  minInstancesPerNode: 20,
  subsamplingRate: 0.8,
  colsampleByTree: 0.9,
};

/** Both take the categories and the missing values as they are. */
function boosting(table: string, name: string, changes: Setting = {}): Match {
  const setting: Setting = { ...USUAL, ...changes };
  const { lossType: loss, ...named } = setting;
  const params = Object.entries(named).map(([key, value]) => [NAMES[key], value]);
  return {
    table,
    learner: 'gbt',
    setting,
    estimator: `lightgbm.LGBM${name}`,
    params: {
      ...Object.fromEntries(params),
      ...(loss && { objective: OBJECTIVES[String(loss)] }),
      // Its 0 leaves are no limit only in Cairn.
      num_leaves: setting.numLeaves || 2 ** Number(setting.maxDepth),
      subsample_freq: 1,
      n_jobs: 1,
      force_col_wise: true,
      verbose: -1,
    },
  };
}

describe('as accurate as LightGBM', () => {
  for (const match of [
    boosting('bikes', 'Regressor'),
    boosting('houses', 'Regressor'),
    boosting('wine', 'Regressor'),
    boosting('houses', 'Regressor', { numLeaves: 0, maxDepth: 6, regParam: 5 }),
    boosting('houses', 'Regressor', { lossType: 'absolute' }),
    boosting('wine', 'Regressor', { lossType: 'huber', huberDelta: 0.9 }),
    boosting('bikes', 'Regressor', { lossType: 'poisson' }),
    boosting('adult', 'Classifier'),
    { ...boosting('adult', 'Classifier'), classWeights: [1, 3] },
    boosting('grades', 'Classifier'),
  ]) {
    testAsAccurate(peer, match, 5);
  }
});
