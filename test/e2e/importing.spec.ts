import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv, houses, workbook } from './tables.ts';

test('an import that an option can mend waits with its error, and shows the effect', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { data } = app;
  await app.dropNewFile('pipes.csv', 'size,day\n"3 inch,01/02/2024\n4 inch,03/04/2024\n');
  await expect(data.dialog.getByRole('alert')).toContainText('quote');
  await app.expectAccessible();

  await data.dialog.getByLabel('Quotes').selectOption('None');
  await expect(data.previewed).toHaveText(['"3 inch', '2024-01-02']);
  await expect(data.dialog).toContainText('Assumed month first');
  await app.expectAccessible();
  await data.button('Use day first in day').click();
  await expect(data.previewed).toHaveText(['"3 inch', '2024-02-01']);
  await data.button('Import').click();
  await expect(data.cell(2, 2)).toHaveText('2024-04-03');

  await data.chooseAction('Import settings…');
  await expect(data.dialog.getByLabel('Quotes')).toHaveValue('none');
  await data.dialog.getByLabel('First row', { exact: true }).selectOption('Data');
  await expect(data.previewed).toHaveText(['size', 'day']);
  await data.button('Import again').click();
  await expect(data.cell(1, 1)).toHaveText('size');
});

test('a workbook with several sheets waits for the choice of one', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { data } = app;
  await app.dropNewFile('book.xlsx', workbook({ Spring: [1, 2], Autumn: [30, 40] }));
  await expect(data.previewed).toHaveText(['1']);
  await data.button('Cancel').click();
  await expect(data.dialog).toBeHidden();
  await expect(app.start.recent).toHaveCount(0);

  await app.drop(join(cairn.home, 'book.xlsx'));
  await data.dialog.getByLabel('Sheet', { exact: true }).selectOption('Autumn');
  await expect(data.previewed).toHaveText(['30']);
  await data.button('Import').click();
  await expect(data.cell(2, 1)).toHaveText('40');
});

test('a large file is previewed before its upload ends, and can be cancelled', async ({
  cairn,
  host,
}) => {
  test.skip(host !== 'browser', 'Only a browser uploads.');
  const app = new CairnWindow(cairn);
  let uploads = 0;
  await app.page.route('**/api/upload*', (route) => (uploads++ === 0 ? route.continue() : null));
  await app.dropNewFile('large.csv', `count,word\n${'12345,something\n'.repeat(800_000)}`);
  await expect(app.data.previewed).toHaveText(['12345', 'something']);
  await expect(app.data.dialog.getByRole('progressbar')).toBeVisible();
  await app.data.button('Cancel').click();
  await expect(app.data.dialog).toBeHidden();
  await expect(app.page.getByRole('button', { name: 'Choose a file…' })).toBeEnabled();
});

test('a folder, dropped or chosen, is one table with a receipt', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { data, page } = app;
  const folder = join(cairn.home, 'shops');
  await mkdir(folder);
  await writeFile(join(folder, 'east.csv'), 'item;price\npen;1,5\nink;NA\n');
  await writeFile(join(folder, 'west.csv'), 'price;item\n2,25;pad\n');
  await writeFile(join(folder, 'README.md'), 'About the shops');
  await app.drop(folder);
  await expect(data.cell(3, 2)).toHaveText('2.25');

  await page.getByRole('button', { name: 'Receipt' }).click();
  await expect(data.dialog.getByRole('row', { name: /^east\.csv 2 .*semicolon/ })).toBeVisible();
  await expect(data.dialog).toContainText('"NA" on line 3 of east.csv');
  await expect(data.dialog).toContainText('README.md');
  await app.expectAccessible();
  await data.button('Import settings…').click();
  await data.dialog.getByLabel("Add a column for the file's name").check();
  await data.button('Import again').click();
  await expect(data.cell(3, 3)).toHaveText('west.csv');

  await app.closeProject();
  await cairn.chooseFiles([folder], () => page.getByText('Choose a folder…').click());
  await expect(data.cell(3, 1)).toHaveText('pad');
});

test('tables are pasted, renamed, refreshed and removed', async ({ cairn, host }) => {
  const app = new CairnWindow(cairn);
  const { data, page } = app;
  await app.dropNewFile('houses.csv', houses);
  await data.target.selectOption('price');
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'city\tshare\r\nOslo\t0,5\r\nRome\t0,25\r\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(data.cell(2, 2)).toHaveText('0.25');

  await data.tables.selectOption('houses');
  await data.chooseAction('Rename…');
  await page.keyboard.type('<b>');
  await app.expectAccessible();
  await page.keyboard.press('Enter');
  await expect(data.tables.getByRole('option')).toHaveText(['<b>', 'Pasted cells']);
  await expect(data.target).toHaveValue('price');

  const path = join(cairn.home, 'houses.csv');
  await writeFile(path, 'rooms,price\n12,900\n');
  await data.chooseAction('Refresh from source');
  if (host === 'browser') {
    await expect(data.dialog).toContainText('cannot see changes to your file');
    await cairn.chooseFiles([path], () => data.button('Choose a file…').click());
  }
  await expect(data.cell(1, 2)).toHaveText('900');
  await expect(data.target).toHaveValue('price');

  await data.chooseAction('Remove…');
  await data.button('Remove').click();
  await expect(data.cell(1, 1)).toHaveText('Oslo');
  await expect(data.tables).toHaveCount(0);
});

test('a header opens its profile, where the type can be changed', async ({ cairn }) => {
  const app = new CairnWindow(cairn);
  const { data, page } = app;
  const cells = (row: number) => [row + 1, row === 4 ? 'many' : row % 2, '<i>'];
  await app.dropNewFile('odd.csv', csv(['__proto__', 'a"b', '<b>'], 101, cells));

  await data.header('__proto__').press('Enter');
  await expect(data.profile).toContainText(/Median\s*51/);
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  await expect(data.header('__proto__')).toBeFocused();
  await data.header('<b>').click();
  await expect(data.profile.getByRole('listitem')).toHaveText(/<i>\s*101/);

  await data.header('a"b').click();
  await data.profile.getByLabel('Type').selectOption('Number');
  await data.profile.getByRole('button', { name: 'Change' }).click();
  await expect(data.profile).toContainText(/1 cell did not fit.*"many" on line 6/s);
  await expect(data.cell(5, 2)).toHaveText('–');
  await expect(data.profile).toContainText(/Mean\s*0\.5/);
});
