import { expect, test } from 'vitest';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import * as layout from '../../../src/workers/kernels/convex-layout.ts';
import { buildDesign, unscale } from '../../../src/workers/learners/convex/design.ts';
import { Loss } from '../../../src/workers/learners/convex/loss.ts';
import { withScope } from '../../../src/workers/pool/arena.ts';
import { context, fitOne, relativeError, syntheticTable } from '../../fixtures/convex.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { numbers } from '../../fixtures/worker.ts';

const ROWS = 4999;
const table = syntheticTable({ rows: ROWS, numbers: 5, levels: 9, classes: 3 });
const sign = (code: number) => (code > 0 ? 1 : -1);
const same = (code: number) => code;
const huber = (u: number) => (u < 0 ? 0 : u < 1 ? (u * u) / 2 : u - 0.5);
const close = (values: Iterable<number>, digits: number) =>
  [...values].map((value) => expect.closeTo(value, digits));

type Naive = (scores: number[], target: number) => number;

test.each<[string, number, number, (code: number) => number, Naive]>([
  ['squared', layout.LOSS_SQUARED, 1, same, ([m], y) => (m - y) ** 2 / 2],
  ['logistic', layout.LOSS_LOGISTIC, 1, sign, ([m], y) => Math.log1p(Math.exp(-y * m))],
  ['hinge', layout.LOSS_HINGE, 1, sign, ([m], y) => huber(1 - y * m)],
  [
    'power',
    layout.LOSS_POWER,
    1,
    same,
    ([m], y) => 2 * Math.expm1(m / 2) + 2 * y * Math.expm1(-m / 2),
  ],
  [
    'softmax',
    layout.LOSS_SOFTMAX,
    3,
    same,
    (m, y) => Math.log(m.reduce((sum, each) => sum + Math.exp(each), 0)) - m[y],
  ],
])(
  'the %s loss agrees with its naive twin, and its derivatives with differences',
  (_, kind, outputs, code, naive) => {
    withScope(context.arena, (scope) => {
      const input = table.columns.map((values) => numbers('x', values));
      const order = {
        input,
        rows: rowRange(0, ROWS),
        fitIntercept: true,
        weightAt: (row: number) => 1 + (row % 3),
      };
      const design = buildDesign(order, scope, context);
      expect(design.entryColumns.length).toBeGreaterThan(0);
      const loss = new Loss(design, kind, outputs, scope, context);
      loss.target.set(table.target.map(code));
      loss.setSoftness(1);
      loss.setPowers(1.5, 0);
      const random = randomStream(kind);
      const [point, direction] = times(2, () =>
        new Float64Array(loss.size).map(() => random() - 0.5),
      );
      const [behind, ahead] = [-1e-7, 1e-7].map((step) =>
        loss.evaluate(point.map((z, j) => z + step * direction[j])),
      );
      const { value, gradient } = loss.evaluate(point);

      const { weights, intercepts } = unscale(design, point);
      const losses = table.target.map((target, row) => {
        const scores = [...intercepts].map((intercept, k) =>
          table.columns.reduce(
            (sum, column, j) => sum + column[row] * weights[k * input.length + j],
            intercept,
          ),
        );
        return design.shares[row] * naive(scores, code(target));
      });
      expect(value).toBeCloseTo(
        losses.reduce((sum, each) => sum + each),
        11,
      );
      const along = (vector: Float64Array) =>
        vector.reduce((sum, each, j) => sum + each * direction[j], 0);
      expect(along(gradient)).toBeCloseTo((ahead.value - behind.value) / 2e-7, 6);
      const change = gradient.map((__, j) => (ahead.gradient[j] - behind.gradient[j]) / 2e-7);
      expect([...loss.timesHessian(direction)]).toEqual(close(change, 6));

      const { width } = design;
      const pairs = times(outputs ** 2, (at) => [Math.floor(at / outputs), at % outputs] as const);
      const [product, diagonal] = times(2, () => new Float64Array(loss.size));
      loss.hessianBlocks(pairs, (pair, block) => {
        const [one, other] = pairs[pair];
        block.forEach((entry, at) => {
          const [i, j] = [one * width + Math.floor(at / width), other * width + (at % width)];
          product[i] += entry * direction[j];
          if (i === j) diagonal[i] = entry;
        });
      });
      expect([...product]).toEqual(close(change, 6));
      expect([...loss.hessianDiagonal()]).toEqual(close(diagonal, 11));
    });
  },
);

test('rows held in single precision give the fit of rows held in double', () => {
  const few = syntheticTable({ rows: 500, numbers: 27, levels: 9, classes: 2 });
  few.columns.push(few.columns[0].map((x, row) => x + few.columns[1][row]));
  const repeated = (values: number[]) => {
    const all = new Float64Array(280_000);
    for (let first = 0; first < all.length; first += values.length) all.set(values, first);
    return all;
  };
  const many = { columns: few.columns.map(repeated), target: repeated(few.target), classes: 2 };
  const [exact, compact] = [few, many].map((each) => fitOne('logistic', {}, each));
  expect(relativeError(compact.predictions, exact.predictions)).toBeLessThan(1e-5);
  expect(compact.caution).toBe(exact.caution);
});
