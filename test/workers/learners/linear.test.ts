import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandGrid } from '../../../src/shared/learners/grid.ts';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { linear } from '../../../src/workers/learners/linear/linear.ts';
import { fitOne, relativeError, syntheticTable } from '../../fixtures/convex.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { numbers, taskContext } from '../../fixtures/worker.ts';
import { sum } from '../kernels/naive.ts';

const context = taskContext();
const mean = (values: number[]) => sum(values) / values.length;
const deviation = (values: number[]) => {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
};

function fit(columns: number[][], target: number[], setting = {}) {
  const grid = Object.fromEntries(Object.entries(setting).map(([name, value]) => [name, [value]]));
  const training = {
    input: columns.map((values, index) => numbers(`x${index}`, values)),
    target: Float64Array.from(target),
    rows: rowRange(0, target.length),
    seed: 1,
  };
  const [{ weights, intercept }] = linear.fit(training, expandGrid('linear', grid), context);
  return { weights: [...weights], intercept };
}

test('the fit meets the optimality conditions of MLlib’s objective', () => {
  const cases = fc.record({
    seed: fc.integer({ min: 1, max: 1e9 }),
    rows: fc.constantFrom(6, 40, 600),
    width: fc.integer({ min: 1, max: 25 }),
    regParam: fc.constantFrom(0, 1e-3, 0.3, 20),
    elasticNetParam: fc.constantFrom(0, 0.4, 1),
    fitIntercept: fc.boolean(),
    standardization: fc.boolean(),
    nonNegative: fc.boolean(),
  });
  fc.assert(
    fc.property(cases, ({ seed, rows, width, ...setting }) => {
      const random = randomStream(seed);
      const common = times(rows, random);
      const columns = times(width, (j) =>
        common.map((x) => (x * (j % 4) * 5 + random()) * 3 ** (j % 5)),
      );
      if (width > 3) columns[3] = columns[0].map((x, row) => x - 2 * columns[1][row]);
      const target = common.map((x, row) => 30 * x - 9 * columns[0][row] + 4 * random() + 7);

      const { weights, intercept } = fit(columns, target, setting);
      const errors = target.map(
        (y, row) => y - intercept - sum(weights.map((weight, j) => weight * columns[j][row])),
      );
      expect(setting.fitIntercept ? mean(errors) : intercept).toBeCloseTo(0, 6);
      for (const [j, weight] of weights.entries()) {
        const unit = setting.standardization ? deviation(columns[j]) : 1;
        const lasso = setting.regParam * setting.elasticNetParam * unit;
        const ridge =
          (setting.regParam * (1 - setting.elasticNetParam) * unit ** 2) / deviation(target);
        const pull = mean(errors.map((error, row) => error * columns[j][row])) - ridge * weight;
        const excess =
          weight === 0
            ? (setting.nonNegative ? pull : Math.abs(pull)) - lasso
            : Math.abs(pull - lasso * Math.sign(weight));
        expect(excess / deviation(columns[j]) / deviation(target)).toBeLessThan(1e-5);
        if (setting.nonNegative) expect(weight).toBeGreaterThanOrEqual(0);
      }
    }),
    { seed: 9, numRuns: 400 },
  );
});

test('an exact relation is recovered under a huge offset, and a constant gets no weight', () => {
  const seconds = times(50, (row) => 1.7e12 + row * 1000);
  const { weights } = fit(
    [seconds, seconds.map(() => 0.1)],
    times(50, (row) => 3 * row),
  );
  expect(weights).toEqual([expect.closeTo(0.003, 12), 0]);
});

test('identical columns share their weight equally', () => {
  const x = [1, 2, 4, 8];
  const { weights, intercept } = fit([x, x], [3, 5, 9, 17]);
  expect([...weights, intercept]).toEqual([1, 1, 1].map((value) => expect.closeTo(value, 4)));
});

test('values that cannot be squared are refused by name', () => {
  expect(() =>
    fit(
      [
        [1, 2, 3],
        [1e200, 0, 5e200],
      ],
      [1, 2, 4],
    ),
  ).toThrow(/"x1" are too large/);
});

test.each([
  { regParam: 0.5 },
  { regParam: 0.3, elasticNetParam: 0.8, nonNegative: true },
  { regParam: 0.5, elasticNetParam: 0.5, fitIntercept: false, standardization: false },
])('beyond the columns of a Gram matrix, %o has the same optimum', (setting) => {
  const table = syntheticTable({ rows: 60, numbers: 80, levels: 12, classes: 0 });
  const wide = { ...table, columns: [...table.columns, ...times(5000, () => times(60, () => 1))] };
  const [narrow, padded] = [table, wide].map((each) => fitOne('linear', setting, each));
  expect(relativeError(padded.predictions, narrow.predictions)).toBeLessThan(1e-5);
  expect(padded.caution).toBeNull();
});
