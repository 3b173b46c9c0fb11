import { expect, test } from 'vitest';
import { Bench } from './bench.ts';

async function open(header: string, lines: string[]) {
  const bench = new Bench();
  await bench.ask('files.open', { paths: [bench.file('t.csv', `${header}\n${lines.join('\n')}`)] });
  return (column: string) => bench.ask('column.profile', { dataset: 1, column });
}

test('a small column has the quantiles and deviation that NumPy gives', async () => {
  const values = [2, 4, 4, 4, 5, 5, 7, 9, 'NA', 'inf'];
  const profile = await open(
    'x,<b>',
    values.map((value, row) => `${value},${row < 7 ? '__proto__' : 'other'}`),
  );

  const numbers = await profile('x');
  expect(numbers).toMatchObject({ distinct: 6, infinite: 1, sampledRows: null });
  expect(numbers.quantiles).toEqual(
    [2.14, 2.7, 4, 4.5, 5.5, 8.3, 8.86].map((q) => expect.closeTo(q)),
  );
  expect(numbers.deviation).toBeCloseTo(Math.sqrt(32 / 7), 12);
  expect(numbers.commonest[0]).toEqual({ value: 4, count: 3 });
  expect((await profile('<b>')).commonest).toEqual([
    { value: '__proto__', count: 7 },
    { value: 'other', count: 3 },
  ]);
  await expect(profile('y')).rejects.toThrow('no column "y"');
});

test('a column of many distinct values is exact while its rows fit in memory', async () => {
  const profile = await open(
    'id,name',
    Array.from({ length: 100_001 }, (_, row) => `${row},n${row % 100_000}`),
  );
  expect(await profile('id')).toMatchObject({
    distinct: 100_001,
    commonest: [],
    quantiles: [1000, 5000, 25_000, 50_000, 75_000, 95_000, 99_000],
    sampledRows: null,
  });
  expect(await profile('name')).toMatchObject({
    distinct: 100_000,
    commonest: [{ value: 'n0', count: 2 }],
  });
});

test('beyond that it is estimated and says so, unless its values are few', async () => {
  const ROWS = 2_400_000;
  const profile = await open(
    'id,parity',
    Array.from({ length: ROWS }, (_, row) => `${row % 2 === 0 ? row : -1},${row % 2}`),
  );

  // The odd rows alone hold -1, which a sample of every second row would miss or double.
  const ids = await profile('id');
  expect(ids.sampledRows).toBe(ROWS / 2);
  expect(Math.abs(ids.distinct / (ROWS / 2) - 1)).toBeLessThan(0.025);
  expect(ids.commonest.map(({ value }) => value)).toEqual([-1]);
  expect(ids.commonest[0].count / ROWS).toBeCloseTo(0.5, 2);
  expect(ids.quantiles[4] / ROWS).toBeCloseTo(0.5, 2);
  expect(await profile('parity')).toMatchObject({
    distinct: 2,
    commonest: [0, 1].map((value) => ({ value, count: ROWS / 2 })),
    sampledRows: null,
  });
});
