import { rm } from 'node:fs/promises';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv, houses } from './tables.ts';

test('one click opens a sample that is ready to train', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  await app.start.samples.first().click();
  await expect(app.data.cell(1, 1)).not.toBeEmpty();
  await expect(app.data.target).not.toHaveValue('');
  await expect(app.page.getByText('Autopilot · up to 1 min')).toBeVisible();
  await expect(app.train.button).toBeEnabled();
  await app.chooseLearners();
  await app.trainToTheEnd();
  await expect(app.compare.models).toHaveCount(5);
});

test('a bad file gets a message, and the open project stays as it was', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  await app.dropNewFile('nothing.csv', '');
  await expect(app.alert).toContainText(/nothing\.csv.*empty/);
  await expect(app.heading).toHaveText('Cairn');
  await expect(app.start.recent).toHaveCount(0);
  await app.expectAccessible();

  await app.dropNewFile('houses.csv', houses);
  await expect(app.data.cell(1, 3)).toHaveText('north');
  await expect(app.alert).toHaveCount(0);

  await app.dropNewFile(
    'noise.csv',
    Uint8Array.from({ length: 4096 }, (_, at) => at % 23),
  );
  await expect(app.alert).toContainText('noise.csv');
  await expect(app.data.cell(1, 3)).toHaveText('north');
  await expect(app.data.tables).toHaveCount(0);
  await app.goTo('Prepare');
  await app.alert.getByRole('button', { name: 'Dismiss' }).click();
  await expect(app.alert).toHaveCount(0);
});

test('a look at a second table loses no choice made for the first', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  await app.dropNewFile('houses.csv', houses);
  await app.data.target.selectOption('price');
  await app.data.tick('age').uncheck();

  await app.dropNewFile(
    'other.csv',
    csv(['a', 'b'], 5, (row) => [row + 70, row]),
  );
  await expect(app.data.cell(1, 1)).toHaveText('70');
  await expect(app.data.target).toHaveValue('');

  await app.data.tables.selectOption({ index: 0 });
  await expect(app.data.target).toHaveValue('price');
  await expect(app.data.tick('age')).not.toBeChecked();
});

test('a recent project that has gone is marked, and can be forgotten', async ({ cairn }) => {
  const first = new CairnWindow(cairn);
  await first.dropNewFile('houses.csv', houses);
  const path = await first.projectPath();
  await expect(first.data.grid).toBeVisible();
  await first.closeProject();
  await rm(path);

  await cairn.restart();
  const { start } = new CairnWindow(cairn);
  await expect(start.recent).toContainText('Moved or deleted');
  await expect(start.recent.getByRole('button').first()).toBeDisabled();
  await start.recent.getByRole('button', { name: /^Remove/ }).click();
  await expect(start.recent).toHaveCount(0);
});

test('a dropped project file opens, even on Predict', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  await app.dropNewFile(
    'other.csv',
    csv(['a', 'b'], 5, (row) => [row + 70, row]),
  );
  await expect(app.data.grid).toBeVisible();
  const other = await app.projectPath();
  await app.closeProject();

  await app.dropNewFile('houses.csv', houses);
  await app.data.target.selectOption('price');
  await app.chooseLearners();
  await app.trainToTheEnd();
  await app.goTo('Predict');
  await app.drop(other);
  await expect(app.data.cell(1, 1)).toHaveText('70');
});
