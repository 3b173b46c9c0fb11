import { describe, expect, it } from 'vitest';
import { Harness } from './harness.ts';

const harness = new Harness();

describe('a column', () => {
  it.each<[string[], string, unknown[]]>([
    [['1', ' -2.5 ', '+3e2', '.5', '−4', '-inf'], 'number', [1, -2.5, 300, 0.5, -4, -Infinity]],
    [['0,435', '1,234'], 'number', [0.435, 1.234]],
    [['1,234.5', '1,234', '12,34,567'], 'number', [1234.5, 1234, 1_234_567]],
    [['1.234,5', '1.234'], 'number', [1234.5, 1234]],
    [['1\u00a0234,5', "1'000"], 'number', [1234.5, 1000]],
    [['$1,200.50', '-$3', '($4.00)'], 'number', [1200.5, -3, -4]],
    [['12.3%', '100 %'], 'number', [0.123, 1]],
    [['1', 'NA', '?', '#N/A', '-', 'None', ''], 'number', [1, ...Array(6).fill(null)]],
    [['TRUE', 'false', ''], 'boolean', [true, false, null]],
    [['yes', 'no'], 'text', ['yes', 'no']],
    [['007', '12'], 'text', ['007', '12']],
    [['9007199254740993', '1'], 'text', ['9007199254740993', '1']],
    [['$1', '€1'], 'text', ['$1', '€1']],
    [['1.5', '1,5'], 'text', ['1.5', '1,5']],
    [['None', 'Mild', 'NA', '?', '-'], 'text', ['None', 'Mild', null, null, '-']],
    [['US', 'NA', 'FR', 'N/A'], 'text', ['US', 'NA', 'FR', null]],
    [['2024-02-29', '1969/7/20'], 'date', ['2024-02-29', '1969-07-20']],
    [['2023-02-29', '2023-02-28'], 'text', ['2023-02-29', '2023-02-28']],
    [['01/02/2024', '13/02/2024'], 'date', ['2024-02-01', '2024-02-13']],
    [['1/2/2024 1:05 PM', '2/13/2024'], 'date', ['2024-01-02T13:05:00', '2024-02-13']],
    [['5 Mar 2021', 'Friday, March 5th, 2021', '05-MAR-21'], 'date', Array(3).fill('2021-03-05')],
    [['2024-01-01T00:30:00.25+01:00'], 'date', ['2023-12-31T23:30:00.250']],
    [
      ['0:05', '12:00 AM', '23:59:59', '24:00'],
      'time',
      ['00:05:00', '00:00:00', '23:59:59', '24:00:00'],
    ],
    [['192.168.100.200', '10.100.100.100'], 'text', ['192.168.100.200', '10.100.100.100']],
    [['+4915112345678'], 'text', ['+4915112345678']],
    [['1.2.10', '1.3.11'], 'text', ['1.2.10', '1.3.11']],
  ])('of %j is %s', async (cells, type, values) => {
    expect(await harness.loadColumn(cells)).toMatchObject({ type, values });
  });

  it('takes its type from its last row as much as its first', async () => {
    const numbers = Array.from(
      { length: 60_000 },
      (_, row) => `${row},${row}.50,,1.${100 + (row % 900)}`,
    );
    const content = ['a,late,empty,mark', ...numbers, '0,oops,word,"1.234,5"'].join('\n');
    const options = { columns: [{ name: 'mark', type: 'number' as const }] };
    const size = { bytes: 100_000, records: 1e6 };
    const { types, cells, columns, said, head } = await harness.load(content, options, size);
    expect(types).toEqual(['number', 'text', 'text', 'number']);
    expect(cells[7]).toEqual([7, '7.50', null, 1107]);
    expect(head).toEqual(cells.slice(0, 20));
    expect(columns.map(({ missing }) => missing)).toEqual([0, 0, 60_000, 0]);
    expect(columns[3]).toMatchObject({ min: 1100, max: 1999 });
    expect(said).toMatch(/"late" is kept as text, because 1 of its 60,001 .*"oops"; line 60002/);
  });

  it('of a given type loses the cells that do not fit, and says which', async () => {
    const options = { columns: [{ name: 'x', type: 'number' as const }] };
    const { values, said } = await harness.loadColumn(['007', 'oops', '2'], options);
    expect(values).toEqual([7, null, 2]);
    expect(said).toMatch(/"x" has 1 cell that cannot be read as a number \("oops"; line 3/);
  });

  it('has only the missing marks that are given', async () => {
    const { values } = await harness.loadColumn(['-999', '4'], { missing: ['-999'] });
    expect(values).toEqual([null, 4]);
    expect((await harness.loadColumn(['?', 'dog'], { missing: [] })).values).toEqual(['?', 'dog']);
  });
});

describe('an ambiguous column', () => {
  it('of 1,234 says what was assumed, until it is told', async () => {
    const assumed = await harness.loadColumn(['1,234', '5'], {}, ',');
    expect(assumed.values).toEqual([1234, 5]);
    expect(assumed.said).toMatch(/"x" is ambiguous.*"1,234" on line 2.*separate thousands/);
    const told = await harness.loadColumn(['1,234', '5'], { decimal: ',' }, ',');
    expect(told).toMatchObject({ values: [1.234, 5], said: '' });
  });

  it('of 1.234 between commas is plainly decimal', async () => {
    expect(await harness.loadColumn(['1.234'], {}, ',')).toMatchObject({
      values: [1.234],
      said: '',
    });
  });

  it('follows the decimal mark of the other columns', async () => {
    const { cells, said } = await harness.load('a;b;c\n0,5;1,234;1.234\n');
    expect(cells).toEqual([[0.5, 1.234, 1234]]);
    expect(said).toMatch(/^Column "c" is ambiguous[^\n]*$/);
  });

  it('of dates says what was assumed, until it is told', async () => {
    const assumed = await harness.loadColumn(['01/02/2024']);
    expect(assumed.values).toEqual(['2024-01-02']);
    expect(assumed.said).toMatch(/"x" is ambiguous.*month first/);
    const options = { columns: [{ name: 'x', dateOrder: 'day-first' as const }] };
    const told = await harness.loadColumn(['01/02/2024'], options);
    expect(told).toMatchObject({ values: ['2024-02-01'], said: '' });
  });
});

describe('a summary', () => {
  it('is the same for any chunks, and counts every finite value in its bar', async () => {
    const values = Array.from({ length: 3000 }, (_, row) => ((row - 700) * row) / 8);
    const lines = values.map((value, row) => `${value},${row % 3 === 0 ? 'cat' : 'dog'}`);
    const content = ['x,pet', ...lines, 'inf,', ',eel'].join('\n');
    const whole = await harness.load(content);
    const pieces = await harness.load(content, {}, { bytes: 900, records: 1e6 });
    expect(pieces.columns).toEqual(whole.columns);

    const [x, pet] = whole.columns;
    const mean = values.reduce((sum, value) => sum + value) / 3000;
    expect(x).toMatchObject({
      missing: 1,
      min: Math.min(...values),
      max: Math.max(...values),
      mean,
    });
    const { start, width, counts } = x.histogram!;
    const inBar = (bar: number) => values.filter((v) => Math.floor((v - start) / width) === bar);
    expect(counts).toEqual(counts.map((_, bar) => inBar(bar).length));
    expect(counts.length).toBeGreaterThanOrEqual(16);
    expect(counts.length).toBeLessThanOrEqual(32);
    expect(pet.commonest).toEqual([
      { value: 'dog', count: 2000 },
      { value: 'cat', count: 1000 },
      { value: 'eel', count: 1 },
    ]);
  });

  it('stays finite at the ends of the range of doubles', async () => {
    const { columns } = await harness.load('x,y\n1.7e308,5e-324\n1.7e308,0\n-1.7e308,-5e-324\n');
    expect(columns[0].mean).toBe(1.7e308 / 3);
    for (const { histogram } of columns) {
      expect(histogram!.counts.reduce((sum, count) => sum + count)).toBe(3);
    }
  });
});
