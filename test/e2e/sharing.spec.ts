import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sales } from '../formats/contents.ts';
import { copySample } from '../formats/sample.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';

test('a project is moved, shared without its data, and given rows again', async ({
  cairn,
  host,
}) => {
  const app = new CairnWindow(cairn);
  const { page, rail } = app;
  const at = (name: string): string => join(cairn.home, name);
  const dialog = page.getByRole('dialog');
  await app.drop(copySample(cairn.home));
  await app.goTo('Predict');

  const from = await app.projectPath();
  const saveAs = () => rail.getByRole('button', { name: 'Save as…' }).click();
  if (host === 'electron') {
    await cairn.saveFile(at('moved.cairn'), saveAs);
  } else {
    await saveAs();
    await dialog.getByLabel('New place').fill(at('moved'));
    await page.keyboard.press('Enter');
  }
  await expect(dialog).toBeHidden();
  await expect.poll(() => app.projectPath()).toBe(at('moved.cairn'));
  await expect(app.heading).toHaveText('Predict');
  expect(existsSync(from)).toBe(false);

  await rail.getByRole('button', { name: 'Share…' }).click();
  await dialog.getByRole('radio', { name: 'Without data' }).check();
  await expect(dialog.getByRole('listitem').first()).toContainText('look-up table "shops": 4 rows');
  await app.expectAccessible();
  await cairn.saveFile(at('bare.cairn'), () =>
    dialog.getByRole('button', { name: 'Save the copy…' }).click(),
  );
  await expect(dialog.getByRole('status')).toContainText('no data rows');
  await dialog.getByRole('button', { name: 'Done' }).click();

  await app.drop(at('bare.cairn'));
  await expect(page).toHaveTitle(/^bare/);
  for (const screen of ['Prepare', 'Train', 'Data'] as const) {
    await app.goTo(screen);
    await expect(page.getByText('This project was shared without its rows')).toBeVisible();
  }
  await writeFile(at('mine.csv'), sales(40, 3));
  await cairn.chooseFiles([at('mine.csv')], () =>
    page.getByRole('button', { name: 'Attach a file…' }).click(),
  );
  await expect(page.getByText('sales · 40 rows')).toBeVisible();
  await expect(app.train.button).toBeEnabled();
  await expect(app.alert).toHaveCount(0);
});
