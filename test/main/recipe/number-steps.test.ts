import { expect, test } from 'vitest';
import type { Step } from '../../../src/shared/steps/description.ts';
import type { Cell } from '../../../src/shared/table.ts';
import { ColumnHarness } from './column-harness.ts';
import { cellsOf } from './recipe-harness.ts';

const harness = new ColumnHarness();
const columns = ['x'];
const near = (value: number | null): unknown => (value === null ? null : expect.closeTo(value, 12));

test('cycle puts each column on a circle of its own period', async () => {
  const cycles = [
    { column: 'h', period: 24 },
    { column: 'd', period: 360 },
  ];
  const csv = 'h,d\n12,-90\n30,30\n,720\n';
  const { names, cells } = await harness.prepare(csv, [{ step: 'cycle', cycles }]);
  expect(names.slice(2)).toEqual(['h_sin', 'h_cos', 'd_sin', 'd_cos']);
  expect(cells.map((row) => row.slice(2))).toEqual([
    [0, -1, -1, 0],
    [1, 0, near(0.5), near(Math.sqrt(3) / 2)],
    [null, null, 0, 1],
  ]);
});

test.each([
  ['log', [null, null, 0, Math.LN10 * 2], 2],
  ['log1p', [null, 0, Math.LN2, 4.61512051684126], 1],
  ['log10', [null, null, 0, 2], 2],
  ['sqrt', [null, 0, 1, 10], 1],
])('%s counts the values that have no result', async (method, expected, lost) => {
  const step = { step: 'transform', columns, method };
  const { values, said } = await harness.apply([-1, 0, 1, 100], 'number', step);
  expect(values).toEqual(expected.map(near));
  expect(said).toContain(`have no ${method}, now missing: ${lost} (`);
});

test.each<[Omit<Step, 'step'>, (number | string)[], Cell[]]>([
  [
    { edges: ['18', '65'] },
    [17.9, 18, 65, ''],
    ['under 18', '18 to under 65', '65 and over', null],
  ],
  [{ edges: ['0', '1', '2'], to: 'number' }, [-1, 0, 1.5, 9], [0, 1, 2, 3]],
  [{ width: 0.1 }, [0.3, -0.01, ''], ['0.3 to under 0.4', '-0.1 to under 0', null]],
  [{ width: 10, start: 5, to: 'number' }, [4.999, 5, 25, 'inf'], [-1, 0, 2, null]],
])('a value on an edge goes in the upper bin, given %j', async (given, cells, expected) => {
  const { values } = await harness.apply(cells, 'number', { step: 'bins', columns, ...given });
  expect(values).toEqual(expected);
});

test('every multiple of a decimal width is its own edge', async () => {
  const bins = Array.from({ length: 4001 }, (_, place) => place - 2000);
  const table = await harness.table(`x\n${bins.map((bin) => (bin * 7 + 3) / 100).join('\n')}\n`);
  const step = { step: 'bins', columns, width: 0.07, start: 0.03, to: 'number', suffix: '' };
  expect(cellsOf((await harness.run(table, [step])).table).flat()).toEqual(bins);
});
