import { expect, test } from 'vitest';
import type { Step } from '../../../src/shared/steps/description.ts';
import type { Cell, ColumnType } from '../../../src/shared/table.ts';
import { ColumnHarness } from './column-harness.ts';

const harness = new ColumnHarness();

test("date parts agree with Python's calendar, across the ends of years and before 1970", async () => {
  const csv = 'd,n\n2021-01-03 23:59:58,1\n2024-12-30,1\n1969-07-20 20:17:40,1\n,1\n';
  const ofDay = ['year', 'quarter', 'month', 'week', 'day', 'weekday', 'dayOfYear'];
  const parts = [...ofDay, 'hour', 'minute', 'second'];
  const { names, cells } = await harness.prepare(csv, [
    { step: 'dateParts', columns: ['d'], parts },
    { step: 'drop', columns: ['d', 'n'] },
  ]);
  expect(names).toEqual(parts.map((part) => `d_${part}`));
  expect(cells).toEqual([
    [2021, 1, 1, 53, 3, 7, 3, 23, 59, 58],
    [2024, 4, 12, 1, 30, 1, 365, 0, 0, 0],
    [1969, 3, 7, 29, 20, 7, 201, 20, 17, 40],
    parts.map(() => null),
  ]);
});

test('a timestamp is made only of parts that exist', async () => {
  const csv =
    'y,m,d,h,n\n2024,02,29,8,5\n2023,02,29,8,5\n2023,12,31,24,0\n2023,01,,1,1\n2023,01,1,1,75\n';
  const made = async (time: Record<string, string>) => {
    const step = { step: 'timestamp', year: 'y', month: 'm', day: 'd', ...time };
    const { cells, said } = await harness.prepare(csv, [step]);
    return { values: cells.map((row) => row.at(-1)), said };
  };
  const { values, said } = await made({ hour: 'h', minute: 'n' });
  expect(values).toEqual(['2024-02-29T08:05:00', null, '2024-01-01', null, null]);
  expect(said).toContain(
    'make no date, now missing: 2 ("2023, 2, 29, 8, 5", "2023, 1, 1, 1, 75").',
  );
  expect((await made({ minute: 'n' })).values.at(-1)).toBe('2023-01-01T01:15:00');
});

test.each<[Omit<Step, 'step'>, Cell[]]>([
  [{}, [null, false, false, true, true, null]],
  [{ numbering: 'Monday is 0' }, [false, false, true, true, null, null]],
  [{ numbering: 'Sunday is 1' }, [null, true, false, false, true, null]],
  [{ numbering: 'Sunday is 0', days: ['Friday'] }, [false, false, true, false, null, null]],
])('weekend reads day numbers, given %j', async (given, expected) => {
  const step = { step: 'weekend', column: 'x', ...given };
  expect((await harness.apply([0, 1, 5, 6, 7, 6.5], 'number', step)).values).toEqual(expected);
});

test('weekend reads dates whatever the numbering', async () => {
  const cells = ['2007-08-31 23:59', '2007-09-01', '1969-07-20 20:17', ''];
  const step = { step: 'weekend', column: 'x', numbering: 'Sunday is 0' };
  expect((await harness.apply(cells, 'date', step)).values).toEqual([false, true, true, null]);
});

test.each<[ColumnType, (string | number)[], Cell[]]>([
  ['number', [5, 654, 2400, 2401, 1260, -5, 8.3], [5, 414, 1440, null, null, null, null]],
  ['text', ['0654', '12:05 AM', '12:05 pm', '637pm', '13:00 pm'], [414, 5, 725, 1117, null]],
  ['time', ['08:38:30', ''], [518.5, null]],
  ['date', ['1969-12-31 23:00'], [1380]],
])('minutes reads a %s column', async (type, cells, expected) => {
  const { values } = await harness.apply(cells, type, { step: 'minutes', columns: ['x'] });
  expect(values).toEqual(expected);
});

test('minutes can give the 24-hour clock, and counts what is no time', async () => {
  const step = { step: 'minutes', columns: ['x'], to: 'time' };
  const { values, said } = await harness.apply(['6:37 pm', 'late'], 'text', step);
  expect(values).toEqual(['18:37:00', null]);
  expect(said).toContain('not a time of day, now missing: 1 ("late").');
});
