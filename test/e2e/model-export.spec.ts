import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const COLUMN = '</script><img src=x onerror=alert(1)>';

const table = csv([COLUMN, 'town', 'price'], 60, (row) => [
  row,
  ['Ely', 'Rye'][row % 2],
  3 * row + 10 * (row % 2),
]);

test('a model is exported from the leaderboard and from Predict, and predicts in a page', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { page } = app;
  const dialog = page.getByRole('dialog', { name: 'Export linear' });
  const button = (name: string) => dialog.getByRole('button', { name, exact: true });
  const save = async (name: string): Promise<string> => {
    await cairn.saveFile(join(cairn.home, name), () => button('Export').click());
    return readFile(join(cairn.home, name), 'utf8');
  };

  await app.dropNewFile('sales.csv', table);
  await expect(app.data.cell(1, 1)).toHaveText('0');
  await app.chooseLearners();
  await app.train.choice('Target').selectOption('price');
  await app.train.keepOnly('Linear');
  await app.trainToTheEnd();

  await app.compare.act('linear', 'Export…');
  await expect(dialog.getByRole('radio', { name: 'JavaScript module' })).toBeFocused();
  const text = await save('linear.mjs');
  await expect(dialog.getByRole('rowheader', { name: COLUMN })).toBeVisible();
  await app.expectAccessible();
  await button('Done').click();
  await expect(page.getByRole('button', { name: 'More for linear' })).toBeFocused();

  await app.goTo('Predict');
  await app.predict.model.selectOption('linear');
  await page.getByRole('button', { name: 'Export the model…' }).click();
  await dialog.getByRole('radio', { name: 'Experiment' }).check();
  expect(JSON.parse(await save('linear.json'))).toMatchObject({ target: 'price' });
  await expect(dialog).toContainText('cairn run linear.json');

  const row = JSON.stringify({ [COLUMN]: 20, town: 'Rye' }).replaceAll('<', '\\u003c');
  await page.goto('about:blank');
  await page.setContent(
    `<body><script type="module">${text};document.body.append(predict(${row}).prediction.toFixed(0))</script>`,
  );
  await expect(page.locator('body')).toHaveText('70', { useInnerText: true });
});
