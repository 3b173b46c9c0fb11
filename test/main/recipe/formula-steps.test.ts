import { expect, test } from 'vitest';
import { RecipeHarness } from './recipe-harness.ts';

const harness = new RecipeHarness();
const PEOPLE = 'id,town,age,pets\n1,Ely,30,2\n2,,41,0\n3,Rye,,0\n4,Ely,8,4\n5,Rye,12,0\n';

test('a formula adds a column or replaces one, even with another type', async () => {
  const { names, types, cells, said } = await harness.prepare(PEOPLE, [
    { step: 'formula', name: '__proto__', formula: 'if(isMissing(age), 0, age) - id' },
    { step: 'formula', name: 'id', formula: 'upper(town) & "-" & __proto__' },
    { step: 'formula', name: 'since', formula: 'date(2024, 2, 29)' },
  ]);
  expect(names).toEqual(['id', 'town', 'age', 'pets', '__proto__', 'since']);
  expect(types).toEqual(['text', 'text', 'number', 'number', 'number', 'date']);
  expect(cells.map(([id]) => id)).toEqual(['ELY-29', '-39', 'RYE--3', 'ELY-4', 'RYE-7']);
  expect([cells[4][5], said]).toEqual(['2024-02-29', '']);
});

test('results with no answer are missing, and are counted with examples', async () => {
  const { cells, said } = await harness.prepare(PEOPLE, [
    { step: 'formula', name: 'each', formula: 'age / pets + 1' },
  ]);
  expect(cells.map((row) => row[4])).toEqual([16, null, null, 3, null]);
  expect(said).toContain(
    'Rows where a division has no answer: 2 ("age = 41, pets = 0", "age = 12, pets = 0").',
  );
});

test.each([
  ['keep', [1, 2], 'Rows left out as the condition is missing: 1.'],
  ['drop', [3, 4, 5], 'Rows kept as the condition is missing: 1.'],
])('a filter can %s the rows where it is true', async (action, ids, note) => {
  const { cells, said } = await harness.prepare(PEOPLE, [
    { step: 'filter', formula: 'age >= 18', action },
  ]);
  expect(cells.map(([id]) => id)).toEqual(ids);
  expect(said).toContain(note);
});

test('an optional step is skipped for an absent column, and for nothing else', async () => {
  const step = { step: 'filter', optional: true };
  const { cells, said } = await harness.prepare(PEOPLE, [{ ...step, formula: 'Cancelled == 0' }]);
  expect(cells).toHaveLength(5);
  expect(said).toContain('the table lacks "Cancelled"');
  await expect(harness.prepare(PEOPLE, [{ ...step, formula: 'age + 1' }])).rejects.toThrow(
    'This is a number, where true or false is needed.',
  );
});

test('a formula says where it names a column that an earlier step dropped', async () => {
  const recipe = [
    { step: 'drop', columns: ['age'] },
    { step: 'formula', name: 'next', formula: '1 + age' },
  ];
  await expect(harness.prepare(PEOPLE, recipe)).rejects.toThrow(
    /Step 2 \(Formula\): At character 5 .*"age".*Step 1 dropped it/,
  );
});
