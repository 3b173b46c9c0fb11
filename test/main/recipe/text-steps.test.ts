import { describe, expect, test } from 'vitest';
import type { Step } from '../../../src/shared/steps/description.ts';
import type { Cell } from '../../../src/shared/table.ts';
import { ColumnHarness } from './column-harness.ts';

const harness = new ColumnHarness();

describe('split', () => {
  const csv = 'WND,TMP,n\n"267,1,N,0142,1","-0100,1",1\n"x,9,V",,2\n,"+0015,5",3\n';
  const parts = [
    { column: 'WND', part: 1, name: 'direction', type: 'number' },
    { column: 'TMP', part: 1, name: 'TMP', type: 'number' },
    { column: 'WND', part: 4, name: 'speed', type: 'number' },
    { column: 'WND', part: -1, name: '__proto__' },
  ];

  test('takes typed parts from several columns, and counts those that it lacks', async () => {
    const { names, cells, said } = await harness.prepare(csv, [{ step: 'split', parts }]);
    expect(names).toEqual(['TMP', 'n', 'direction', 'speed', '__proto__']);
    expect(cells).toEqual([
      [-100, 1, 267, 142, '1'],
      [null, 2, null, null, 'V'],
      [15, 3, null, null, null],
    ]);
    expect(said).toContain('"speed" is absent or not a number, now missing: 1 ("x,9,V").');
  });

  test('can keep its sources', async () => {
    const { names } = await harness.prepare(csv, [{ step: 'split', parts, keep: true }]);
    expect(names.slice(0, 3)).toEqual(['WND', 'TMP', 'n']);
  });

  test('takes a long separator literally', async () => {
    const step = { step: 'split', separator: '.*', parts: [{ column: 'x', part: 2, name: 'y' }] };
    const { values } = await harness.apply(['a.* b .*c', 'a.*.*c', 'abc'], 'text', step);
    expect(values).toEqual(['b', null, null]);
  });
});

test.each<[Record<string, number | string>, Cell[]]>([
  [{ length: 2 }, ['08', '😀a', 'z']],
  [{ start: 2 }, ['81918', 'ab', null]],
  [{ start: -2, length: 1 }, ['1', 'a', null]],
  [{ start: 3, length: 2, type: 'number' }, [19, null, null]],
])('extract counts whole characters, given %j', async (given, expected) => {
  const step = { step: 'extract', parts: [{ column: 'x', name: 'y', ...given }] };
  expect((await harness.apply(['081918', '😀ab', 'z'], 'text', step)).values).toEqual(expected);
});

test.each<[Omit<Step, 'step'>, Cell[]]>([
  [{}, ["l'été de málaga-sud", 'йод']],
  [{ case: 'upper', accents: true }, ["L'ETE DE MALAGA-SUD", 'ЙОД']],
  [{ case: 'title' }, ["L'été De Málaga-Sud", 'Йод']],
  [{ case: 'keep', spaces: false }, ["l'ÉTÉ \t de Málaga-sud", 'йод']],
])('tidy, given %j', async (given, expected) => {
  const cells = ["l'ÉTÉ \t de Ma\u0301laga-sud ", 'йод'];
  const { values } = await harness.apply(cells, 'text', { step: 'tidy', columns: ['x'], ...given });
  expect(values).toEqual(expected);
});

describe('recode', () => {
  const values = [
    { from: ['a', '__proto__'], to: '1' },
    { from: ['1'], to: '2' },
    { from: ['gone'], to: '' },
  ];

  test.each<[Omit<Step, 'step'>, Cell[]]>([
    [{}, ['1', '1', '2', null, '7', 'z', null]],
    [{ others: 'missing' }, ['1', '1', '2', null, null, null, null]],
    [{ others: 'replace' }, ['1', '1', '2', null, 'other', 'other', null]],
    [{ type: 'number', name: 'y' }, [1, 1, 2, null, 7, null, null]],
  ])('replaces all at once, given %j', async (given, expected) => {
    const cells = ['a', '__proto__', '1', 'gone', '7', 'z', ''];
    const step = { step: 'recode', column: 'x', values, ...given };
    expect((await harness.apply(cells, 'text', step)).values).toEqual(expected);
  });

  test('matches numbers by their value', async () => {
    const step = { step: 'recode', column: 'x', values: [{ from: ['01.0'], to: 'spring' }] };
    expect((await harness.apply([1, 2], 'number', step)).values).toEqual(['spring', '2']);
  });
});
