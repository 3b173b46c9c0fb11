import { expect, test } from 'vitest';
import { formatGridCell } from '../../src/renderer/components/column-types.ts';
import {
  formatBrief,
  formatDuration,
  formatScore,
  formatShare,
} from '../../src/renderer/components/format.ts';
import { predictionFormatter } from '../../src/renderer/predict/prediction-cells.ts';

test.each([
  [undefined, '–'],
  [41.2, '41.20'],
  [0.94217, '0.9422'],
  [11560.7978, '11,561'],
  [-2.5e-7, '-2.500e-7'],
  [1e200, '1.000e+200'],
])('the score %s reads %s', (score, text) => {
  expect(formatScore(score)).toBe(text);
});

test.each([
  [2007, '2007'],
  [17_379, '17,379'],
  [2_500_000, '2.5M'],
  [1e200, '1e+200'],
])('the tick %d reads %s', (value, text) => {
  expect(formatBrief(value)).toBe(text);
});

test('a share is never rounded to none or to all', () => {
  expect([0, 0.0001, 0.5, 0.9999, 1].map(formatShare)).toEqual([
    '0%',
    '<1%',
    '50%',
    '>99%',
    '100%',
  ]);
});

test('a duration that rounds up carries into the next unit', () => {
  expect([59.7, 3599.8].map(formatDuration)).toEqual(['1 min 0 s', '1 h 0 min']);
});

test('predictions share the decimals that suit a typical one', () => {
  const format = predictionFormatter([0.5, 120, null, 340]);
  expect([-0.01, 120.26, 1340].map(format)).toEqual(['0.0', '120.3', '1,340.0']);
});

test('a grid rounds a long fraction, and keeps its exponent and every whole digit', () => {
  const cells = [2 / 3, 2 ** -54, 70.9333333, 1234567890123456, 1700000000.123456];
  expect(cells.map((cell) => formatGridCell('number', cell))).toEqual([
    '0.666666667',
    '5.551115e-17',
    '70.9333333',
    '1234567890123456',
    '1700000000.12',
  ]);
});
