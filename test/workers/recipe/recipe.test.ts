import { describe, expect, test } from 'vitest';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { applyRecipe, keepScored, withoutViews } from '../../../src/workers/recipe/recipe.ts';
import { cellsOf, featuresOf, fitOn, small } from './fitted-table.ts';

// Expected numbers are from scikit-learn 1.9 and pandas 3.1, fitted on the first ten rows.

const near = (values: number[]) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 8)));

describe('impute', () => {
  test.each([
    ['mean', 7.96875, 115.55555555555556],
    ['median', 4, 6],
    ['commonest', 3, 1],
  ])('fills with the %s, as SimpleImputer does', (method, a, b) => {
    const { cells } = fitOn([{ step: 'impute', method }]);
    expect(cells.a).toEqual(near(small.a.map((value) => (Number.isNaN(value) ? a : value))));
    expect(cells.b[4]).toBeCloseTo(b, 10);
    expect(cells.k[3]).toBe(method === 'commonest' ? 'r' : null);
  });

  test('fills a named category with its commonest value, even where new rows lack it', () => {
    const { recipe } = fitOn([{ step: 'impute', columns: ['k'] }]);
    const later = featuresOf({ a: [1, 1], b: [1, 1], c: [1, 1], k: [null, 'new'] });
    expect(cellsOf(applyRecipe(recipe, later), 2).k).toEqual(['r', 'new']);
  });

  test.each(['mean', 'median', 'commonest'])(
    'with no value to take the %s of, gives 0',
    (method) => {
      const table = { x: [NaN, NaN, 7], k: [null, null, 'a'], y: [1, 2, 3] };
      const { cells } = fitOn([{ step: 'impute', method }], table, [0, 1]);
      expect(cells).toEqual({ x: [0, 0, 7], k: [null, null, 'a'] });
    },
  );
});

describe('outliers', () => {
  const scored = ({ recipe, inputs, target }) => [
    ...keepScored(recipe, inputs, target, rowRange(10, 3)),
  ];

  test('are clipped to the fences of pandas’ quartiles, and a gap stays a gap', () => {
    const { cells, rows } = fitOn([{ step: 'outliers', action: 'clip' }]);
    expect(cells.a).toEqual([
      3,
      NaN,
      7.5,
      -2,
      3,
      12.65625,
      5,
      6.25,
      NaN,
      1,
      12.65625,
      NaN,
      -3.59375,
    ]);
    expect([cells.b[9], cells.c[7]]).toEqual([15.5, -19.875]);
    expect(rows).toHaveLength(10);
  });

  test('go from the training rows, and from the scores only when asked', () => {
    const training = fitOn([{ step: 'outliers' }]);
    expect(training.rows).toEqual([0, 1, 2, 3, 4, 6, 8]);
    expect(scored(training)).toEqual([10, 11, 12]);
    expect(scored(fitOn([{ step: 'outliers', rows: 'all' }]))).toEqual([11]);
  });

  test('may be the target’s, and a value on a fence stays', () => {
    expect(fitOn([{ step: 'outliers', columns: ['y'], factor: 0 }]).rows).toEqual([2, 4, 5, 6]);
    expect(fitOn([{ step: 'outliers', columns: ['b'], factor: 0 }]).rows).toEqual([
      2, 3, 4, 5, 6, 8,
    ]);
  });

  test('are not seen by the steps that follow', () => {
    const { cells } = fitOn([{ step: 'outliers', columns: ['b'] }, { step: 'impute' }]);
    expect(cells.b[4]).toBe(5);
  });

  test('are not looked for in a rare flag, unless it is named', () => {
    const table = { ...small, flag: small.y.map((_, row) => Number(row === 0)) };
    expect(fitOn([{ step: 'outliers' }], table).rows).toContain(0);
    expect(fitOn([{ step: 'outliers', columns: ['flag'] }], table).rows).not.toContain(0);
  });
});

describe('categories', () => {
  test('rare and unseen ones are pooled, and ties go by their text', () => {
    const o = '(other)';
    expect(fitOn([{ step: 'poolRare', keep: 2 }]).cells.k).toEqual([
      'r',
      o,
      'r',
      null,
      'b',
      o,
      'r',
      o,
      'b',
      null,
      o,
      null,
      o,
    ]);
  });

  test('the pool is not confused with a category of its name', () => {
    const table = { k: ['(other)', '(other)', 'x'], y: [1, 2, 3] };
    const { cells } = fitOn([{ step: 'poolRare', keep: 1 }], table, [0, 1, 2]);
    expect(cells.k).toEqual(['(other)', '(other)', '(other)-2']);
  });

  test('are indexed commonest first, with the next number for an unseen one', () => {
    expect(fitOn([{ step: 'index' }]).cells.k).toEqual([
      0,
      2,
      0,
      NaN,
      1,
      2,
      0,
      3,
      1,
      NaN,
      4,
      NaN,
      2,
    ]);
  });

  test.each([
    [{}, ['r', 'b', 'g', 'w']],
    [{ dropOne: true }, ['r', 'b', 'g']],
    [{ maxCategories: 1 }, ['r']],
  ])('one-hot with %j gives unseen, rare and missing values all zeros', (values, kept) => {
    const { a, b, c, ...encoded } = fitOn([{ step: 'oneHot', ...values }]).cells;
    expect(Object.entries(encoded)).toEqual(
      kept.map((value) => [`k=${value}`, small.k.map((cell) => Number(cell === value))]),
    );
  });

  test('new rows get TargetEncoder’s smoothed means, and the prior if unseen', () => {
    const { recipe, inputs, cells } = fitOn([{ step: 'targetEncode', smoothing: 2 }]);
    const full = [
      7.32, 6.15, 7.32, 8.9, 10.4, 6.15, 7.32, 12.5333333333, 10.4, 8.9, 8.8, 8.9, 6.15,
    ];
    expect(cellsOf(applyRecipe(withoutViews(recipe), inputs), 13).k).toEqual(near(full));
    expect(cells.k.slice(10)).toEqual(near(full.slice(10)));
  });

  test('with a fold for each training row, each is encoded from all the others', () => {
    const { cells } = fitOn([{ step: 'targetEncode', smoothing: 2, folds: 10 }]);
    const expected = small.y.slice(0, 10).map((own, row) => {
      const alike = small.y.filter(
        (_, at) => at < 10 && at !== row && small.k[at] === small.k[row],
      );
      return (alike.reduce((sum, y) => sum + y, 0) + (2 * (88 - own)) / 9) / (alike.length + 2);
    });
    expect(cells.k.slice(0, 10)).toEqual(near(expected));
  });
});

describe('scaling', () => {
  test('standardise divides by the sample deviation, and leaves a gap a gap', () => {
    const { a } = fitOn([{ step: 'standardise' }]).cells;
    expect(a.slice(8)).toEqual(near([NaN, -0.524586198, 6.9278311804, NaN, -4.3637103021]));
    const uncentred = fitOn([{ step: 'standardise', centre: false }]).cells.a;
    expect(uncentred[10]).toBeCloseTo((6.9278311804 * 100) / (100 - 7.96875), 8);
  });

  test('min-max by the data is MinMaxScaler, also beyond the range', () => {
    const { a } = fitOn([{ step: 'minMax' }]).cells;
    expect([a[3], a[5]]).toEqual([0, 1]);
    expect(a.slice(8)).toEqual(near([NaN, 0.0714285714, 2.4285714286, NaN, -1.1428571429]));
  });

  test('min-max by stated ranges scales only those, and finds an empty end in the data', () => {
    const ranges = [
      { column: 'c', min: -40, max: 40 },
      { column: 'a', min: 0 },
    ];
    const { cells } = fitOn([{ step: 'minMax', ranges }]);
    expect([cells.c[7], cells.a[10], cells.b]).toEqual([0.25, 2.5, small.b]);
  });

  test.each(['standardise', 'minMax'])('%s makes a constant 0', (step) => {
    const { cells } = fitOn([{ step }], { x: [4, 4, 9, NaN], y: [1, 2, 3, 4] }, [0, 1]);
    expect(cells.x).toEqual([0, 0, 0, NaN]);
  });
});

describe('selection', () => {
  test('constant and mostly missing columns go, but not one value with gaps', () => {
    const table = {
      same: [7, 7, 7, 7, 1],
      word: ['a', 'a', 'a', 'a', 'b'],
      sparse: [1, NaN, NaN, NaN, 2],
      half: [1, 2, NaN, NaN, NaN],
      flag: ['y', 'y', 'y', null, null],
      y: [1, 2, 3, 4, 5],
    };
    const { cells, fits } = fitOn([{ step: 'dropUseless' }], table, [0, 1, 2, 3]);
    expect(Object.keys(cells)).toEqual(['half', 'flag']);
    expect(fits[0].findings).toEqual([
      'Dropped as constant: "same", "word".',
      'Dropped as mostly missing: "sparse".',
    ]);
  });

  test.each([
    ['pearson', [-0.973174074, 0.3019393844, -0.1289834379]],
    ['spearman', [-0.9848069808, 0.9166666667, 0.1437151514]],
  ])('the best by %s are those of DataFrame.corr', (method, correlations) => {
    const { recipe, cells } = fitOn([{ step: 'selectBest', k: 2, method }]);
    const { kept, dropped } = recipe[0].state;
    expect([...kept, ...dropped].map(({ correlation }) => correlation)).toEqual(near(correlations));
    expect(Object.keys(cells)).toEqual(['b', 'c', 'k']);
  });
});

describe('named columns', () => {
  test('an optional step passes over absent ones, and is skipped if none is left', () => {
    const { cells, fits } = fitOn([
      { step: 'impute', columns: ['gone', 'b'], optional: true },
      { step: 'minMax', ranges: [{ column: 'lost', min: 0, max: 1 }], optional: true },
    ]);
    expect(fits.map(({ warnings }) => warnings)).toEqual([
      ['Passed over "gone", which the inputs lack.'],
      ['Skipped, as the inputs lack "lost".'],
    ]);
    expect(cells.a).toEqual(small.a);
    expect(cells.b).not.toContain(NaN);
  });

  test('one that these rows had an earlier step remove, or not make, is passed over', () => {
    const { cells } = fitOn([
      { step: 'selectBest', k: 1 },
      { step: 'oneHot', maxCategories: 1 },
      { step: 'standardise', columns: ['a', 'k=w'] },
    ]);
    expect(Object.keys(cells)).toEqual(['c', 'k=r']);
    expect(cells.c).toEqual(small.c);
  });

  test.each([
    [[{ step: 'impute', columns: ['A'] }], 'values: "A" is not an input. Did you mean "a"?'],
    [[{ step: 'oneHot', columns: ['a'] }], '"a" is not categorical. Mark it'],
    [[{ step: 'minMax', columns: ['k'] }], '"k" is not numeric. Encode it'],
    [[{ step: 'standardise', columns: ['y'] }], '"y" is the target'],
    [[{ step: 'outliers', columns: ['y'], action: 'clip' }], 'cannot be clipped'],
    [
      [
        { step: 'outliers', columns: ['a', 'b', 'c', 'y'], factor: 0 },
        { step: 'outliers', factor: 0 },
      ],
      'too few rows',
    ],
    [[{ step: 'oneHot' }, { step: 'index', columns: ['k'] }], 'has one-hot encoded it'],
    [[{ step: 'minMax', by: 'ranges' }], 'State at least one range'],
    [[{ step: 'minMax', ranges: [{}] }], 'Choose a column'],
    [[{ step: 'minMax', ranges: [{ column: 'a', min: 2, max: 2 }] }], 'runs from 2 to 2'],
    [[{ step: 'minMax', ranges: [{ column: 'a' }, { column: 'a' }] }], 'has two ranges'],
    [
      [
        { step: 'selectBest', k: 1 },
        { step: 'impute', columns: ['z'] },
      ],
      '"z" is not an input',
    ],
  ])('%j is refused', (steps, message) => {
    expect(() => fitOn(steps)).toThrow(message);
  });
});
