import { expect, test } from 'vitest';
import type { SvmFit } from '../../../src/workers/learners/svm/svm.ts';
import { fitGrid, fitOne, syntheticTable, type Table } from '../../fixtures/convex.ts';
import { randomStream, times } from '../../fixtures/random.ts';

const small = (classes: number) => syntheticTable({ rows: 400, numbers: 5, levels: 8, classes });
const fit = (setting: object, table: Table) => fitOne<SvmFit>('svm', setting, table);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** MLlib's objective, for each machine of a fit. */
function objectives({ weights, intercepts }: SvmFit, regParam: number, table: Table): number[] {
  const target = Array.from(table.target);
  const counts = target.map((code) => table.classWeights?.[code] ?? 1);
  const total = sum(counts);
  const mean = (values: number[]) => sum(values.map((x, row) => x * counts[row])) / total;
  const variances = table.columns.map((column) => {
    const centre = mean(Array.from(column));
    return mean(Array.from(column, (x) => (x - centre) ** 2)) / (1 - mean(counts) / total);
  });
  return [...intercepts].map((intercept, output) => {
    const own = weights.subarray(output * variances.length);
    const losses = target.map((code, row) => {
      const margin = intercept + sum(table.columns.map((column, j) => own[j] * column[row]));
      return Math.max(0, 1 - (code === (intercepts.length > 1 ? output : 1) ? margin : -margin));
    });
    return mean(losses) + (regParam / 2) * sum(variances.map((each, j) => each * own[j] ** 2));
  });
}

// The optima of scikit-learn 1.9's SVC with a linear kernel; with no penalty, of SciPy's linprog.
test.each([
  [2, 0, undefined, [0.2577454]],
  [2, 0.001, undefined, [0.2605565]],
  [2, 0.3, undefined, [0.4668892]],
  [2, 0.01, [1, 4], [0.1850419]],
  [3, 0.01, undefined, [0.345318, 0.3143195, 0.5047354]],
])(
  '%i classes at regParam %d with weights %o reach the optimum, alone or on a path',
  (classes, regParam, classWeights, best) => {
    const table = { ...small(classes), classWeights };
    const onPath = fitGrid<SvmFit>('svm', { regParam: [regParam, 0.5, 20] }, table)[0];
    for (const fitted of [fit({ regParam }, table), onPath]) {
      const shares = objectives(fitted.fit, regParam, table).map((value, k) => value / best[k]);
      expect(shares).toEqual(best.map(() => expect.closeTo(1, 3.3)));
      expect(fitted.caution).toBeNull();
    }
  },
);

test('the probabilities are as often right as they say', () => {
  const table = syntheticTable({ rows: 6000, numbers: 5, levels: 4, classes: 2 });
  const { predictions } = fit({ regParam: 0.1 }, table);
  const bands = Map.groupBy(predictions.keys(), (row) => Math.floor(predictions[row] * 4));
  expect(bands.size).toBe(4);
  for (const rows of bands.values()) {
    expect(sum(rows.map((row) => predictions[row] - table.target[row])) / rows.length).toBeCloseTo(
      0,
      1,
    );
  }
});

test('noise that more columns than rows can separate earns no confidence', () => {
  const random = randomStream(3);
  const table = {
    columns: times(150, () => times(90, random)),
    target: times(90, (row) => row % 2),
    classes: 2,
  };
  const fitted = fit({ regParam: 0.01 }, table);
  expect(objectives(fitted.fit, 0, table)[0]).toBeLessThan(1e-3);
  expect(Math.max(...fitted.predictions)).toBeLessThan(0.75);
});

test('a machine that learns nothing predicts the share of the class', () => {
  const random = randomStream(5);
  const table = {
    columns: [times(1000, random)],
    target: times(1000, (row) => Number(row % 10 === 0)),
    classes: 2,
  };
  const { predictions, caution } = fit({}, table);
  expect([Math.min(...predictions), Math.max(...predictions)]).toEqual(
    times(2, () => expect.closeTo(0.1, 2)),
  );
  expect(caution).toBeNull();
});

test('separable classes with no penalty are separated, under a huge offset', () => {
  const table = {
    columns: [times(6, (row) => 1e12 + row), times(6, () => 7)],
    target: [0, 0, 0, 1, 1, 1],
    classes: 2,
  };
  const { predictions, caution } = fit({}, table);
  expect([...predictions].map(Math.round)).toEqual(table.target);
  expect(caution).toBeNull();
});

test('a fit that is cut short says so', () => {
  expect(fit({ maxIter: 2 }, small(2)).caution).toMatch(/not converged after 2 iterations/);
});
