import { expect, test } from 'vitest';
import { searchesFrom } from '../../../src/main/hosts/cli/searches.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { gbt } from '../../../src/shared/learners/gbt.ts';

test('a named learner tries just the given values, and one without any its default grid', () => {
  expect(searchesFrom(['tree', 'linear'], ['maxDepth=3,5', 'maxDepth=7'], 5)).toEqual([
    { learner: 'tree', grid: { maxDepth: [3, 5, 7] } },
    { learner: 'linear' },
  ]);
});

test('a value goes to every learner that has the parameter, unless one is given its own', () => {
  expect(searchesFrom(['tree', 'gbt'], ['gbt.maxDepth=2', 'maxDepth=9'], 5)).toEqual([
    { learner: 'tree', grid: { maxDepth: [9] } },
    { learner: 'gbt', grid: { maxDepth: [2] } },
  ]);
});

test('values are read by the parameter’s kind', () => {
  const sets = ['fitIntercept=true,False', 'tol=1e-3', 'featureSubsetStrategy=0.5'];
  expect(searchesFrom(['linear', 'forest'], sets, 5).map(({ grid }) => grid)).toEqual([
    { fitIntercept: [true, false], tol: [0.001] },
    { featureSubsetStrategy: ['0.5'] },
  ]);
});

test('with no learner named, values go into the default grids', () => {
  const gridAt = (folds: number): unknown =>
    searchesFrom([], ['gbt.maxDepth=3'], folds).find(({ learner }) => learner === 'gbt')?.grid;
  expect(gridAt(5)).toEqual({ ...gbt.defaultGrid, maxDepth: [3] });
  expect(gridAt(0)).toEqual({ maxDepth: [3] });
});

test.each(['stepSize=0.1', 'compat=mllib'])('%s displaces the default learning rate', (set) => {
  const learners = searchesFrom([], [set], 5);
  expect(() => resolveExperiment({ target: 'y', learners })).not.toThrow();
});

test.each([
  [['tree'], 'maxDept=3', 'tree has no parameter "maxDept". Did you mean "maxDepth"?'],
  [['tree', 'linear'], 'regparam=1', /None of tree, linear .* Did you mean "regParam"\?/],
  [['tree'], 'gbt.maxDepth=3', 'needs --learner gbt'],
  [[], 'gbdt.maxDepth=3', 'Did you mean "gbt"?'],
  [['tree'], '__proto__=1', 'no parameter "__proto__"'],
  [['tree'], 'maxDepth', 'NAME=V1,V2'],
  [['tree'], 'maxDepth=', 'NAME=V1,V2'],
])('with learners %j, --set %s is refused', (learners, set, message) => {
  expect(() => searchesFrom(learners, [set], 5)).toThrow(message);
});
