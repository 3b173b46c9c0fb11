import { describe, expect, test } from 'vitest';
import { findDuplicates } from '../../../src/main/recipe/duplicates.ts';
import { BlobFile } from '../../../src/main/recipe/blob-file.ts';
import { cellsOf, RecipeHarness } from './recipe-harness.ts';

const harness = new RecipeHarness();
const PEOPLE = 'id,town,age\n1,Ely,30\n2,,41\n3,Rye,\n4,,\n5,Ely,30\n';
const numbered = (rows: number, cell = (row: number) => row) =>
  `n\n${Array.from({ length: rows }, (_, row) => cell(row)).join('\n')}\n`;

test('keeps, drops and renames columns, and can exchange two names', async () => {
  const names = [
    { from: 'id', to: 'age' },
    { from: 'age', to: '__proto__' },
  ];
  const result = await harness.prepare(PEOPLE, [
    { step: 'keep', columns: ['age', 'town', 'id'] },
    { step: 'drop', columns: ['town'] },
    { step: 'rename', names },
  ]);
  expect([result.names, result.cells[0]]).toEqual([
    ['age', '__proto__'],
    [1, 30],
  ]);
});

test.each([
  [{}, [1, 5]],
  [{ columns: ['town'] }, [1, 3, 5]],
  [{ columns: ['town', 'age'], when: 'all' }, [1, 2, 3, 5]],
])('drops rows with missing values, given %j', async (values, ids) => {
  const { cells } = await harness.prepare(PEOPLE, [{ step: 'dropMissing', ...values }]);
  expect(cells.map(([id]) => id)).toEqual(ids);
});

describe('duplicates', () => {
  test('the first of those alike stays, and missing values are alike', async () => {
    const ids = async (columns: string[]) =>
      (await harness.prepare(PEOPLE, [{ step: 'dropDuplicates', columns }])).cells.map(([n]) => n);
    expect(await ids(['town'])).toEqual([1, 2, 3]);
    expect(await ids(['town', 'age'])).toEqual([1, 2, 3, 4]);
    expect(await ids([])).toEqual([1, 2, 3, 4, 5]);
  });

  test('text is not confused across columns', async () => {
    const csv = 'a,b\nxy,z\nx,yz\nz,xy\nxy,z\n';
    expect((await harness.prepare(csv, [{ step: 'dropDuplicates' }])).cells).toHaveLength(3);
  });

  test('are found across partitions and chunks', async () => {
    const table = await harness.table(
      numbered(5000, (row) => row % 3000),
      1000,
    );
    const repeatsAt = await harness.scheduler.runJob('prepare', 'Prepare', (job) =>
      findDuplicates(job, table, [0], new BlobFile(), 700),
    );
    expect(table.chunkRows.map((_, at) => repeatsAt(at).length / 4)).toEqual([0, 0, 0, 1000, 1000]);
  });
});

describe('a sample', () => {
  test('has exactly its size, in order, whatever the chunks', async () => {
    const { cells } = await harness.prepare(numbered(20), [{ step: 'sample', share: 0.25 }]);
    const rows = cells.flat() as number[];
    expect(rows).toHaveLength(5);
    expect(rows).toEqual([...new Set(rows)].sort((a, b) => a - b));
  });

  test('is spread evenly, and depends on its seed', async () => {
    const table = await harness.table(numbered(20_000), 3000);
    const draw = async (seed: number) =>
      cellsOf((await harness.run(table, [{ step: 'sample', by: 'rows', rows: 4000, seed }])).table);
    const [one, other] = [(await draw(1)).flat() as number[], (await draw(2)).flat() as number[]];
    // Each count is hypergeometric with a deviation under 26, so these bounds are four of them.
    const inTenths = Map.groupBy(one, (row) => Math.floor(row / 2000));
    for (const rows of inTenths.values()) expect(Math.abs(rows.length - 400)).toBeLessThan(70);
    expect(Math.abs(new Set(one).intersection(new Set(other)).size - 800)).toBeLessThan(95);
  });
});

describe('a join', () => {
  const towns = 'name,county,size\nEly,Cambs,20\nBath,Avon,90\nEly,Nevada,4\n';
  const join = { step: 'join', table: 'towns', key: 'town', on: 'name' };

  test('adds the first match, keeps every row, and reports the rest', async () => {
    const result = await harness.prepare(PEOPLE, [{ ...join, prefix: 'town_' }], {
      others: { towns },
    });
    expect(result.names.slice(3)).toEqual(['town_county', 'town_size']);
    expect(result.cells.map((row) => row.slice(3).join())).toEqual([
      'Cambs,20',
      ',',
      ',',
      ',',
      'Cambs,20',
    ]);
    expect(result.said).toMatch(/repeat a key, and are not used: 1 \("Ely"\)/);
    expect(result.said).toMatch(/no match: 1 \("Rye"\)/);
    expect(result.said).toMatch(/no key: 2/);
  });

  test('matches numbers too, and refuses keys of different types', async () => {
    const others = { towns: 'age,band\n41,older\n30.0,younger\n' };
    const { cells } = await harness.prepare(PEOPLE, [{ ...join, key: 'age', on: 'age' }], {
      others,
    });
    expect(cells.map((row) => row[3])).toEqual(['younger', 'older', null, null, 'younger']);
    await expect(harness.prepare(PEOPLE, [{ ...join, on: 'age' }], { others })).rejects.toThrow(
      /"town" is a text column, but "age" of towns is number/,
    );
  });
});

describe('a recipe', () => {
  const dropTown = { step: 'drop', columns: ['town'] };
  const needTown = { step: 'dropMissing', columns: ['town', 'age'] };

  test.each([
    [[dropTown, needTown], /Step 2 \(Drop rows with missing values\): .*Step 1 dropped it/],
    [[{ step: 'keep', columns: ['towm'] }], /Did you mean "town"/],
    [[{ step: 'rename', names: [{ from: 'id', to: 'age' }] }], /Two columns would be called/],
    [[{ step: 'standardise' }, dropTown], /Step 2 .*before the steps that learn/],
    [[{ step: 'drop', columns: ['id', 'town', 'age'] }], /leave no column/],
  ])('%j is refused', async (recipe, message) => {
    await expect(harness.prepare(PEOPLE, recipe)).rejects.toThrow(message);
  });

  test('names the step that leaves no rows', async () => {
    await expect(harness.prepare('a,b\n1,\n,2\n', [{ step: 'dropMissing' }])).rejects.toThrow(
      /Step 1 .* leaves no rows/,
    );
  });

  test('passes over steps that are off, and what an optional step lacks', async () => {
    const off = await harness.prepare(PEOPLE, [{ ...dropTown, off: true }, needTown]);
    expect(off.cells).toHaveLength(2);
    const optional = await harness.prepare(PEOPLE, [dropTown, { ...needTown, optional: true }]);
    expect(optional.cells).toHaveLength(3);
    expect(optional.said).toMatch(/Passed over "town"/);
  });

  test('gives the same in one pass as step by step, across filters, joins and renamings', async () => {
    const { names, cells } = await harness.prepare(
      PEOPLE,
      [
        { step: 'formula', name: 'twice', formula: 'id * 2' },
        { step: 'filter', formula: 'id != 2' },
        {
          step: 'rename',
          names: [
            { from: 'id', to: 'age' },
            { from: 'age', to: 'id' },
          ],
        },
        { step: 'join', table: 'towns', key: 'town', on: 'name' },
        { step: 'dropMissing', columns: ['town'] },
        { step: 'dropDuplicates', columns: ['size'] },
        { step: 'formula', name: 'twice', formula: 'twice + age' },
        dropTown,
      ],
      { others: { towns: 'name,size\nEly,20\nRye,4\n' } },
    );
    expect(names).toEqual(['age', 'id', 'twice', 'size']);
    expect(cells).toEqual([
      [1, 30, 3, 20],
      [3, null, 9, 4],
    ]);
  });

  test('is computed again only from the step that changed', async () => {
    const table = await harness.table(PEOPLE);
    const recipe = [{ step: 'dropDuplicates' }, needTown, { step: 'sample', share: 0.5 }];
    const before = await harness.run(table, recipe);
    const after = await harness.run(table, recipe.with(1, { ...needTown, columns: ['age'] }));
    const isReused = [1, 2, 3].map((at) => before.stages[at] === after.stages[at]);
    expect(isReused).toEqual([true, false, false]);
  });
});
