import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { houses } from './tables.ts';

test('the prepared table is exported with its parts, and as LIBSVM with a legend', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { page, prepare } = app;
  const opener = page.getByRole('button', { name: 'Export…' });
  const dialog = page.getByRole('dialog', { name: 'Export the prepared table' });
  const button = (name: string) => dialog.getByRole('button', { name, exact: true });
  const save = async (name: string, label: string): Promise<string[]> => {
    const path = join(cairn.home, name);
    await cairn.saveFile(path, () => button(label).click());
    return (await readFile(path, 'utf8')).trimEnd().split('\n');
  };

  await app.dropNewFile('houses.csv', houses);
  await expect(app.data.cell(1, 1)).toHaveText('1');
  await app.goTo('Prepare');
  await opener.click();
  await dialog.getByLabel('Format').selectOption('LIBSVM');
  await expect(dialog).toContainText('Choose a target first');
  await expect(button('Export')).toBeDisabled();
  await page.keyboard.press('Escape');

  await prepare.target.selectOption('price');
  await prepare.addStep('One-hot');
  await opener.click();
  await dialog.getByLabel('Format').selectOption('CSV');
  await dialog.getByLabel('Apply the fitted steps too').check();
  await app.expectAccessible();
  const [header, ...rows] = await save('prepared.csv', 'Export');
  expect(header).toMatch(/^rooms,age,(district\W\w+,){3}price,part$/);
  expect(rows.filter((row) => row.endsWith(',test'))).toHaveLength(40);
  await expect(dialog.getByRole('status')).toContainText('Saved 200 rows and 7 columns');
  await expect(button('Done')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(opener).toBeFocused();

  await opener.click();
  await dialog.getByLabel('Format').selectOption('LIBSVM');
  await dialog.getByLabel('Apply the fitted steps too').uncheck();
  expect((await save('prepared.libsvm', 'Export'))[0]).toBe('150 1:1 4:1 5:0');
  await expect(dialog.getByRole('row', { name: '4 district 1 if “north”' })).toBeVisible();
  await app.expectAccessible();
  expect(await save('legend.csv', 'Save the legend…')).toContain(
    'feature,4,district,category,north',
  );
});
