import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

test('every row can be reached in a table taller than any element', async ({ cairn }) => {
  const ROWS = 2_000_000;
  const app = new CairnWindow(cairn);
  const { data, page } = app;
  const lines = Array.from({ length: ROWS }, (_, row) => `${row + 1},${row % 7}`);
  await app.dropNewFile('tall.csv', `position,day\n${lines.join('\n')}`);
  await expect(data.cell(1, 1)).toHaveText('1');

  await data.grid.hover();
  await page.mouse.wheel(0, (await data.cell(1, 1).boundingBox())!.height * 3.5);
  await expect(data.cell(3, 1)).toHaveCount(0);
  await expect(data.cell(4, 1)).toHaveText('4');
  await data.grid.press('ArrowDown');
  await expect(data.cell(4, 1)).toHaveCount(0);
  await expect(data.cell(5, 1)).toHaveText('5');

  await data.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expect(data.cell(ROWS, 1)).toHaveText(String(ROWS));
  await expect(data.cell(ROWS, 1)).toBeInViewport({ ratio: 0.9 });
  await data.grid.press('Home');
  await expect(data.cell(1, 1)).toHaveText('1');
});

test('only the columns in view are drawn, and the keyboard reaches the rest', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { data, page } = app;
  const names = Array.from({ length: 2000 }, (_, column) => `c${column + 1}`);
  await app.dropNewFile(
    'wide.csv',
    csv(names, 30, (row) => names.map((name) => `${name.slice(1)}${row + 1}`)),
  );

  await data.tick('c1').focus();
  for (let column = 2; column <= 25; column++) {
    await expect(data.tick(`c${column}`)).toBeAttached();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Space');
  await expect(data.tick('c25')).not.toBeChecked();

  await page.keyboard.press('Control+ArrowRight');
  await expect(data.cell(2, 2000)).toHaveText('20002');
  await expect(data.grid.getByRole('rowheader').first()).toBeInViewport();
  expect(await data.grid.getByRole('columnheader').count()).toBeLessThan(25);
});
