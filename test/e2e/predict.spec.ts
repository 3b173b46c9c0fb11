import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { randomStream } from '../fixtures/random.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const HOSTILE = '<img src=x onerror=alert(1)>';

test('a file is predicted, scored and saved, and a row as it is typed', async ({ cairn }) => {
  const random = randomStream(1);
  const rows = (offset: number) => (row: number) => {
    const size = offset + 10 * random();
    return [size, ['plain', HOSTILE][row % 2], 100 + 20 * size + 500 * (row % 2) + random() - 0.5];
  };
  const app = new CairnWindow(cairn);
  const { page } = app;
  await app.dropNewFile('flats.csv', csv([HOSTILE, 'kind', 'rent'], 400, rows(0)));
  await app.data.target.selectOption('rent');
  await app.chooseLearners();
  await app.train.keepOnly('Linear');
  await app.trainToTheEnd();
  await app.goTo('Predict');

  await app.dropNewFile('new.csv', csv([HOSTILE, 'kind', 'rent'], 300, rows(5)));
  await expect(app.predict.rows).toHaveCount(100);
  await page.getByRole('textbox', { name: 'Interval' }).fill('50');
  await expect(page.getByText('is a 50% interval')).toBeVisible();
  await page.getByRole('button', { name: 'Score' }).click();
  await expect(page.getByText(/The 50% interval holds [3-6]\d\.\d% of/)).toBeVisible();
  await page.getByRole('button', { name: 'Drift' }).click();
  const cards = page.getByRole('region', { name: 'Drift' }).getByRole('listitem');
  await expect(cards).toContainText([/^<img[^]*Drifted\s+Higher/, /^kind\s+No clear change/]);
  await app.expectAccessible();

  const output = join(cairn.home, 'saved.xlsx');
  await page.getByRole('combobox', { name: 'Format to save' }).selectOption('Excel');
  await cairn.saveFile(output, () => app.predict.save.click());
  await expect(page.getByText(/^\s*Saved as (?!you work)/)).toBeVisible();
  const sheet = strFromU8(unzipSync(await readFile(output))['xl/worksheets/sheet1.xml']);
  expect(sheet.match(/<row /g)).toHaveLength(301);

  await page.getByRole('button', { name: 'How it is read' }).click();
  await page.getByRole('textbox', { name: 'Missing marks' }).fill('plain');
  await page.getByRole('button', { name: 'Predict again' }).click();
  await expect(page.getByText('"plain" is read as missing in 150 cells')).toBeVisible();

  await page.getByRole('tab', { name: 'What if' }).click();
  const answer = page.getByRole('region', { name: 'Prediction' });
  await page.getByRole('combobox', { name: 'kind' }).selectOption(HOSTILE);
  await page.getByRole('textbox', { name: HOSTILE }).fill('20.25');
  await expect(answer.getByLabel('Predicted value')).toHaveText(/^1,00\d$/);
  await expect(answer).toContainText(`Outside the training range: ${HOSTILE}`);
  await app.expectAccessible();
});
