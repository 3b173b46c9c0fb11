import { describe } from 'vitest';
import { mean, testAsAccurate, testSamePredictions, type Match } from './comparisons.ts';
import { startPeer, type Part } from './peer.ts';
import { testSvmObjective } from './svm-objective.ts';

const peer = startPeer();

function deviationOf({ target }: Part): number {
  const centre = mean(target);
  return Math.sqrt(mean(target.map((value) => (value - centre) ** 2)));
}

/** scikit-learn's C weighs the sum of the losses, where regParam weighs the penalty against their mean. */
function inversePenalty({ target }: Part, regParam: number, classWeights?: number[]): number {
  return 1 / (regParam * target.length * mean(target.map((label) => classWeights?.[label] ?? 1)));
}

describe('the same optimum as scikit-learn', () => {
  const elasticNet = (table: string, regParam: number, elasticNetParam: number): Match => ({
    table,
    learner: 'linear',
    setting: { regParam, elasticNetParam },
    estimator: 'sklearn.linear_model.ElasticNet',
    prepared: 'filled one-hot population-scaled',
    params(training) {
      const lasso = regParam * elasticNetParam;
      const alpha = lasso + (regParam - lasso) / deviationOf(training);
      return { alpha, l1_ratio: lasso / alpha, tol: 1e-13, max_iter: 1e5, precompute: true };
    },
  });
  const glm = (table: string, setting: Match['setting'], power: number): Match => ({
    table,
    learner: 'glm',
    setting,
    estimator: 'sklearn.linear_model.TweedieRegressor',
    prepared: 'filled scaled',
    params: { power, link: 'log', alpha: 0, solver: 'newton-cholesky', tol: 1e-12 },
  });
  const logistic = (
    table: string,
    regParam: number,
    elasticNetParam: number,
    classWeights?: number[],
  ): Match => ({
    table,
    learner: 'logistic',
    setting: { regParam, elasticNetParam },
    classWeights,
    estimator: 'sklearn.linear_model.LogisticRegression',
    prepared: 'filled one-hot scaled',
    params: (training) => ({
      C: inversePenalty(training, regParam, classWeights),
      l1_ratio: elasticNetParam,
      solver: elasticNetParam > 0 ? 'saga' : 'newton-cholesky',
      tol: 1e-10,
      max_iter: 5000,
      random_state: 1,
    }),
  });
  for (const match of [
    elasticNet('bikes codes', 0.3, 0.8),
    elasticNet('houses', 500, 0.5),
    elasticNet('wine', 0.01, 1),
    glm('bikes codes', { family: 'poisson' }, 1),
    glm('houses numbers', { family: 'gamma', link: 'log' }, 2),
    glm('wine', { family: 'tweedie', variancePower: 1.5, linkPower: 0 }, 1.5),
    logistic('adult', 0.001, 0),
    logistic('titanic complete codes', 0.01, 1),
    // With weights MLlib standardises by the weighted deviations, so here both take the same columns.
    {
      ...logistic('titanic filled one-hot scaled', 0.01, 0, [1, 4]),
      setting: { regParam: 0.01, standardization: false },
    },
    logistic('grades', 0.001, 0),
    logistic('grades', 0.01, 0.5),
  ]) {
    testSamePredictions(peer, match);
  }

  for (const [table, regParam, classWeights] of [
    ['titanic filled one-hot scaled', 0.01, undefined],
    ['titanic filled one-hot scaled', 0.1, [1, 4]],
    ['adult short numbers scaled', 0.01, undefined],
  ] as [string, number, number[]?][]) {
    testSvmObjective(peer, {
      table,
      learner: 'svm',
      setting: { regParam, standardization: false },
      classWeights,
      estimator: 'sklearn.svm.SVC',
      params: (training) => ({
        kernel: 'linear',
        C: inversePenalty(training, regParam, classWeights),
        tol: 1e-5,
      }),
    });
  }
});

describe('the same naive Bayes as scikit-learn', () => {
  const bayes = (table: string, modelType: string, name: string, params = {}): Match => ({
    table,
    learner: 'bayes',
    setting: { modelType },
    estimator: `sklearn.naive_bayes.${name}`,
    params,
  });
  testSamePredictions(peer, bayes('adult numbers', 'gaussian', 'GaussianNB'));
  testSamePredictions(peer, bayes('grades', 'complement', 'ComplementNB'));
  testSamePredictions(peer, bayes('adult complete categories', 'mixed', 'CategoricalNB'));
});

describe('as accurate as scikit-learn', () => {
  // It has no bins and no categories, so Cairn has fine bins and both have categories as numbers.
  const forest = (table: string, name: string, features: number): Match => {
    const extraTrees = name.startsWith('ExtraTrees');
    return {
      table: `${table} filled codes`,
      learner: 'forest',
      setting: {
        numTrees: 50,
        maxDepth: 12,
        maxBins: 2048,
        featureSubsetStrategy: String(features),
        ...(extraTrees && { extraTrees, bootstrap: false }),
      },
      estimator: `sklearn.ensemble.${name}`,
      params: { n_estimators: 50, max_depth: 12, max_features: features },
    };
  };
  testAsAccurate(peer, forest('bikes', 'RandomForestRegressor', 8), 3);
  testAsAccurate(peer, forest('houses', 'RandomForestRegressor', 3), 3);
  testAsAccurate(peer, forest('wine', 'RandomForestRegressor', 4), 5);
  testAsAccurate(peer, forest('adult complete', 'RandomForestClassifier', 4), 3);
  testAsAccurate(peer, forest('grades', 'RandomForestClassifier', 4), 5);
  testAsAccurate(peer, forest('wine', 'ExtraTreesRegressor', 11), 5);
  testAsAccurate(peer, forest('grades', 'ExtraTreesClassifier', 4), 5);

  // Both have their defaults. It does not scale a target, so both are given a scaled one.
  const network = (table: string, name: string): Match => ({
    table,
    learner: 'mlp',
    setting: {},
    estimator: `sklearn.neural_network.${name}`,
    prepared: 'filled scaled one-hot',
    params: {},
  });
  testAsAccurate(peer, network('houses scaled-target', 'MLPRegressor'));
  testAsAccurate(peer, network('wine scaled-target', 'MLPRegressor'), 3);
  testAsAccurate(peer, network('grades', 'MLPClassifier'), 3);
  testAsAccurate(peer, network('titanic', 'MLPClassifier'), 5, { turns: true });
});
