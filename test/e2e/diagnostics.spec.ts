import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MARKUP, sales, SHOPS, toCsv } from '../main/diagnostics/shop.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { ROOT } from './running-app.ts';

test('a threshold is chosen on validation rows and used by Predict, and scores are sliced', async ({
  cairn,
}) => {
  const [data, project, saved] = ['sales.csv', 'p.cairn', 'slices.csv'].map((name) =>
    join(cairn.home, name),
  );
  await writeFile(data, toCsv(sales(500, 1)));
  const flags = '--target paid --ignore id,clerk --folds 2 --learner gbt --set maxIter=5';
  const command = ['bin/cairn.js', 'train', data, '--project', project, ...flags.split(' ')];
  const env = { ...process.env, CAIRN_HOME: cairn.home };
  await promisify(execFile)(process.execPath, command, { cwd: ROOT, env });
  const app = new CairnWindow(cairn);
  const { page, compare } = app;
  await app.drop(project);
  await page.getByRole('tab', { name: 'Side by side' }).click();
  await expect(compare.panel('Scores')).toContainText('On 100 test rows');
  for (const title of ['ROC', 'Calibration', 'Boosting curves']) {
    await expect(compare.plot(title)).toBeVisible();
  }

  // At a threshold of 0 every row is called positive, but the test rows wait for it to be saved.
  const calledNegative = compare.panel('Confusion matrix').locator('tbody td:first-of-type');
  const threshold = compare.panel('Threshold');
  await threshold.getByRole('slider').fill('0');
  await expect(threshold).toContainText(/Missed\s*0\s*Recall\s*1\.000/);
  await expect(calledNegative.first()).not.toHaveText('0');
  await page.getByRole('button', { name: 'Validation rows' }).click();
  await expect(calledNegative).toHaveText(['0', '0']);
  await threshold.getByRole('slider').fill('0.25');
  await threshold.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(compare.panel('Scores')).toContainText('Threshold 0.25');
  await app.expectAccessible();

  await page.getByRole('tab', { name: 'Slices' }).click();
  const labels = page.getByRole('region', { name: 'Slices', exact: true }).getByRole('rowheader');
  await expect(labels).toHaveText(['2001', '2002', '2003']);
  await page.getByLabel('Slice by').selectOption('shop');
  for (const shop of SHOPS) await expect(labels.filter({ hasText: shop })).toHaveCount(1);
  await expect(compare.plot('Score by slice')).toContainText('<img src=x');
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await cairn.saveFile(saved, () =>
    page.getByRole('button', { name: 'Save as CSV' }).last().click(),
  );
  expect(await readFile(saved, 'utf8')).toContain(`${MARKUP},gbt,`);
  await app.expectAccessible();

  await app.goTo('Predict');
  await app.drop(data);
  await expect(
    page.getByText('"yes" is predicted where its probability is above 0.25'),
  ).toBeVisible();
});
