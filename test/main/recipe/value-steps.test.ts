import { describe, expect, test } from 'vitest';
import type { Step } from '../../../src/shared/steps/description.ts';
import { planRecipe } from '../../../src/shared/steps/plan.ts';
import { columnTypes, type Cell, type ColumnType } from '../../../src/shared/table.ts';
import { replaySteps } from '../../../src/workers/row-steps/replay.ts';
import { planReplay } from '../../../src/main/recipe/replay.ts';
import { ColumnHarness } from './column-harness.ts';

const harness = new ColumnHarness();
const columns = ['x'];

describe('retype', () => {
  test.each<[string[], ColumnType, Omit<Step, 'step'>, Cell[]]>([
    [
      ['007', '+0142', '-0000', '1,234.5', '12%', '-.5'],
      'text',
      {},
      [7, 142, 0, 1234.5, 0.12, -0.5],
    ],
    [['1.234,5', '1.234', '0,5'], 'text', { decimal: ',' }, [1234.5, 1234, 0.5]],
    [['yes', 'F', 'maybe'], 'text', { type: 'boolean' }, [true, false, null]],
    [['1', '0', '2'], 'number', { type: 'boolean' }, [true, false, null]],
    [['true', 'false'], 'boolean', {}, [1, 0]],
    [
      ['01/02/2003', '3 Feb 2001'],
      'text',
      { dateOrder: 'day-first' },
      ['2003-02-01', '2001-02-03'],
    ],
    [['20240131', '20240231'], 'number', { type: 'date' }, ['2024-01-31', null]],
    [['1969-12-31 18:30'], 'date', { type: 'time' }, ['18:30:00']],
    [['1.5', ''], 'number', { type: 'text' }, ['1.5', null]],
  ])('reads %j, of type %s, given %j', async (cells, type, given, expected) => {
    const { values } = await harness.apply(cells, type, { step: 'retype', columns, ...given });
    expect(values).toEqual(expected);
  });

  test('counts the cells that it cannot read, with the first three examples', async () => {
    const cells = ['1', 'X', '', 'X', '-', '2', 'n', '1x'];
    const { said } = await harness.apply(cells, 'text', { step: 'retype', columns });
    expect(said).toContain('"x" that are not a number, now missing: 5 ("X", "-", "n").');
  });

  test('says which dates could also be day first', async () => {
    const cells = ['01/02/2003', '01/13/2003', '02/02/2003'];
    const { said } = await harness.apply(cells, 'text', { step: 'retype', columns, type: 'date' });
    expect(said).toContain('could be day first: 1 ("01/02/2003").');
  });
});

describe('missingCodes', () => {
  const rules = [{ column: 'x', codes: ['+9999', '?', '0000', '1900-01-01'] }];

  test.each<[ColumnType, string[], Cell[]]>([
    ['number', ['9999', '0', '999', ''], [null, null, 999, null]],
    ['text', ['+9999', '?', '9999', '0'], [null, null, '9999', '0']],
    ['date', ['1900-01-01', '2001-01-01', '1900-01-01'], [null, '2001-01-01', null]],
  ])('compares as the type %s', async (type, cells, expected) => {
    const { values, said } = await harness.apply(cells, type, { step: 'missingCodes', rules });
    expect(values).toEqual(expected);
    expect(said).toContain('Codes in "x", now missing: 2');
  });

  test('takes codes for each column, or the same for all', async () => {
    const csv = 'a,b\n9,8\n8,9\n';
    const each = [
      { column: 'b', codes: ['8'] },
      { column: 'a', codes: ['9'] },
    ];
    const own = await harness.prepare(csv, [{ step: 'missingCodes', rules: each }]);
    expect(own.cells.flat()).toEqual([null, null, 8, 9]);
    const step = { step: 'missingCodes', columns: ['a', 'b'], codes: ['9'] };
    expect((await harness.prepare(csv, [step])).cells.flat()).toEqual([null, 8, 8, null]);
  });
});

test.each<[Omit<Step, 'step'>, Cell[]]>([
  [{}, [null, 0, 10, null, null]],
  [{ outside: 'clip' }, [0, 0, 10, 10, null]],
  [{ outside: 'drop' }, [0, 10, null]],
  [{ outside: 'drop', dropMissing: true }, [0, 10]],
])('validRange keeps the limits themselves, given %j', async (given, expected) => {
  const step = { step: 'validRange', ranges: [{ column: 'x', min: 0, max: 10 }], ...given };
  const { values, said } = await harness.apply([-1, 0, 10, 10.5, ''], 'number', step);
  expect(values).toEqual(expected);
  expect(said).toContain(': 2 ("-1", "10.5").');
});

describe('fill', () => {
  test.each<[ColumnType, string, string, Cell[]]>([
    ['number', '3', '-1.5', [3, -1.5]],
    ['text', 'a', 'a', ['a', 'a']],
    ['boolean', 'true', 'false', [true, false]],
    ['date', '2001-01-01', '2024-02-29 08:30', ['2001-01-01', '2024-02-29T08:30:00']],
    ['time', '01:00', '8:30', ['01:00:00', '08:30:00']],
  ])('fills a %s column', async (type, cell, value, expected) => {
    const step = { step: 'fill', values: [{ column: 'x', value }] };
    expect((await harness.apply([cell, ''], type, step)).values).toEqual(expected);
  });

  test.each(columnTypes)('makes numbers of an empty column imported as %s', async (type) => {
    const step = { step: 'fill', values: [{ column: 'x', value: '15', type: 'number' }] };
    const result = await harness.apply(['', ''], type, step);
    expect(result).toEqual({ values: [15, 15], type: 'number', said: '' });
  });
});

const SHAPES = columnTypes.map((type) => ({ name: type, type }));
const range = { column: 'number', min: 0 };

test.each<[Step, string]>([
  [{ step: 'retype', columns: ['date'] }, 'cannot become a number'],
  [{ step: 'missingCodes', rules: [{ column: 'text' }] }, 'at least one code for "text"'],
  [{ step: 'validRange', ranges: [{ ...range, max: -1 }] }, 'is above its max'],
  [{ step: 'validRange', ranges: [{ column: 'number' }] }, 'Give a min or a max'],
  [{ step: 'validRange', ranges: [range, range] }, '"number" is listed twice'],
  [{ step: 'fill', values: [{ column: 'number', value: '1O' }] }, '"1O" is not a number'],
  [{ step: 'fill', values: [{ column: 'date', value: '2023-02-29' }] }, 'is not a date'],
  [{ step: 'fill', values: [{ column: 'time', value: '25:00' }] }, 'is not a time'],
  [{ step: 'split', parts: [{ column: 'text', name: 'date' }] }, 'already a column "date"'],
  [{ step: 'split', parts: [{ column: 'text' }] }, 'Give the new column a name'],
  [{ step: 'split', parts: [{ column: 'text', name: 'a', part: 0 }] }, 'Count from 1'],
  [{ step: 'split', separator: '' }, 'Give the separator'],
  [
    { step: 'recode', column: 'text', values: [{ from: ['a'], to: 'b' }, { from: ['a'] }] },
    'two new',
  ],
  [{ step: 'dateParts', columns: ['time'] }, 'has no year'],
  [{ step: 'timestamp', year: 'number', day: 'number' }, 'the month too'],
  [{ step: 'bins', columns: ['number'], edges: ['2', '2'] }, 'must rise'],
  [{ step: 'bins', columns: ['number'], edges: ['1,5'] }, 'is not a number'],
])('refuses %j', (step, message) => {
  expect(planRecipe(SHAPES, [step], () => [])[0].error).toContain(message);
});

test('a table to be predicted need not have the columns that the model does not use', () => {
  const shapes = ['a', 'b'].map((name) => ({ name, type: 'text' as const }));
  const names = ['a', 'b'];
  const recipe: Step[] = [
    { step: 'split', parts: names.map((name) => ({ column: name, name, part: 2 })) },
    { step: 'tidy', columns: names },
    { step: 'missingCodes', columns: names, codes: ['x'] },
    { step: 'minutes', columns: names },
    { step: 'fill', values: names.map((column) => ({ column, value: '1' })) },
    { step: 'transform', columns: names, method: 'sqrt' },
  ];
  const { sources, steps } = planReplay(shapes, recipe, [], ['b']);
  expect(sources).toEqual([shapes[1]]);
  const b = { kind: 'text' as const, codes: Int32Array.of(0, 1), dictionary: ['1,140', '1,X'] };
  const { columns: result, tallies } = replaySteps(steps, new Map([['b', b]]), 2, () => undefined);
  expect([...result]).toEqual([['b', { kind: 'numbers', values: Float64Array.of(10, 1) }]]);
  expect([...tallies.values()]).toEqual([{ count: 1, examples: ['x'] }]);
});
