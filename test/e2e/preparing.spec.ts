import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, type Cairn } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { ROOT } from './running-app.ts';
import { csv, houses } from './tables.ts';

async function openHouses(cairn: Cairn): Promise<CairnWindow> {
  const app = new CairnWindow(cairn);
  await app.dropNewFile('houses.csv', houses);
  await app.data.target.selectOption('price');
  await app.goTo('Prepare');
  return app;
}

test('steps are reordered, switched off, copied, removed, undone and redone', async ({ cairn }) => {
  const app = await openHouses(cairn);
  const { prepare, page } = app;
  await prepare.addStep('Standardise');
  await prepare.addStep('Drop duplicate rows');
  await prepare.tickColumns('Columns', ['district']);
  await expect(prepare.figures).toContainText('200 → 3 rows');
  await prepare.addStep('Sample rows');
  await prepare.form.getByRole('combobox', { name: 'Size by' }).selectOption('rows');
  await expect(prepare.form.getByRole('textbox', { name: 'Share' })).toHaveCount(0);
  const rows = prepare.form.getByRole('textbox', { name: 'Rows' });
  await rows.clear();
  await rows.pressSequentially('150');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(rows).toHaveValue('100000');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(rows).toHaveValue('150');
  const asAdded = [/Drop duplicate/, /Sample/, /Standardise/];
  await expect(prepare.stepNames).toHaveText(asAdded);

  await prepare.step('Sample rows').press('Alt+ArrowDown');
  await expect(prepare.stepNames).toHaveText(asAdded);
  await page.keyboard.press('Alt+ArrowUp');
  await expect(prepare.stepNames).toHaveText([/Sample/, /Drop duplicate/, /Standardise/]);
  await expect(prepare.step('Sample rows')).toBeFocused();
  await expect(prepare.figures).toContainText('200 → 150 rows');
  await prepare.step('Drop duplicate').dragTo(prepare.step('Sample rows'));
  await expect(prepare.stepNames).toHaveText(asAdded);
  await expect(prepare.figures).toHaveText(/^3 rows/);

  await prepare.recipe.getByRole('switch', { name: 'Run Drop duplicate rows' }).uncheck();
  await expect(prepare.figures).toContainText('200 → 150 rows');
  await app.expectAccessible();
  await prepare.act('Sample rows', 'Duplicate');
  await expect(prepare.figures).toHaveText(/^150 rows/);
  await page.keyboard.press('Delete');
  await expect(prepare.stepNames).toHaveText(asAdded);
  await prepare.button('Undo').click();
  await expect(prepare.stepNames).toHaveCount(4);
  await prepare.button('Redo').click();
  await expect(prepare.stepNames).toHaveCount(3);
  await expect(prepare.button('Redo')).toBeDisabled();
});

test('a broken step says why in place and on Train, and outlasts a reload', async ({ cairn }) => {
  const app = await openHouses(cairn);
  const { prepare, page } = app;
  await prepare.addStep('Drop columns');
  await prepare.addStep('Drop rows with missing');
  await prepare.tickColumns('Columns', ['age', 'rooms']);
  await prepare.step('Drop columns').click();
  await prepare.tickColumns('Columns', ['age']);
  const why = 'There is no column "age" here. Step 1 dropped it.';
  await expect(prepare.card('Drop rows with missing')).toContainText(why);
  await prepare.addStep('One-hot encode');
  await prepare.form.getByRole('textbox', { name: 'Most categories' }).fill('1e999');
  await app.expectAccessible();

  await app.goTo('Train');
  await expect(app.train.button).toBeDisabled();
  await page.reload();
  await expect(app.data.tick('age')).toBeDisabled();
  await app.goTo('Train');
  await expect(page.getByRole('status')).toContainText(
    `Step 2 (Drop rows with missing values): ${why}`,
  );
  await page.getByRole('button', { name: 'Mend it in Prepare' }).click();
  await prepare.form.getByRole('checkbox', { name: 'Optional' }).check();
  await expect(prepare.form).toContainText('Passed over "age"');
  await prepare.step('One-hot encode').click();
  await expect(prepare.form.getByRole('textbox', { name: 'Most categories' })).toHaveValue('1e999');
  await prepare.act('One-hot encode', 'Remove');
  await app.goTo('Train');
  await expect(app.train.button).toBeEnabled();
});

test('a renamed column keeps its role', async ({ cairn }) => {
  const app = await openHouses(cairn);
  const { prepare } = app;
  await prepare.role('age').selectOption('ignored');
  await prepare.addStep('Rename columns');
  for (const [from, to] of Object.entries({ age: 'years', price: 'cost' })) {
    const row = await prepare.addRow();
    await prepare.chooseColumn('Column', from, row);
    await row.getByRole('textbox', { name: 'New name' }).pressSequentially(to);
  }
  await expect(prepare.header('years')).toContainText('Changed');
  await app.expectAccessible();
  await prepare.button('Target and inputs').click();
  await expect(prepare.target).toHaveValue('cost');
  await expect(prepare.role('years')).toHaveValue('ignored');
  await app.goTo('Data');
  await app.data.tick('age').check();
  await expect(app.data.inputs).toHaveText('3 of 3 columns');
});

test('a join takes a dropped table, and follows it when it is renamed', async ({ cairn }) => {
  const app = await openHouses(cairn);
  const { prepare, data } = app;
  await prepare.addStep('Look up in another table');
  await app.dropNewFile('districts.csv', 'name,schools\nnorth,4\nsouth,9\n');
  await expect(prepare.form.getByRole('combobox', { name: 'Table' })).toHaveValue('districts');
  await prepare.chooseColumn('Key', 'district');
  await prepare.chooseColumn('Its key', 'name');
  await expect(prepare.cell(2, 5)).toHaveText('9');
  await expect(prepare.header('schools')).toBeInViewport({ ratio: 0.9 });
  // Every third of the 200 rows is in the east.
  await expect(prepare.form).toContainText(/66 .*"east"/);

  await app.goTo('Data');
  await data.tables.selectOption({ label: 'districts' });
  await data.chooseAction('Rename…');
  await data.dialog.getByRole('textbox').fill('areas');
  await data.button('Rename').click();
  await expect(data.dialog).toHaveCount(0);
  await data.tables.selectOption({ label: 'houses' });
  await expect(data.inputs).toHaveText('4 of 4 columns');
  await app.goTo('Prepare');
  await prepare.step('Look up').click();
  await expect(prepare.form.getByRole('combobox', { name: 'Table' })).toHaveValue('areas');
  await expect(prepare.cell(1, 5)).toHaveText('4');
});

test('a wide table is previewed from a sample, and counted in full on request', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { prepare } = app;
  const names = Array.from({ length: 1657 }, (_, place) => `c${place}`);
  const table = csv(names, 2000, (row) => [...names.slice(1).fill('1'), row % 4 ? row : '']);
  await app.dropNewFile('wide.csv', table);
  await expect(app.data.cell(1, 1)).toHaveText('1');
  await app.goTo('Prepare');
  await prepare.addStep('Drop rows with missing');
  await prepare.tickColumns('Columns', ['c1656']);
  await expect(prepare.preview).toContainText(/This is a sample: [\d,]+ of 2,000 rows/);
  await expect(prepare.figures).toContainText('rows of the sample');
  await prepare.preview.getByRole('button', { name: 'Run on all rows' }).click();
  await expect(prepare.figures).toHaveText('2,000 → 1,500 rows · 1,657 columns');

  await prepare.addStep('Rename columns');
  const row = await prepare.addRow();
  await prepare.chooseColumn('Column', 'c1200', row);
  await row.getByRole('textbox', { name: 'New name' }).fill('far');
  await expect(prepare.header('far')).toBeInViewport({ ratio: 0.9 });
  await prepare.button('Add a step').click();
  await app.expectAccessible();
});

test('a suggestion is taken in one click, undone in one, and dismissed', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { prepare } = app;
  const towns = ['Leeds', 'leeds', 'York', 'LEEDS', 'York'];
  await app.dropNewFile(
    'towns.csv',
    csv(['town', 'rent'], 200, (row) => [towns[row % 5], 500 + ((row * 37) % 90)]),
  );
  await app.data.target.selectOption('rent');
  await app.goTo('Prepare');
  const offer = prepare.suggestions.filter({ hasText: 'town' });
  await expect(offer).toContainText(/leeds/i);
  await app.expectAccessible();
  await offer.getByRole('button', { name: 'Apply' }).click();
  await expect(prepare.stepNames).toHaveCount(1);
  await expect(prepare.header('town')).toContainText(/leeds\s*60%/i);
  await expect(offer).toHaveCount(0);

  await prepare.button('Undo').click();
  await expect(prepare.stepNames).toHaveCount(0);
  await offer.getByRole('button', { name: 'Dismiss' }).click();
  await expect(offer).toHaveCount(0);
  await prepare.button('Show 1 dismissed').click();
  await expect(offer).toHaveCount(1);
});

test('a run from the command line opens with its steps and its other inputs', async ({ cairn }) => {
  const at = (name: string): string => join(cairn.home, name);
  await writeFile(at('houses.csv'), houses);
  await writeFile(at('districts.csv'), 'name,schools\nnorth,4\nsouth,9\neast,2\n');
  await writeFile(
    at('study.json'),
    JSON.stringify({
      data: { main: { files: ['houses.csv'] }, places: { files: ['districts.csv'] } },
      recipe: [
        { step: 'join', table: 'places', key: 'district', on: 'name' },
        { step: 'rename', names: [{ from: 'price', to: 'cost' }] },
      ],
      target: 'cost',
      learners: [{ learner: 'linear' }],
    }),
  );
  const command = ['bin/cairn.js', 'run', at('study.json'), '--project', at('study.cairn')];
  execFileSync(process.execPath, command, {
    cwd: ROOT,
    env: { ...process.env, CAIRN_HOME: cairn.home },
    stdio: 'pipe',
  });

  const app = new CairnWindow(cairn);
  const { prepare, data } = app;
  await app.drop(at('study.cairn'));
  await expect(app.heading).toHaveText('Compare');
  await app.goTo('Data');
  await data.tables.selectOption({ label: 'districts' });
  await data.chooseAction('Rename…');
  await data.dialog.getByRole('textbox').fill('areas');
  await data.button('Rename').click();
  await expect(data.dialog).toHaveCount(0);
  await data.tables.selectOption({ label: 'houses' });

  await app.goTo('Prepare');
  await expect(prepare.target).toHaveValue('cost');
  await prepare.step('Look up').click();
  await expect(prepare.form.getByRole('combobox', { name: 'Table' })).toHaveValue('places');
  await expect(prepare.cell(3, 5)).toHaveText('2');
  await app.chooseLearners();
  await app.trainToTheEnd();
});

test('a filter and a formula are typed, and Explore works on their result', async ({ cairn }) => {
  const app = await openHouses(cairn);
  const { prepare, page } = app;
  await prepare.addStep('Formula');
  await prepare.form.getByLabel('Column name').fill('area');
  await prepare.form.getByLabel('Formula', { exact: true }).fill('rooms * 20');
  await expect(prepare.cell(3, 5)).toHaveText('60');
  await prepare.addStep('Filter rows');
  await prepare.form.getByLabel('Condition', { exact: true }).fill('area == 20');
  // Every seventh of the 200 houses has one room, from the first on.
  await expect(prepare.figures).toContainText('200 → 29 rows');

  await page.getByRole('tab', { name: 'Explore' }).click();
  await expect(page.getByRole('tabpanel', { name: 'Explore' })).toContainText('29 rows');
  await page.getByRole('tab', { name: 'Recipe' }).click();
  await expect(prepare.cell(2, 5)).toHaveText('20');
});

test('a fitted step is previewed, and the next can name the columns that it made', async ({
  cairn,
}) => {
  const app = await openHouses(cairn);
  const { prepare, page } = app;
  await prepare.addStep('One-hot encode');
  await expect(prepare.figures).toContainText('6 columns · 3 changed');
  await prepare.addStep('Standardise');
  await prepare.tickColumns('Columns', ['district=north']);
  await expect(prepare.figures).toContainText('1 changed');
  await prepare.recipe.getByRole('switch', { name: 'Run One-hot encode' }).uncheck();
  await expect(prepare.preview).toContainText('Without step 2');
  await app.goTo('Train');
  await expect(page.getByRole('status')).toContainText(/Step 2 \(Standardise\).*district=north/);
});
