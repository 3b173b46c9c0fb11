import { expect, test } from 'vitest';
import { learnerNames } from '../../../src/shared/learners/registry.ts';
import { fittedSteps } from '../../../src/shared/steps/fitted/steps.ts';
import { targetTransforms } from '../../../src/shared/target-transform.ts';
import type { Columns } from '../../fixtures/memory-run.ts';
import { fixed, runner } from '../../main/experiment/synthetic-runs.ts';
import { expectSameAnswers, IN_DOUBLES, IN_FLOATS, orderOf } from './exported.ts';
import { mixed, strangers, withClasses } from './tables.ts';

const run = runner();
const table = mixed(300);

const named = (name: string, learner: string, grid = {}, rest = {}) =>
  fixed(learner, grid, { name, ...rest });

const BOOSTED = { maxIter: 8, maxDepth: 4 };
const FOREST = { numTrees: 4, maxDepth: 6 };
const NETWORK = { maxIter: 4, layers: '9x5' };

/** Trains, and compares every model's export with Cairn on new rows. */
async function compareAll(data: Columns, experiment: Record<string, unknown>) {
  const { models } = await run(data, {
    categorical: ['grade'],
    split: { folds: 2 },
    ...experiment,
  });
  const wanted = [experiment.learners, experiment.stack ?? []].flat();
  expect(models).toHaveLength(wanted.length);
  for (const model of models) {
    const tolerance = model.name.includes('mlp') ? IN_FLOATS : IN_DOUBLES;
    await expectSameAnswers(orderOf(models, model, data), strangers(), tolerance);
  }
}

const regressors = [
  fixed('linear'),
  named('lasso', 'linear', { regParam: 0.3, elasticNetParam: 1 }),
  named('no-weights', 'linear', { regParam: 100, elasticNetParam: 1 }),
  named('gaussian', 'glm', { family: 'gaussian' }),
  named('poisson', 'glm', { family: 'poisson' }),
  named('root', 'glm', { family: 'poisson', link: 'sqrt' }),
  named('inverse', 'glm', { family: 'gamma' }),
  fixed('tree', { maxDepth: 7 }),
  named('leaf', 'tree', { maxDepth: 0 }),
  named('ordered', 'tree', { maxDepth: 7, categories: 'order' }),
  fixed('forest', FOREST),
  fixed('gbt', BOOSTED),
  named('counts', 'gbt', { ...BOOSTED, lossType: 'poisson' }),
  fixed('mlp', NETWORK),
];

const classifiers = [
  fixed('logistic', { regParam: 0.01 }),
  named('multinomial', 'logistic', { regParam: 0.01, family: 'multinomial' }),
  fixed('svm', { regParam: 0.01 }),
  fixed('bayes'),
  named('normal', 'bayes', { modelType: 'gaussian' }),
  named('tallies', 'bayes', { modelType: 'multinomial' }),
  named('complement', 'bayes', { modelType: 'complement' }),
  fixed('tree', { maxDepth: 6 }),
  named('leaf', 'tree', { maxDepth: 0 }),
  fixed('forest', { ...FOREST, smoothing: 1 }),
  fixed('gbt', BOOSTED),
  fixed('mlp', NETWORK),
];

test('the comparisons cover every learner', () => {
  const covered = new Set([...regressors, ...classifiers].map(({ learner }) => learner));
  expect(covered).toEqual(new Set(learnerNames));
});

test('each regressor predicts as in Cairn', () => compareAll(table, { learners: regressors }));

test.each([[['no', 'yes']], [['a', 'b', 'c', 'd']]])(
  'each classifier of %j gives Cairn’s probabilities',
  (classes) => compareAll(withClasses(table, classes), { learners: classifiers }),
);

test('naive Bayes of flags leaves out a value that is no flag', () => {
  const data = { ...withClasses(table, ['a', 'b', 'c']), count: table.count.map((n) => n % 2) };
  const learners = [fixed('bayes', { modelType: 'bernoulli' })];
  return compareAll(data, { ignore: ['size', 'flat'], learners });
});

test.each([
  ['numbers', ['colour', 'town', 'grade']],
  ['categories', ['size', 'flat', 'count', 'grade']],
])('a table of only %s is enough', (_, ignore) => {
  const learners = [fixed('linear'), fixed('gbt', BOOSTED), fixed('mlp', NETWORK)];
  return compareAll(table, { ignore, categorical: [], learners });
});

test.each([[['a']], [['a', 'c']], [['a', 'c', 'd']]])(
  'a fold that lacks a class gives it no probability, beside %j',
  (classes) => {
    const data = withClasses(table, classes);
    data.y[0] = 'b';
    const learners = ['logistic', 'svm', 'bayes'].map((name) => fixed(name, {}, { bag: true }));
    return compareAll(data, { split: { folds: 2, test: 0 }, learners });
  },
);

test('bands predict the same band', () => {
  const learners = ['multiclass', 'binary'].flatMap((method) => [
    named(`line-${method}`, 'logistic', { regParam: 0.01 }, { bands: { method } }),
    named(`gbt-${method}`, 'gbt', BOOSTED, { bands: { method, quantiles: [0.2, 0.4, 0.7] } }),
    named(`halves-${method}`, 'tree', { maxDepth: 3 }, { bands: { method, quantiles: [0.5] } }),
  ]);
  return compareAll(table, { learners });
});

const chains: Record<string, object[]> = {
  impute: [{ step: 'impute', method: 'commonest' }],
  poolRare: [{ step: 'poolRare', keep: 2 }],
  index: [{ step: 'index' }],
  oneHot: [{ step: 'oneHot', maxCategories: 30, dropOne: true }],
  targetEncode: [{ step: 'targetEncode' }],
  standardise: [{ step: 'standardise', columns: ['size', 'flat'] }],
  minMax: [{ step: 'minMax' }],
  ramps: [{ step: 'ramps', pieces: 5 }],
  dropUseless: [{ step: 'dropUseless', maxMissing: 0.05 }],
  selectBest: [{ step: 'selectBest', k: 1 }],
  all: [
    { step: 'dropUseless' },
    { step: 'poolRare', keep: 25 },
    { step: 'impute', columns: ['colour', 'count'] },
    { step: 'targetEncode', columns: ['colour'] },
    { step: 'index', columns: ['grade'] },
    { step: 'ramps', pieces: 3 },
    { step: 'oneHot' },
    { step: 'minMax' },
    { step: 'selectBest', k: 20 },
    { step: 'standardise' },
  ],
};

test('each fitted step is in the graph, alone and after the others', () => {
  const covered = [...Object.keys(chains), 'outliers'];
  expect(new Set(covered)).toEqual(new Set([...Object.keys(fittedSteps), 'all']));
  const learners = Object.entries(chains).flatMap(([name, steps]) => [
    named(`linear-${name}`, 'linear', { regParam: 0.01 }, { steps }),
    named(`tree-${name}`, 'tree', { maxDepth: 7 }, { steps }),
  ]);
  return compareAll(table, { learners });
});

test('outliers are clipped, also where a column comes from a category', () => {
  const recipe = [
    { step: 'index', columns: ['town'] },
    { step: 'outliers', action: 'clip', factor: 0.1 },
  ];
  return compareAll(table, { recipe, learners: [fixed('linear')] });
});

test('a recipe may drop rows, and encode a category by each of several classes', () => {
  const recipe = [{ step: 'outliers', factor: 0.3 }, { step: 'targetEncode' }, { step: 'ramps' }];
  const learners = [fixed('logistic', { regParam: 0.01 }), fixed('mlp', NETWORK, { bag: true })];
  return compareAll(withClasses(table, ['a', 'b', 'c']), { recipe, learners });
});

test.each(targetTransforms)('bags and their stack undo the transform %s', (targetTransform) => {
  const learners = [fixed('linear', {}, { bag: true }), fixed('gbt', BOOSTED, { bag: true })];
  return compareAll(table, { targetTransform, learners, stack: [{}] });
});

test.each([
  ['numbers', table, 'linear', {}],
  ['whole numbers', table, 'linear', { round: true }],
  ['two classes', withClasses(table, ['no', 'yes']), 'logistic', {}],
  ['three classes', withClasses(table, ['a', 'b', 'c']), 'logistic', {}],
])('each kind of stack of %s predicts as in Cairn', (_, data, line, rest) => {
  const learners = [fixed(line, { regParam: 0.01 }), fixed('forest', FOREST, { bag: true })];
  const stack = [
    { name: 'blend' },
    { name: 'greedy', learner: 'greedy' },
    { name: 'held-back', method: 'heldBack' },
    { name: 'same-rows', method: 'sameRows' },
    { name: 'by-line', learner: line },
    { name: 'by-trees', learner: 'gbt', params: BOOSTED },
    { name: 'by-mlp', learner: 'mlp', params: NETWORK },
  ];
  return compareAll(data, { learners, stack, ...rest });
});
