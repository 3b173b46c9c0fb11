import { expect, test } from 'vitest';
import { InputError } from '../../../src/shared/errors.ts';
import { fitAlone } from '../../fixtures/fit-alone.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { labels, numbers } from '../../fixtures/worker.ts';

const density = (x: number, mean: number, variance: number) =>
  Math.exp(-((x - mean) ** 2) / 2 / variance) / Math.sqrt(variance);
const secondShare = (first: number, second: number) => second / (first + second);

const mixed = {
  input: [numbers('size', [1, 3, NaN, 4, 8]), labels('kind', ['a', 'a', 'b', 'b', null])],
  target: [0, 0, 0, 1, 1],
  classes: 2,
};
const ask = (size: number, kind: string | null) => [
  numbers('size', [size]),
  labels('kind', [kind]),
];

test('a mixed table multiplies the prior, a bell curve and a smoothed share', () => {
  // The sizes have a variance of 6.5 in all, and each class borrows one row of that.
  const first = 3 * density(3.5, 2, (2 + 6.5) / 3) * (3 / 5);
  const second = 2 * density(3.5, 6, (8 + 6.5) / 3) * (1 / 3);
  const [probability] = fitAlone('bayes', {}, mixed).predict(ask(3.5, 'a'), 1);
  expect(probability).toBeCloseTo(secondShare(first, second), 8);
});

test('missing values and unseen categories leave the prior, which class weights move', () => {
  for (const kind of [null, 'never seen']) {
    expect(fitAlone('bayes', {}, mixed).predict(ask(NaN, kind), 1)[0]).toBeCloseTo(2 / 5, 12);
  }
  const weighted = fitAlone('bayes', {}, { ...mixed, classWeights: [1, 6] });
  expect(weighted.predict(ask(NaN, null), 1)[0]).toBeCloseTo(12 / 15, 12);
});

test('a column’s units and a constant column change nothing in the mixed model', () => {
  const tiny = numbers('size', [1e-9, 3e-9, NaN, 4e-9, 8e-9]);
  const input = [tiny, mixed.input[1], numbers('constant', Array(5).fill(0.1))];
  const plain = fitAlone('bayes', {}, mixed).predict();
  const changed = fitAlone('bayes', {}, { ...mixed, input }).predict();
  changed.forEach((probability, row) => expect(probability).toBeCloseTo(plain[row], 9));
});

const counts = {
  input: [numbers('a', [1, 1, 0]), numbers('b', [0, 1, 1])],
  target: [0, 0, 1],
  classes: 2,
};

test.each([
  // The classes' totals are (2, 1) and (0, 1), and the row is (1, 0).
  ['multinomial', secondShare(3 * (3 / 5), 2 * (1 / 3))],
  ['bernoulli', secondShare(3 * (3 / 4) * (2 / 4), 2 * (1 / 3) * (1 / 3))],
  ['complement', secondShare(3, 5 / 3)],
])('%s follows MLlib’s formula', (modelType, expected) => {
  expect(fitAlone('bayes', { modelType }, counts).predict()[0]).toBeCloseTo(expected, 12);
});

test.each(['multinomial', 'bernoulli', 'gaussian', 'complement'])(
  'for %s, a class weight of 2 is the class’s rows twice',
  (modelType) => {
    const input = [numbers('a', [1, 1, 0, 0, 1]), numbers('b', [0, 1, 0, 1, 1])];
    const lesson = { input, target: [0, 0, 0, 1, 1], classes: 2, classWeights: [1, 2] };
    const twice = {
      input: [numbers('a', [1, 1, 0, 0, 1, 0, 1]), numbers('b', [0, 1, 0, 1, 1, 1, 1])],
      target: [0, 0, 0, 1, 1, 1, 1],
      classes: 2,
    };
    const expected = fitAlone('bayes', { modelType }, twice).predict();
    const weighted = fitAlone('bayes', { modelType }, lesson).predict();
    weighted.forEach((probability, row) => expect(probability).toBeCloseTo(expected[row], 10));
  },
);

test('values that a model type cannot take are refused, by column', () => {
  const lesson = { input: [numbers('depth', [2, -1])], target: [0, 1], classes: 2 };
  const fit = (modelType: string) => () => fitAlone('bayes', { modelType }, lesson);
  expect(fit('multinomial')).toThrow(/counts of 0 or more, and .depth. has -1.*modelType=mixed/);
  expect(fit('bernoulli')).toThrow(/only 0 and 1, and .depth. has 2/);
  const huge = { ...lesson, input: [numbers('depth', [1e200, -1e200])] };
  expect(() => fitAlone('bayes', {}, huge)).toThrow(InputError);
});

test.each(['mixed', 'multinomial', 'bernoulli', 'gaussian', 'complement'])(
  '%s gives probabilities without smoothing, on wild rows, and none to an absent class',
  (modelType) => {
    const input = [numbers('a', [1, 1, 0, 0]), numbers('empty', Array(4).fill(NaN))];
    const model = fitAlone(
      'bayes',
      { modelType, smoothing: 0 },
      { input, target: [0, 0, 2, 3], classes: 4 },
    );
    const wild = [1, 0, NaN, 1e308, -1e308];
    const predictions = model.predict([numbers('a', wild), numbers('empty', wild)], 5);
    for (let row = 0; row < 5; row++) {
      const [first, absent, third, fourth] = predictions.slice(4 * row);
      expect(absent).toBe(0);
      expect(first + third + fourth).toBeCloseTo(1, 12);
    }
  },
);

test('a column of 50,000 identifiers does not drown a useful one', () => {
  const random = randomStream(1);
  const target = times(50_000, () => Number(random() < 0.5));
  const signal = numbers(
    'signal',
    target.map((label) => label + random() / 2),
  );
  const names = times(50_000, (row) => `id${row}`);
  const identifiers = { ...numbers('id', [...names.keys()]), categories: () => names };
  const { predict } = fitAlone('bayes', {}, { input: [signal, identifiers], target, classes: 2 });
  expect(predict().map(Math.round)).toEqual(target);
});
