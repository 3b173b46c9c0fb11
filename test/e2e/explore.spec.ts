import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const MARKUP = '<img src=x>';

const places = csv([MARKUP, 'lat', 'lon', 'district', 'price'], 300, (row) => [
  row % 50,
  40 + (row % 17) / 10,
  2 + (row % 13) / 10,
  row % 10 === 0 ? '' : ['north', '__proto__', '<b>'][row % 3],
  3 * (row % 50) + 100,
]);

test('every view can be reached, and a feature or a cell opens its pair', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { page } = app;
  const tab = (name: string) => page.getByRole('tab', { name, exact: true });
  const choice = (name: string) => page.getByRole('combobox', { name, exact: true });
  const chart = (name: string) => page.getByRole('img', { name });
  await app.dropNewFile('places.csv', places);
  await app.data.target.selectOption('price');
  await app.goTo('Prepare');
  await tab('Explore').click();
  await expect(chart('Histogram of price')).toHaveCount(3);
  await app.expectAccessible();

  await tab('Target').press('ArrowRight');
  await expect(page.getByRole('row').nth(1)).toHaveText(/<img src=x>\s*1\.000\s*1\.000\s*300/);
  await app.expectAccessible();
  await page.getByRole('button', { name: MARKUP }).press('Enter');
  await expect(chart(`Density of price against ${MARKUP}`)).toBeVisible();
  await expect(choice('Plot')).toBeFocused();
  await choice('against').selectOption('district');
  await expect(chart('Box plots of price against district')).toContainText('__proto__');
  expect(await page.evaluate(() => Object.keys(Object.prototype))).toEqual([]);
  await expect(page.getByText('Left out: 30 rows with a missing')).toBeVisible();
  await app.expectAccessible();

  await page.emulateMedia({ colorScheme: 'dark' });
  await tab('Heat map').click();
  const cell = (await chart('Heat map').getByText('1.00').first().boundingBox())!;
  await app.expectAccessible();
  await page.mouse.move(cell.x, cell.y);
  await expect(page.locator('.chart-tip strong')).toHaveText(`price and ${MARKUP}`);
  await page.mouse.click(cell.x, cell.y);
  await expect(chart(`Density of price against ${MARKUP}`)).toBeVisible();

  await tab('Missing').click();
  await expect(page.getByRole('row').nth(1)).toHaveText(/district\s*10\.0%\s*30/);
  await tab('Map').click();
  await expect(chart('Mean of price by place')).toContainText(/41(\.\d)?°N/);
  await expect(choice('Longitude')).toHaveValue('lon');
  await app.expectAccessible();
});
