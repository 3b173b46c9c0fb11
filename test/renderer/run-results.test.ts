import { describe, expect, test } from 'vitest';
import { figuresByClass, pooled } from '../../src/renderer/compare/confusion.ts';
import { describeKind, weightsOf } from '../../src/renderer/compare/model-wording.ts';
import { familyOf } from '../../src/renderer/components/families.ts';
import { describeParts, describeRows } from '../../src/renderer/components/run-wording.ts';
import { tellingValues } from '../../src/renderer/components/settings.ts';
import { countSettings, entrantOf } from '../../src/renderer/results/entrants.ts';
import { resultColumns, sortTrials } from '../../src/renderer/results/trial-columns.ts';
import { learnerNames } from '../../src/shared/learners/registry.ts';
import { model, run, trial } from './results.ts';

describe('a run with several searches of one learner, and several stacks', () => {
  const several = run([], {
    learners: [
      { learner: 'tree', grid: { maxDepth: [2, 3], maxBins: [8] } },
      { learner: 'tree', grid: { maxDepth: [4], maxBins: [8] } },
      {
        learner: 'tree',
        name: 'drawn',
        method: 'random',
        trials: 7,
        ranges: { maxBins: { min: 2, max: 90 } },
      },
      {
        learner: 'tree',
        bands: { method: 'binary' },
        ranges: { maxDepth: { min: 1, max: 3, count: 9 } },
      },
    ],
    stack: [{}, { method: 'heldBack', learner: 'linear' }],
  });

  test('has a colour for each model, the first of a kind keeping its own', () => {
    const trees = [0, 1, 2, 3].map((search) => entrantOf(several, { learner: 'tree', search }));
    const stacks = [0, 1].map((search) => entrantOf(several, { learner: 'stack', search }));
    expect(trees[1]).toBe(trees[0]);
    expect(new Set([...trees, ...stacks].map(({ token }) => token)).size).toBe(5);
    expect([trees[0].token, stacks[0].token]).toEqual(['--series-1', '--series-stack']);
  });

  test('counts its settings', () => {
    expect(countSettings(several)).toBe(2 + 1 + 7 + 3);
  });

  test('tells a setting by what its own search varied', () => {
    const params = { maxDepth: 4, maxBins: 8 };
    const shown = (search: number): string[] =>
      tellingValues({ learner: 'tree', search, params }, several.experiment).map(
        ({ value }) => value,
      );
    expect([shown(1), shown(2)]).toEqual([['4'], ['8']]);
  });

  test('says what each model is, and gives the heaviest member first', () => {
    const members = [
      { name: 'tree', weight: -0.001 },
      { name: 'drawn', weight: 0.75 },
    ];
    const stack = model('stack', { search: 1, members });
    expect(describeKind(several, stack)).toBe('Linear, on 25% held back');
    expect(describeKind(several, model('tree', { search: 3 }))).toBe(
      'Decision tree, 3 bands by binary models',
    );
    expect(weightsOf(several, stack).map(({ value }) => value)).toEqual(['×0.75', '×0.00']);
  });
});

test('no two learners share a colour', () => {
  expect(new Set(learnerNames.map((name) => familyOf(name).token)).size).toBe(learnerNames.length);
});

test.each([
  [{ folds: 0 }, 'no validation', 'none', 'untouched rows'],
  [{ folds: 0, validation: 0.25 }, 'a validation share of 25%', 'held-out share', 'untouched rows'],
  [{ by: 'group', column: 'town' }, '5 folds by town', 'held-out groups', 'unseen groups'],
  [{ by: 'time', column: 'day' }, '5 folds forward in day', 'later rows', 'latest rows'],
  [{ testData: 'later' }, '2 test rows from later', 'held-out folds', 'another table'],
])('the captions of the split %j are true', (split, summary, validation, test) => {
  expect(describeRows(run([], { split }))).toContain(summary);
  expect(describeParts(run([], { split }))).toMatchObject({ validation, test });
});

test('trials sort best first, then worst first, with failures last both times', () => {
  const trials = [30, null, 10, 20].map((rmse, at) => trial('tree', {}, rmse, at));
  const columns = resultColumns(trials, 'r2', { showsTest: false, isMixed: false });
  expect(columns.map(({ key }) => key)).toEqual(['train', 'validation', 'seconds']);
  const order = (isReversed: boolean): number[] =>
    sortTrials(trials, columns[1], isReversed).map(({ id }) => id);
  expect([order(false), order(true)]).toEqual([
    [2, 3, 0, 1],
    [0, 3, 2, 1],
  ]);
});

test('a class that is never predicted has a recall and no precision', () => {
  const counts = [
    [6, 2, 0],
    [1, 3, 0],
    [3, 0, 0],
  ];
  const [a, , c] = figuresByClass({ part: 'test', labels: ['a', 'b', 'c'], counts });
  expect(a).toEqual({
    label: 'a',
    rows: 8,
    tp: 6,
    fp: 4,
    tn: 3,
    fn: 2,
    precision: 0.6,
    recall: 0.75,
  });
  expect(c).toEqual({ label: 'c', rows: 3, tp: 0, fp: 0, tn: 12, fn: 3, recall: 0 });
});

test('the rarest of many classes are pooled, and no row is lost', () => {
  const codes = [...Array(20).keys()];
  const counts = codes.map((a) => codes.map((p) => (a === p ? a : 1)));
  const shown = pooled({ part: 'test', labels: codes.map(String), counts });
  expect([shown.labels[0], shown.labels.at(-1)]).toEqual(['5', '(5 others)']);
  expect(shown.counts.flat().reduce((a, b) => a + b)).toBe(190 + 380);
});
