import { expect, test } from 'vitest';
import { rowRange, storedFeature, type Feature } from '../../../src/workers/frame/feature.ts';
import { describeInputs } from '../../../src/workers/model/inputs.ts';
import { countBins } from '../../../src/workers/predict/bin-counts.ts';
import { compareSpread } from '../../../src/workers/predict/drift.ts';
import { randomStream, times } from '../../fixtures/random.ts';

const random = randomStream(1);
const labels = times(5000, (code) => `c${code}`);

function compare(training: number[], fresh: number[], isText = false) {
  const feature = (values: number[]): Feature => ({
    ...storedFeature('x', Float64Array.from(values)),
    ...(isText && { categories: () => labels }),
  });
  const inputs = describeInputs([feature(training)], [[]], rowRange(0, training.length));
  const { rows, counts } = countBins(inputs, [feature(fresh)], fresh.length, null);
  const column = { name: 'x', type: isText ? 'text' : 'number' } as const;
  return compareSpread(column, inputs[0].spread!, { rows, counts: counts[0] }, 1);
}

test('a fresh sample of the same data is quiet, whatever the sizes', () => {
  const sources: [draw: () => number, isText: boolean][] = [
    [random, false],
    [() => (random() < 0.7 ? 0 : random() < 0.2 ? NaN : 1 / random()), false],
    [() => Math.floor(8 * random() ** 2), true],
    [() => Math.floor(5000 * random()), true],
  ];
  for (const [draw, isText] of sources) {
    for (const trained of [20, 300, 20_000]) {
      const training = times(trained, draw);
      for (const rows of [1, 2, 10, 100, 1000, 50_000]) {
        expect(compare(training, times(rows, draw), isText).hasDrifted).toBe(false);
      }
    }
  }
});

test('a change is found, measured and put in words', () => {
  const even = times(1000, (row) => (row % 100) + 1);
  expect(
    compare(
      even,
      even.map((value) => value + 30),
    ),
  ).toMatchObject({
    hasDrifted: true,
    distance: expect.closeTo(0.3, 9),
    summary: expect.stringMatching(/^Higher: above \d0 in \d+% of the new rows, against/),
  });
  expect(
    compare(
      even,
      even.map((value) => (value % 4 ? value : NaN)),
    ).summary,
  ).toBe('Missing in 25% of the new rows, against 0% in training.');
  expect(
    compare(
      times(100, () => 5),
      even,
    ),
  ).toMatchObject({
    hasDrifted: true,
    summary: 'Other than 5 in 99% of the new rows, against 0% in training.',
  });
  const codes = even.map((value) => value % 4);
  expect(
    compare(
      codes,
      codes.map((code) => (code < 2 ? 9 : code)),
      true,
    ),
  ).toMatchObject({
    hasDrifted: true,
    summary: 'A rare or unseen category in 50% of the new rows, against 0% in training.',
  });
});
