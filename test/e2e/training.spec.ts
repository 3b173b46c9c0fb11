import { expect, test, type Cairn } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv, houses } from './tables.ts';

async function openTable(cairn: Cairn, table: string, target: string): Promise<CairnWindow> {
  const app = new CairnWindow(cairn);
  await app.dropNewFile('table.csv', table);
  await app.data.target.selectOption(target);
  await app.chooseLearners();
  return app;
}

test('a failed trial is shown with its reason, and the other learners go on', async ({ cairn }) => {
  const table = csv(['huge', 'x', 'y'], 100, (row) => [`${1 + (row % 9)}e200`, row, row * 2]);
  const app = await openTable(cairn, table, 'y');
  await app.trainToTheEnd();
  const models = (await app.compare.standings()).map(({ model }) => model);
  expect(models.toSorted()).toEqual(['forest', 'gbt', 'stack', 'tree']);
  await app.compare.open('Search');
  const failed = app.compare.trials.filter({ has: app.page.getByText('Failed', { exact: true }) });
  await expect(failed).toHaveCount(6);
  await expect(failed.first()).toContainText('Linear');
  await expect(failed.first().getByRole('paragraph')).toContainText(/\w+ \w+ \w+/);
  await app.expectAccessible();
});

test('a constant target is refused in place, and leaves no run', async ({ cairn }) => {
  const app = await openTable(
    cairn,
    csv(['x', 'level'], 50, (row) => [row, 4]),
    'level',
  );
  await app.pressTrain();
  await expect(app.alert).toContainText('level');
  await app.goTo('Compare');
  await expect(app.page.getByText('Nothing to compare yet')).toBeVisible();
  await app.expectAccessible();
  await app.goTo('Train');
  await expect(app.alert).toContainText('level');
});

test('a slip in a form is explained at its field, and holds Train back', async ({ cairn }) => {
  const app = await openTable(cairn, houses, 'price');
  const { train } = app;
  await app.goTo('Train');
  await train.open('Decision tree');
  const depth = train.values('Decision tree', 'Depth');
  await depth.fill('3, 31');
  await expect(depth).toHaveAccessibleDescription('Use a whole number from 0 to 30, not "31".');
  await expect(train.button).toBeDisabled();
  await depth.fill('3, 4');
  await expect(train.button).toBeEnabled();

  await train.field('Folds').fill('1');
  await expect(train.field('Folds')).toHaveAccessibleDescription(/^Folds must be 0, or/);
  await expect(train.button).toBeDisabled();
  await app.expectAccessible();
  await train.field('Folds').fill('0');
  await expect(train.learner('Decision tree')).toContainText('With no folds');
  await expect(train.button).toBeDisabled();
});

test('a run with no folds and no test rows has only a train score', async ({ cairn }) => {
  const app = await openTable(cairn, houses, 'price');
  await app.goTo('Train');
  await app.train.field('Folds').fill('0');
  await app.train.field('Test share').fill('0');
  await app.train.keepOnly('Linear');
  await app.trainToTheEnd();
  // The price is linear but for `row % 11`, whose standard deviation is √10.
  expect(await app.compare.standings()).toEqual([
    { model: 'linear', train: expect.closeTo(Math.sqrt(10), 0), validation: NaN, test: NaN },
  ]);
  await app.compare.open('Side by side');
  await expect(app.page.getByText(/200 train(ing)? rows/)).toBeVisible();
});

test('the forms come back after a reload, and what they say is run', async ({ cairn }) => {
  const app = await openTable(cairn, houses, 'price');
  const { prepare, train, page } = app;
  await app.goTo('Prepare');
  await prepare.role('rooms').selectOption('category');
  for (const step of ['One-hot encode', 'Standardise', 'Fill missing']) await prepare.addStep(step);
  await prepare.step('One-hot encode').click();
  await prepare.form.getByRole('textbox', { name: 'Most categories' }).fill('12');
  await prepare.act('Fill missing', 'Move up');
  await page.keyboard.press('Alt+ArrowUp');
  await prepare.act('Standardise', 'Remove');
  await app.expectAccessible();

  await app.goTo('Train');
  await train.keepOnly('Linear', 'Decision tree');
  await train.open('Decision tree');
  await train.values('Decision tree', 'Depth').fill('2 3 5');
  await train.field('Folds').fill('3');
  await train.field('Name').fill('Small trees');
  await expect(page.getByText('2 learners · 12 settings · 38 fits')).toBeVisible();
  await app.trainToTheEnd();

  await page.reload();
  await app.compare.open('Search');
  await expect(app.compare.trials).toHaveCount(12);
  await expect(app.compare.runs).toContainText('Small trees');
  await app.goTo('Train');
  await train.open('Decision tree');
  await expect(train.values('Decision tree', 'Depth')).toHaveValue('2, 3, 5');
  await expect(train.switch('Boosted trees')).not.toBeChecked();
  await app.goTo('Prepare');
  await expect(prepare.role('rooms')).toHaveValue('category');
  await expect(prepare.stepNames).toHaveText([/^1\. Fill missing/, '2. One-hot encode']);
  await prepare.step('One-hot encode').click();
  await expect(prepare.form.getByRole('textbox', { name: 'Most categories' })).toHaveValue('12');
});

test('a reload during a run comes back to the run', async ({ cairn }) => {
  const app = await openTable(cairn, houses, 'price');
  await app.goTo('Train');
  await app.train.open('Boosted trees');
  await app.train.values('Boosted trees', 'Trees').fill('100000');
  await app.train.field('Folds').fill('100');
  await app.pressTrain();
  await expect(app.train.trials.first()).toBeVisible();
  await app.page.reload();
  await expect(app.train.trials.first()).toBeVisible();
  await app.jobBar.getByRole('button', { name: 'Cancel' }).click();
  await app.page.getByRole('button', { name: 'See it in Compare' }).click();
  await expect(app.compare.runs).toContainText('cancelled');
  await app.compare.open('Search');
  await expect(app.compare.trials.first()).toBeVisible();
});

test('a file that cannot be predicted leaves no older predictions to save', async ({ cairn }) => {
  const app = await openTable(cairn, houses, 'price');
  await app.trainToTheEnd();
  await app.page.getByRole('button', { name: 'Predict with tree' }).click();
  await app.dropNewFile('new.csv', houses);
  await expect(app.page.getByText('new.csv · 200 rows · by tree')).toBeVisible();
  await app.dropNewFile(
    'partial.csv',
    csv(['rooms', 'district'], 3, (row) => [row, 'east']),
  );
  await expect(app.alert).toContainText('age');
  await expect(app.predict.save).toHaveCount(0);
});

test('awkward names stay text on every screen and in tooltips', async ({ cairn }) => {
  const markup = '<img src=x onerror=console.error(1)>';
  const names = ['__proto__', 'constructor', '{a|b} {c}', markup];
  const table = csv(names, 60, (row) => [row, `<b>${row % 3}</b>`, row % 5, row * 3 + (row % 5)]);
  const app = await openTable(cairn, table, markup);
  const { data, compare, page } = app;
  const injected = page.locator('img[src="x"], b');

  await app.goTo('Data');
  await expect(data.cell(2, 2)).toHaveText('<b>1</b>');
  await data.tick('__proto__').uncheck();
  await expect(data.inputs).toHaveText('2 of 3 columns');
  await data.tick('__proto__').check();
  await expect(injected).toHaveCount(0);
  await app.goTo('Prepare');
  await expect(app.prepare.role('constructor')).toHaveValue('category');
  await expect(injected).toHaveCount(0);

  await app.goTo('Train');
  await app.trainToTheEnd();
  await compare.open('Side by side');
  await compare.marks('Predicted against actual').last().hover({ force: true });
  await expect(page.locator('.chart-tip strong')).toHaveText(markup);
  await expect(injected).toHaveCount(0);

  await app.goTo('Predict');
  await app.dropNewFile('new.csv', table);
  await app.predict.keep('__proto__', 'constructor', markup);
  await expect(app.predict.columns).toContainText(['__proto__', 'constructor', markup]);
  await expect(app.predict.rows.nth(1)).toContainText('<b>1</b>');
  await expect(injected).toHaveCount(0);
});

test('the dark scheme is as legible as the light one on every screen', async ({ cairn }) => {
  await cairn.page.emulateMedia({ colorScheme: 'dark' });
  const app = await openTable(cairn, houses, 'price');
  await app.goTo('Data');
  await app.data.tick('age').uncheck();
  await app.trainToTheEnd();
  for (const step of ['Compare', 'Data', 'Prepare', 'Train', 'Predict'] as const) {
    await app.goTo(step);
    await app.expectAccessible();
  }
  await app.closeProject();
  await app.expectAccessible();
});
