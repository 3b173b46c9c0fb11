import { expect, it } from 'vitest';
import { rangesOfDates, rangesOfNumbers } from '../../../src/workers/diagnostics/ranges.ts';

function labelsOf(count: number, valueAt: (row: number) => number, isWhole: boolean): string[] {
  const sorted = Float64Array.from({ length: count }, (_, row) => valueAt(row)).sort();
  return rangesOfNumbers(sorted, count, isWhole).map(({ label }) => label);
}

it('cuts numbers into about equally full ranges with round edges', () => {
  expect(labelsOf(200, (row) => row, true)).toEqual([
    'below 50',
    '50 to 99',
    '100 to 149',
    '150 and above',
  ]);
  expect(labelsOf(150, (row) => 0.001 + row / 500, false)).toEqual([
    'below 0.1',
    '0.1 to 0.2',
    '0.2 and above',
  ]);
  expect(labelsOf(5000, (row) => row, true)).toHaveLength(10);
});

it('gives a least value that most rows have a range of its own', () => {
  expect(labelsOf(2000, (row) => Math.max(0, row - 1899), true)).toEqual([
    '0',
    'above 0, below 50',
    '50 and above',
  ]);
});

it.each([
  ['2020-03-01T05:30Z', '2020-03-01T07:10Z', ['2020-03-01 05:00', '2020-03-01 07:00'], 3],
  ['2020-02-27', '2020-03-02', ['2020-02-27', '2020-03-02'], 5],
  ['2011-01-15', '2012-12-31', ['2011-01', '2012-12'], 24],
  ['2011-05-01', '2014-01-01', ['2011 Q2', '2014 Q1'], 12],
  ['1987-10-01', '2007-12-31', ['1987', '2007'], 21],
  ['1931-01-01', '2003-01-01', ['1930 to 1939', '2000 to 2009'], 8],
])('cuts the dates from %s to %s into periods', (first, last, ends, count) => {
  const ranges = rangesOfDates(Date.parse(first), Date.parse(last));
  expect([ranges[0].label, ranges.at(-1)!.label]).toEqual(ends);
  expect(ranges).toHaveLength(count);
  expect(ranges[0].start).toBeLessThanOrEqual(Date.parse(first));
  expect(ranges[1].start).toBeGreaterThan(Date.parse(first));
});
