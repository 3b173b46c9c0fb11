import { expect, test } from 'vitest';
import { settingOf } from '../../../src/shared/stack.ts';
import type { GlmFit } from '../../../src/workers/learners/glm/glm.ts';
import {
  fitGrid,
  fitOne,
  relativeError,
  syntheticTable,
  type Table,
} from '../../fixtures/convex.ts';
import { fitAlone } from '../../fixtures/fit-alone.ts';
import { numbers } from '../../fixtures/worker.ts';

const amounts = syntheticTable({ rows: 400, numbers: 5, levels: 8, classes: 0 });
const fit = (setting: object, table: Table = amounts) => fitOne<GlmFit>('glm', setting, table);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

// From scikit-learn 1.9's TweedieRegressor. Its alpha is regParam, times the target's mean for
// Poisson. Without a penalty it is good only to 1e-4 on these collinear columns.
test.each([
  [{ family: 'poisson' }, [15.80312, 20.27611, 19.89561]],
  [{ family: 'poisson', regParam: 0.1 }, [17.16655, 20.46103, 20.56559]],
  [{ family: 'poisson', fitIntercept: false }, [15.80312, 20.27609, 19.89584]],
  [{ family: 'poisson', link: 'identity' }, [18.06219, 21.3966, 22.74569]],
  [{ family: 'gamma', link: 'log', regParam: 0.1 }, [17.07355, 20.28453, 20.19362]],
  [{ variancePower: 1.5, linkPower: 0 }, [15.83263, 20.24164, 19.87482]],
  [{ link: 'log' }, [15.73855, 20.29588, 20.05497]],
])('%o matches scikit-learn', (setting, first) => {
  const { predictions, caution } = fit(setting);
  expect(relativeError(predictions, first)).toBeLessThan(1e-4);
  expect(caution).toBeNull();
});

test.each([
  [0, -1],
  [1, 0.5],
  [1.5, -0.5],
  [2, -1],
  [2, 1],
  [3, 0],
  [3, -2],
])(
  'variance power %d with link power %d ends where MLlib’s reweighting does',
  (variancePower, linkPower) => {
    for (const regParam of [0, 0.05]) {
      const fitted = fit({ variancePower, linkPower, regParam });
      const means = [...fitted.predictions];
      const rates = means.map((mean) => (linkPower || 1) * mean ** (linkPower - 1));
      const weights = means.map((mean, row) => 1 / rates[row] ** 2 / mean ** variancePower);
      const errors = means.map((mean, row) => (amounts.target[row] - mean) * rates[row]);
      for (const [j, column] of amounts.columns.entries()) {
        const terms = column.map((x, row) => (x * weights[row] * errors[row]) / sum(weights));
        const excess = sum(terms) - regParam * fitted.fit.weights[j];
        expect(Math.abs(excess) / sum(terms.map(Math.abs))).toBeLessThan(1e-5);
      }
      expect(fitted.caution).toBeNull();
    }
  },
);

test('the defaults are MLlib’s', () => {
  expect(settingOf('glm', { variancePower: 1.5 })).toMatchObject({
    family: 'tweedie',
    linkPower: -0.5,
    standardization: false,
  });
  expect(fit({ family: 'gamma' }).fit.linkPower).toBe(-1);
  expect(fit({ regParam: 2 }).predictions).toEqual(
    fitOne('linear', { regParam: 2 }, amounts).predictions,
  );
});

test('a setting on a path is within the tolerance of its own fit', () => {
  const grid = { family: ['gamma'], regParam: [0, 0.01, 1], standardization: [true, false] };
  for (const { setting, predictions } of fitGrid('glm', grid, amounts)) {
    expect(relativeError(predictions, fit(setting).predictions)).toBeLessThan(1e-5);
  }
});

test.each([1e-9, 1e12])('a target in units of %d is fitted as well', (unit) => {
  for (const family of ['poisson', 'gamma']) {
    const { predictions } = fit(
      { family },
      { ...amounts, target: amounts.target.map((y) => y * unit) },
    );
    expect(
      relativeError(
        predictions.map((y) => y / unit),
        fit({ family }).predictions,
      ),
    ).toBeLessThan(1e-6);
  }
});

test('a group whose counts are all zero is predicted as zero', () => {
  const { predictions } = fit(
    { family: 'poisson' },
    { columns: [[0, 0, 1, 1]], target: [0, 0, 2, 5] },
  );
  expect([...predictions]).toEqual([0, 0, 3.5, 3.5].map((mean) => expect.closeTo(mean, 6)));
});

test('beyond the reach of a power link, a prediction stays in the target’s range', () => {
  const lesson = { input: [numbers('x', [1, 2, 3])], target: [2, 3, 6] };
  const far = [numbers('x', [-50, 50])];
  expect(fitAlone('glm', { family: 'gamma' }, lesson).predict(far, 2)[1]).toBe(6);
  expect(fitAlone('glm', { family: 'poisson', link: 'identity' }, lesson).predict(far, 2)[0]).toBe(
    0,
  );
});

test.each([
  [
    { family: 'poisson' },
    [1, -2, 3],
    /poisson family needs a target of 0 or more, and 1 .* least is -2/,
  ],
  [{ family: 'gamma' }, [0, 0, 3], /above 0, and 2 of the training rows are not.*family=tweedie/],
  [{ family: 'poisson' }, [0, 0, 0], /the target's mean is 0/],
  [{ link: 'log' }, [-1, -2, -3], /the target's mean is -2/],
  [{ variancePower: 0.5 }, [1, 2, 3], /No Tweedie family/],
  [{ link: 'log', linkPower: 1 }, [1, 2, 3], /disagree/],
  [{ family: 'gamma', fitIntercept: false }, [1, 2, 3], /Set fitIntercept to true/],
])('%o on %o is refused', (setting, target, message) => {
  expect(() => fit(setting, { columns: [[-1, 1, 2]], target })).toThrow(message);
});
