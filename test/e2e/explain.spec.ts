import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

const plots = csv([MARKUP, 'district', 'price'], 300, (row) => [
  row % 50,
  ['north', '__proto__', '<b>'][row % 3],
  10 * (row % 50) + (row % 3 === 1 ? 100 : 0),
]);

test('a model is explained in each view, with its columns’ names as text', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { page } = app;
  const tab = (name: string) => page.getByRole('tab', { name, exact: true });
  const choice = (name: string) => page.getByRole('combobox', { name, exact: true });
  const chart = (name: string) => page.getByRole('img', { name });
  await app.dropNewFile('plots.csv', plots);
  await app.data.target.selectOption('price');
  await app.chooseLearners();
  await app.train.keepOnly('Linear', 'Decision tree');
  await app.trainToTheEnd();
  await app.compare.open('Why');

  await choice('Explain').selectOption({ label: 'linear' });
  await expect(chart('Importance of columns to linear')).toContainText(MARKUP);
  await page.getByRole('button', { name: 'district' }).click();
  await expect(chart('Dependence of linear on district')).toContainText('__proto__');
  await tab('Coefficients').click();
  const terms = app.compare.panel('All terms');
  await expect(terms.getByRole('row').nth(1)).toHaveText(/^<img src=x onerror=alert\(1\)>\s*10\s/);

  await choice('Explain').selectOption({ label: 'tree' });
  await expect(page.getByText('tree has no coefficients')).toBeVisible();
  await tab('Tree').click();
  const box = (await chart('Tree 1 of tree').getByText(' rows · ').nth(1).boundingBox())!;
  await page.mouse.move(box.x + 4, box.y + 4);
  await expect(page.locator('.chart-tip strong')).toContainText(`${MARKUP} ≤`);
  await page.mouse.click(box.x + 4, box.y + 4);
  await expect(page.getByRole('navigation', { name: 'The way' })).toContainText(`${MARKUP} ≤ 2`);
  await app.expectAccessible();

  await tab('One row').click();
  await choice('Order').selectOption('table');
  await page.getByRole('button', { name: 'Explain row 2', exact: true }).click();
  await expect(chart('Prediction of row 2 by tree')).toContainText('district = __proto__');
  await page.getByRole('textbox', { name: 'Row' }).fill('30');
  await page.keyboard.press('Enter');
  await expect(chart('Prediction of row 30 by tree')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Row' })).toHaveValue('30');
  await app.expectAccessible();
  const path = join(cairn.home, 'row.csv');
  const save = app.compare.panel('One prediction').getByRole('button', { name: 'Save as CSV' });
  await cairn.saveFile(path, () => save.click());
  expect(await readFile(path, 'utf8')).toContain(`${MARKUP},29,`);
  expect(await page.evaluate(() => Object.keys(Object.prototype))).toEqual([]);
});
