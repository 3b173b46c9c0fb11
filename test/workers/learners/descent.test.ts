import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/shared/errors.ts';
import { expandGrid } from '../../../src/shared/learners/grid.ts';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import {
  linear,
  type LinearFit,
  type LinearSetting,
} from '../../../src/workers/learners/linear/linear.ts';
import { context, fitGrid, fitOne, type Table } from '../../fixtures/convex.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { numbers } from '../../fixtures/worker.ts';

const random = randomStream(2);
const columns = [
  times(300, random),
  times(300, () => Number(random() < 0.1)),
  times(300, () => 0.5),
];
const table = {
  columns,
  target: times(300, (row) => 4 * columns[0][row] - columns[1][row] + random()),
};
const fit = (setting: object, rows: Table = table) =>
  fitOne<LinearFit>('linear', { solver: 'sgd', ...setting }, rows);

/** MLlib's updates, row by row. The intercept is last. */
function naiveDescent(setting: LinearSetting): number[] {
  const all = [...columns, times(300, () => Number(setting.fitIntercept))];
  let weights = [0, 0, 0, Number(setting.fitIntercept)];
  for (let t = 1; t <= setting.maxIter; t++) {
    const step = setting.stepSize / Math.sqrt(t);
    const errors = table.target.map((y, row) =>
      weights.reduce((sum, w, j) => sum + w * all[j][row], -y),
    );
    const next = weights.map((w, j) => {
      const moved =
        w - (step * errors.reduce((sum, error, row) => sum + error * all[j][row], 0)) / 300;
      if (setting.regType === 'l1')
        return Math.sign(moved) * Math.max(0, Math.abs(moved) - step * setting.regParam);
      return setting.regType === 'l2' ? moved - step * setting.regParam * w : moved;
    });
    const move = Math.hypot(...next.map((w, j) => w - weights[j]));
    weights = next;
    if (t > 1 && move < setting.convergenceTol * Math.max(1, Math.hypot(...next))) break;
  }
  return weights;
}

test('the descent is MLlib’s, from the Gram matrix or from the rows', () => {
  const settings = fc.record({
    maxIter: fc.constantFrom(1, 7, 60),
    stepSize: fc.constantFrom(0.01, 0.5),
    regType: fc.constantFrom('none', 'l1', 'l2'),
    regParam: fc.constantFrom(0, 0.2, 2),
    fitIntercept: fc.boolean(),
    convergenceTol: fc.constantFrom(0, 0.01),
    // So nearly 1 that every row is drawn.
    miniBatchFraction: fc.constantFrom(1, 1 - 1e-12),
  });
  fc.assert(
    fc.property(settings, (setting) => {
      const { weights, intercept } = fit(setting).fit;
      const expected = naiveDescent(setting as LinearSetting);
      expect([...weights, intercept]).toEqual(expected.map((w) => expect.closeTo(w, 10)));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('it has no intercept unless one is asked for', () => {
  expect(fit({}).setting).toMatchObject({ fitIntercept: false, stepSize: 1, regType: 'none' });
  expect(expandGrid('linear', {})[0]).toMatchObject({ solver: 'auto', fitIntercept: true });
});

test('small batches come near the full descent, whatever shares their run', () => {
  const shared = fitGrid<LinearFit>(
    'linear',
    { miniBatchFraction: [0.3], stepSize: [0.1, 1], convergenceTol: [0] },
    table,
  );
  const full = fit({ convergenceTol: 0 }).fit.weights;
  expect(shared[1].fit).toEqual(fit(shared[1].setting).fit);
  expect(shared[1].fit.weights).not.toEqual(full);
  expect([...shared[1].fit.weights]).toEqual([...full].map((w) => expect.closeTo(w, 1)));
  expect([...fit({ miniBatchFraction: 1e-9 }).fit.weights]).toEqual([0, 0, 0]);
});

test('a step that diverges fails alone, and names the stable step', () => {
  // The mean square is 100, so steps below 2 / 100 are stable.
  const training = {
    input: [numbers('x', [10, -10])],
    target: Float64Array.of(1, -1),
    rows: rowRange(0, 2),
    seed: 1,
  };
  const settings = expandGrid('linear', { stepSize: [0.01, 0.5, 1e200] }) as LinearSetting[];
  const [sound, ...failed] = linear.fit(training, settings, context);
  expect(sound).toMatchObject({ weights: Float64Array.of(0.1) });
  for (const failure of failed) {
    expect(failure).toBeInstanceOf(InputError);
    expect((failure as InputError).message).toMatch(
      /diverged.*stable below about 0\.02; try 0\.01\./,
    );
  }
});

test('a penalty of no kind is pointed out', () => {
  expect(fit({ regParam: 1 }).caution).toMatch(/no effect until regType/);
  expect(fit({ regParam: 1, regType: 'l2' }).caution).toBeNull();
});
