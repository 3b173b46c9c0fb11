// All that needs Spark is in this one file, so that there is one session.
import { describe } from 'vitest';
import type { Setting } from '../../src/shared/learners/description.ts';
import { testAsAccurate, testSamePredictions, type Match } from './comparisons.ts';
import { startPeer } from './peer.ts';
import { testSvmObjective } from './svm-objective.ts';

const peer = startPeer();

/** Spark's solvers are run to the optimum, which its defaults can stop short of. Cairn's are not told to. */
const CONVERGED = { maxIter: 500, tol: 1e-14 };

/** Spark is given the very same setting, and `more`. */
function alike(
  learner: Match['learner'],
  name: string,
  table: string,
  setting: Setting,
  more = {},
): Match {
  return {
    table,
    learner,
    setting,
    estimator: `pyspark.ml.${name}`,
    params: { ...setting, ...more },
  };
}

describe('the same optimum as MLlib', () => {
  const linear = (table: string, setting: Setting) => ({
    ...alike('linear', 'regression.LinearRegression', table, setting, { maxIter: 10_000, tol: 0 }),
    prepared: 'one-hot',
  });
  const glm = (table: string, setting: Setting) =>
    alike('glm', 'regression.GeneralizedLinearRegression', table, setting, {
      maxIter: 100,
      tol: 1e-7,
    });
  const logistic = (table: string, setting: Setting) => ({
    ...alike('logistic', 'classification.LogisticRegression', table, setting, CONVERGED),
    prepared: 'one-hot',
  });
  const matches: Match[] = [
    linear('bikes codes', { regParam: 0.3, elasticNetParam: 0.8 }),
    linear('bikes', { regParam: 10 }),
    linear('wine', { regParam: 0.01, elasticNetParam: 0.5, standardization: false }),
    linear('bikes codes', { regParam: 5, elasticNetParam: 0.2, fitIntercept: false }),
    glm('bikes codes', { family: 'poisson' }),
    glm('wine', { family: 'poisson', regParam: 0.1 }),
    glm('wine', { family: 'gamma', link: 'log', regParam: 0.1 }),
    glm('wine', { family: 'gamma', link: 'inverse' }),
    glm('wine', { family: 'tweedie', variancePower: 1.5, linkPower: 0 }),
    logistic('adult complete short', { regParam: 0.01 }),
    logistic('titanic complete', { regParam: 0.02, elasticNetParam: 0.5 }),
    logistic('titanic complete', { regParam: 0.1, standardization: false }),
    logistic('titanic complete', { regParam: 0.1, fitIntercept: false }),
    { ...logistic('titanic complete', { regParam: 0.05 }), classWeights: [1, 4] },
    logistic('grades', { regParam: 0.02, elasticNetParam: 0.3 }),
    { ...logistic('grades', { regParam: 0.05 }), classWeights: [2, 0.5, 3] },
  ];
  for (const match of matches) testSamePredictions(peer, match);

  const svm = alike('svm', 'classification.LinearSVC', 'titanic complete one-hot scaled', {
    regParam: 0.1,
  });
  testSvmObjective(peer, svm);
});

describe('the same descent as MLlib', () => {
  for (const [regType, regParam, fitIntercept] of [
    ['none', 0, false],
    ['l2', 0.1, true],
    ['l1', 2, true],
  ] as const) {
    testSamePredictions(peer, {
      table: 'bikes short one-hot',
      learner: 'linear',
      setting: { solver: 'sgd', maxIter: 30, stepSize: 0.2, regType, regParam, fitIntercept },
      estimator: 'pyspark.mllib.regression.LinearRegressionWithSGD',
      params: {
        iterations: 30,
        step: 0.2,
        regType: regType === 'none' ? null : regType,
        regParam,
        intercept: fitIntercept,
      },
    });
  }
});

describe('the same naive Bayes as MLlib', () => {
  const bayes = (table: string, setting: Setting) => ({
    ...alike('bayes', 'classification.NaiveBayes', table, setting),
    prepared: 'one-hot',
  });
  for (const match of [
    bayes('grades', { modelType: 'multinomial', smoothing: 3 }),
    bayes('titanic complete categories', { modelType: 'bernoulli', smoothing: 0.5 }),
    bayes('grades', { modelType: 'gaussian' }),
    bayes('grades', { modelType: 'complement' }),
  ]) {
    testSamePredictions(peer, match);
    testSamePredictions(peer, {
      ...match,
      classWeights: match.table === 'grades' ? [2, 0.5, 3] : [1, 4],
    });
  }
});

describe('the same trees as MLlib', () => {
  const tree = (table: string, setting: Setting) =>
    alike('tree', 'regression.DecisionTreeRegressor', table, setting);
  const boosting = (name: string, table: string, setting: Setting) => ({
    ...alike('gbt', name, table, setting),
    setting: { compat: 'mllib', ...setting },
  });
  const leaves = { minInstancesPerNode: 20 };
  for (const match of [
    tree('bikes short codes', { maxDepth: 5 }),
    // Spark sends a category that a node never saw to the right, and Cairn the way most rows went.
    // So the same splits are shown on rows that both have seen, and new rows are scored below.
    tree('bikes short echoed', { maxDepth: 7, ...leaves }),
    tree('wine', { maxDepth: 6, maxBins: 64, minInfoGain: 0.01, ...leaves }),
    boosting('regression.GBTRegressor', 'wine', {
      maxIter: 10,
      maxDepth: 4,
      stepSize: 0.2,
      ...leaves,
    }),
    boosting('classification.GBTClassifier', 'adult complete short codes', {
      maxIter: 10,
      maxDepth: 4,
      ...leaves,
    }),
  ]) {
    testSamePredictions(peer, match);
  }

  describe('or as accurate, where chance or its merging of leaves has a part', () => {
    const [regressor, classifier] = [
      'regression.RandomForestRegressor',
      'classification.RandomForestClassifier',
    ];
    const forest = { numTrees: 30, maxDepth: 7, maxBins: 64 };
    const single = { maxDepth: 5, maxBins: 64, ...leaves };
    const sampled = { maxIter: 10, maxDepth: 5, stepSize: 0.25, subsamplingRate: 0.8 };
    testAsAccurate(peer, tree('bikes short', { maxDepth: 7, ...leaves }));
    testAsAccurate(
      peer,
      alike('tree', 'classification.DecisionTreeClassifier', 'adult complete short', single),
    );
    testAsAccurate(
      peer,
      alike('tree', 'classification.DecisionTreeClassifier', 'grades', {
        ...single,
        impurity: 'entropy',
      }),
    );
    testAsAccurate(peer, alike('forest', regressor, 'wine', forest), 3);
    testAsAccurate(peer, alike('forest', classifier, 'adult complete short', forest), 3);
    testAsAccurate(peer, alike('forest', classifier, 'grades', forest), 3);
    testAsAccurate(peer, boosting('regression.GBTRegressor', 'houses complete short', sampled), 3);
  });
});
