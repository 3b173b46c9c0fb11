import { describe, expect, test } from 'vitest';
import type { MetricName } from '../../../src/shared/metrics.ts';
import { times } from '../../fixtures/random.ts';
import { chance, judge, type Chance, type Table } from './contests.ts';

/** Set CAIRN_SIMULATIONS to run so many times as many, and to have the figures printed. */
const ASKED = Number(process.env.CAIRN_SIMULATIONS ?? 0);
const ROWS = 100;

type World = (random: Chance) => Table;

/** The mean of each figure over independent worlds. */
function simulate(runs: number, measure: (random: Chance) => (number | boolean)[]): number[] {
  const name = expect.getState().currentTestName!;
  const random = chance([...name].reduce((seed, letter) => seed + letter.charCodeAt(0), 0));
  const all = times(runs * (ASKED || 1), () => measure(random));
  const means = all[0].map((_, k) => all.reduce((sum, each) => sum + +each[k], 0) / all.length);
  if (ASKED) console.log(`${name}: ${means.map((mean) => mean.toFixed(3)).join(' ')}`);
  return means;
}

/** Each model's errors have its own standard deviation, and half their variance in common. */
const regression =
  (deviations: number[], rows = ROWS): World =>
  ({ normal }) => {
    const actual = times(rows, () => 100 + 2 * normal());
    const shared = times(rows, normal);
    const models = deviations.map((deviation) =>
      actual.map((y, row) => y + (deviation * (shared[row] + normal())) / Math.SQRT2),
    );
    return { actual, models };
  };

/** 30% are positive. A model's log odds are normal, and `apart` higher for those. */
const binary =
  (separations: number[], rows = ROWS): World =>
  ({ uniform, normal }) => {
    const actual = times(rows, () => Number(uniform() < 0.3));
    const models = separations.map((apart) =>
      actual.map((y) => 1 / (1 + Math.exp(-(normal() + apart * (y - 0.5))))),
    );
    return { actual, models, classes: 2 };
  };

/** It gives one of four classes 0.7 and the others 0.1, and is right to. */
const fourClasses: World = ({ uniform }) => {
  const actual = times(ROWS, () => Math.floor(uniform() * 4));
  const predicted = actual.flatMap((y) => {
    const called = uniform() < 0.7 ? y : (y + 1 + Math.floor(uniform() * 3)) % 4;
    return times(4, (code) => (code === called ? 0.7 : 0.1));
  });
  return { actual, models: [predicted], classes: 4 };
};

const errors = (values: number[]): Table => ({ actual: values.map(() => 0), models: [values] });

const skewed: World = ({ uniform }) => errors(times(ROWS, () => -Math.log(uniform())));

/** 40 groups of 10 rows, whose errors have 80% of their variance in common. */
const grouped: World = ({ normal }) => {
  const own = times(40, normal);
  const keys = times(400, (row) => row % 40);
  const values = keys.map((key) => Math.sqrt(0.8) * own[key] + Math.sqrt(0.2) * normal());
  return { ...errors(values), keys, dependence: 'group' };
};

/** Each error has a correlation of 0.9 with the one before. The rows are not in order of time. */
const drifting: World = ({ normal }) => {
  let error = normal();
  const series = times(1000, () => (error = 0.9 * error + Math.sqrt(0.19) * normal()));
  const keys = times(1000, (row) => (row * 37) % 1000);
  return { ...errors(keys.map((time) => series[time])), keys, dependence: 'time' };
};

const changed =
  (world: World, change: Partial<Table>): World =>
  (random) => ({ ...world(random), ...change });

function coverage(metric: MetricName, truth: number, world: World): number {
  return simulate(200, (random) => {
    const { low, high } = judge(metric, world(random)).models[0].interval!;
    return [low <= truth && truth <= high];
  })[0];
}

// Φ(0.75) = 0.77337 of either class is on the right side of a half, and AUC is Φ(1.5 / √2).
const RECALL = 0.77337;
const PRECISION = (0.3 * RECALL) / (0.3 * RECALL + 0.7 * (1 - RECALL));

describe('a 95% interval covers the truth', () => {
  test.each<[string, MetricName, number, World]>([
    ['normal errors', 'rmse', 1, regression([1])],
    ['normal errors', 'r2', 0.75, regression([1])],
    ['skewed errors', 'mae', 1, skewed],
    ['skewed errors', 'rmse', Math.SQRT2, skewed],
    ['two classes', 'accuracy', RECALL, binary([1.5])],
    ['two classes', 'precision', PRECISION, binary([1.5])],
    ['two classes', 'f1', 2 / (1 / RECALL + 1 / PRECISION), binary([1.5])],
    ['two classes', 'auc', 0.85558, binary([1.5])],
    ['four classes', 'logloss', -0.7 * Math.log(0.7) - 0.3 * Math.log(0.1), fourClasses],
    ['four classes', 'f1', 0.7, fourClasses],
    ['four classes', 'auc', 0.8, fourClasses],
    ['a tenth of the rows stored', 'rmse', 1, changed(regression([1], 1000), { kept: ROWS })],
    ['groups', 'rmse', 1, grouped],
    ['time', 'rmse', 1, drifting],
  ])('%s, %s', (_, metric, truth, world) => {
    // Three standard errors of a share of 200 are 0.046.
    const covered = coverage(metric, truth, world);
    expect(covered).toBeGreaterThanOrEqual(0.89);
    expect(covered).toBeLessThanOrEqual(0.99);
  });

  test('which it would not if the rows of a group were drawn one by one', () => {
    expect(coverage('rmse', 1, changed(grouped, { dependence: 'none' }))).toBeLessThan(0.75);
  });
});

describe('models tie', () => {
  const tying = (metric: MetricName, world: World, runs: number) =>
    simulate(runs, (random) => {
      const { models } = judge(metric, world(random));
      const others = models.slice(1);
      const isLevel = ({ verdict }: (typeof models)[number]) => verdict !== 'worse';
      return [
        others.filter(isLevel).length / others.length,
        isLevel(models.find(({ model }) => model === 0)!),
      ];
    });

  test.each<[string, MetricName, World, number]>([
    ['two', 'rmse', regression([1, 1]), 150],
    ['two', 'auc', binary([1.5, 1.5]), 150],
    ['two', 'accuracy', binary([1.5, 1.5]), 150],
    ['ten', 'rmse', regression(times(10, () => 1)), 40],
  ])('when %s are equal in %s', (_, metric, world, runs) => {
    const [level] = tying(metric, world, runs);
    expect(level).toBeGreaterThanOrEqual(0.9);
    expect(level).toBeLessThan(1);
  });

  test.each<[MetricName, World]>([
    ['rmse', regression([1.4, 1, 1], 200)],
    ['auc', binary([0.4, 1.5, 1.5], 200)],
  ])('but not when one is clearly worse in %s', (metric, world) => {
    expect(tying(metric, world, 20)[1]).toBeLessThanOrEqual(0.1);
  });
});

describe('the best of 50 noise models', () => {
  const noise = times(50, () => 0);
  const ones = times(50, () => 1);

  // The tolerances are about four standard errors of a mean of 30 corrected scores.
  test.each<[string, MetricName, number, number, World]>([
    ['200 rows', 'auc', 0.5, 0.02, binary(noise, 200)],
    ['200 rows', 'accuracy', 0.5, 0.016, binary(noise, 200)],
    ['200 rows', 'rmse', 1, 0.03, regression(ones, 200)],
    ['a fifth of 1,000 rows', 'accuracy', 0.5, 0.008, changed(binary(noise, 1000), { kept: 200 })],
  ])('on %s is at chance in %s once corrected', (_, metric, truth, tolerance, world) => {
    const [raw, corrected] = simulate(30, (random) => {
      const { best, corrected } = judge(metric, { ...world(random), saved: 2 });
      expect(corrected!.candidates).toBe(50);
      return [best, corrected!.score];
    });
    expect(Math.abs(raw - truth)).toBeGreaterThan(2.5 * tolerance);
    expect(Math.abs(corrected - truth)).toBeLessThan(tolerance);
  });

  test('leaves a real winner among them its score', () => {
    const { best, corrected } = judge('auc', { ...binary([3, ...noise])(chance(1)), saved: 1 });
    expect(corrected).toEqual({ score: best, optimism: 0, candidates: 51 });
  });
});
