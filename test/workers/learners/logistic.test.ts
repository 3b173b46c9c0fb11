import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logistic, type LogisticFit } from '../../../src/workers/learners/logistic/logistic.ts';
import {
  fitGrid,
  fitOne,
  relativeError,
  syntheticTable,
  type Table,
} from '../../fixtures/convex.ts';
import { fitAlone } from '../../fixtures/fit-alone.ts';
import { times } from '../../fixtures/random.ts';
import { labels, numbers } from '../../fixtures/worker.ts';

const small = (classes: number) => syntheticTable({ rows: 400, numbers: 5, levels: 8, classes });
const fit = (setting: object, table: Table) => fitOne<LogisticFit>('logistic', setting, table);

// From scikit-learn 1.9's LogisticRegression at tol 1e-11, on columns over their sample deviation,
// with C = 1 / (regParam · total weight): the first three probabilities, and the zero weights.
test.each([
  [2, { regParam: 0 }, undefined, [0.04361034, 0.6243191, 0.2990848], 0],
  [2, { regParam: 0.02, elasticNetParam: 0.5 }, undefined, [0.1699336, 0.593083, 0.4025517], 2],
  [2, { regParam: 0.02 }, [1, 4], [0.3740819, 0.7985341, 0.7177151], 0],
  [
    2,
    { regParam: 0.02, standardization: false, fitIntercept: false },
    undefined,
    [0.09727363, 0.6620472, 0.2908839],
    0,
  ],
  [3, { regParam: 0.001 }, undefined, [0.03274675, 0.0007255292, 0.9665277], 0],
  [3, { regParam: 0.02, elasticNetParam: 1 }, undefined, [0.07361535, 0.01587847, 0.9105062], 22],
  [
    3,
    { regParam: 0.01, elasticNetParam: 0.3 },
    [1, 3, 0.5],
    [0.1306734, 0.01806506, 0.8512615],
    13,
  ],
])(
  '%i classes with %o and weights %o match scikit-learn',
  (classes, setting, classWeights, first, zeros) => {
    const fitted = fit(setting, { ...small(classes), classWeights });
    expect(relativeError(fitted.predictions, first)).toBeLessThan(1e-6);
    expect(logistic.describe!(fitted.fit)).toMatchObject({ zeroWeights: zeros });
    expect(fitted.caution).toBeNull();
  },
);

/** How far the fit is from the optimality conditions of MLlib's objective, in standard units. */
function violation(
  { columns, target, classes = 0 }: Table,
  regParam: number,
  elasticNetParam: number,
): number {
  const fitted = fit({ regParam, elasticNetParam }, { columns, target, classes });
  const outputs = fitted.fit.intercepts.length;
  const rows = target.length;
  let worst = fitted.fit.isConverged ? 0 : Infinity;
  for (const [j, column] of columns.entries()) {
    const values = Array.from(column);
    const mean = values.reduce((sum, x) => sum + x) / rows;
    const deviation = Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (rows - 1));
    for (let k = 0; k < outputs && deviation > 0; k++) {
      const weight = fitted.fit.weights[k * columns.length + j] * deviation;
      let slope = regParam * (1 - elasticNetParam) * weight;
      for (let row = 0; row < rows; row++) {
        const error =
          fitted.predictions[row * outputs + k] - Number(target[row] === (outputs > 1 ? k : 1));
        slope += (error * values[row]) / deviation / rows;
      }
      const lasso = regParam * elasticNetParam;
      const excess =
        weight === 0 ? Math.abs(slope) - lasso : Math.abs(slope + lasso * Math.sign(weight));
      worst = Math.max(worst, excess);
    }
  }
  return worst;
}

test('the fit meets the optimality conditions, with collinear columns and few rows too', () => {
  const cases = fc.record({
    seed: fc.integer({ min: 1, max: 1e9 }),
    rows: fc.constantFrom(30, 101, 700),
    numbers: fc.integer({ min: 2, max: 35 }),
    levels: fc.constantFrom(0, 2, 15),
    classes: fc.integer({ min: 2, max: 4 }),
    regParam: fc.constantFrom(0, 1e-5, 1e-3, 0.05, 5),
    share: fc.constantFrom(0, 0.5, 1),
  });
  fc.assert(
    fc.property(cases, ({ seed, regParam, share, ...shape }) => {
      const table = syntheticTable(shape, seed);
      fc.pre(new Set(table.target).size === shape.classes);
      table.columns.push(table.columns[0].map((x, row) => x - 2 * table.columns[1][row]));
      expect(violation(table, regParam, share)).toBeLessThan(1e-7);
    }),
    { seed: 4, numRuns: 100 },
  );
});

test.each([
  [{ rows: 1500, numbers: 10, levels: 250, classes: 10 }, 0.001, 0],
  [{ rows: 800, numbers: 100, levels: 0, classes: 10 }, 0.005, 1],
  [{ rows: 100, numbers: 5000, levels: 0, classes: 2 }, 0.01, 0.5],
])('so does a fit with too many weights for a Hessian: %o', (shape, regParam, share) => {
  expect(violation(syntheticTable(shape), regParam, share)).toBeLessThan(1e-7);
});

test('a setting on a path is within the tolerance of its own fit, or exactly it', () => {
  const table = small(3);
  const grid = { regParam: [0, 1e-4, 0.01, 1], elasticNetParam: [0, 1], maxIter: [2, 100] };
  for (const { setting, predictions } of fitGrid('logistic', grid, table)) {
    const error = relativeError(predictions, fit(setting, table).predictions);
    expect(error).toBeLessThanOrEqual(setting.regParam === 0 || setting.maxIter === 2 ? 0 : 1e-6);
  }
});

test('a huge offset changes nothing, and a constant gets no weight', () => {
  const { columns, target } = small(2);
  const whole = columns[0].map((x) => Math.round(1000 * x));
  const plain = fit({}, { columns: [whole], target, classes: 2 });
  const shifted = fit(
    {},
    { columns: [whole.map((x) => x + 1.7e12), whole.map(() => 0.1)], target, classes: 2 },
  );
  expect(relativeError(shifted.predictions, plain.predictions)).toBeLessThan(1e-5);
  expect(shifted.fit.weights[1]).toBe(0);
});

test('separable classes with no penalty give finite weights and a caution', () => {
  const table = { columns: [[1, 2, 3, 4, 5, 6]], target: [0, 0, 0, 1, 1, 1], classes: 2 };
  const { predictions, caution } = fit({}, table);
  expect([...predictions]).toEqual(table.target.map((code) => expect.closeTo(code, 6)));
  expect(caution).toMatch(/told apart perfectly.*regParam/);
  expect(fit({ regParam: 1e-4 }, table).caution).toBeNull();
});

test('so does one category that has only one class, and the others keep their shares', () => {
  const table = { columns: [[1, 1, 0, 0, 0, 0]], target: [1, 1, 0, 0, 0, 1], classes: 2 };
  const { predictions, caution } = fit({}, table);
  expect([predictions[0], predictions[2]]).toEqual([expect.closeTo(1, 6), expect.closeTo(0.25, 6)]);
  expect(caution).toMatch(/told apart perfectly/);
});

test('a fit that is cut short says so', () => {
  expect(fit({ maxIter: 1 }, small(2)).caution).toMatch(/not converged after 1 iteration\./);
});

test('two multinomial sets of weights are a binomial one with half the ridge', () => {
  const { predictions } = fit({ family: 'multinomial', regParam: 0.2 }, small(2));
  expect(relativeError(predictions, fit({ regParam: 0.1 }, small(2)).predictions)).toBeLessThan(
    1e-6,
  );
  expect(() => fit({ family: 'binomial' }, small(3))).toThrow(/two classes, and the target has 3/);
});

test.each(['logistic', 'svm'] as const)('%s gives an absent class no probability', (learner) => {
  const input = [
    numbers(
      'x',
      times(12, (row) => row),
    ),
    labels('kind', [...'ababababab', null, 'c']),
  ];
  const predict = (classes: number, target: number[]) =>
    fitAlone(learner, { regParam: 0.1 }, { input, target, classes }).predict();
  const [first, absent, last] = predict(
    3,
    times(12, (row) => (row < 6 ? 0 : 2)),
  );
  expect([first + last, absent]).toEqual([expect.closeTo(1, 12), 0]);
  expect(first).toBeGreaterThan(0.6);
  expect(
    predict(
      3,
      times(12, () => 1),
    ).slice(0, 3),
  ).toEqual([0, 1, 0]);
  for (const only of [0, 1])
    expect(
      predict(
        2,
        times(12, () => only),
      ),
    ).toEqual(times(12, () => only));
});

test('a saved fit that does not suit its input is refused', () => {
  const sound = fit({}, small(3)).fit;
  const input = small(3).columns.map((values) => numbers('x', values));
  expect(logistic.suits(sound, input, 3)).toBe(true);
  expect(logistic.suits(sound, input, 4)).toBe(false);
  expect(logistic.suits(sound, input.slice(1), 3)).toBe(false);
  expect(logistic.suits({ ...sound, seen: Uint32Array.of(0, 1, 7) }, input, 3)).toBe(false);
});
