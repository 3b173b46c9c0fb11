import { hasSharedData, sharedData } from '../fixtures/shared-data.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';

test('a study asks for its files, refuses the wrong ones, and runs', async ({ cairn }) => {
  test.skip(!hasSharedData, 'It needs the real flights.');
  const app = new CairnWindow(cairn);
  await expect(app.start.studies).toHaveCount(5);
  await app.start.studies.filter({ hasText: 'Arrival delays' }).click();
  const dialog = app.page.getByRole('dialog');
  const run = dialog.getByRole('button', { name: 'Run the study' });
  await expect(dialog).toContainText('ASA Data Expo 2009');
  await expect(run).toBeDisabled();

  for (const file of ['carriers', 'airports', 'plane-data']) {
    await cairn.dropFiles([sharedData(`flights/${file}.csv`)]);
    await expect(dialog.locator('.chosen').last()).toContainText(`${file}.csv`);
  }
  await run.click();
  await expect(app.alert).toContainText(/do not suit Arrival delays.*no column "Cancelled"/);
  await app.expectAccessible();

  await cairn.dropFiles([sharedData('flights/1987_sample.csv')]);
  await expect(dialog.getByRole('group', { name: 'Flights' })).toContainText('1987_sample.csv');
  await run.click();
  await expect(app.heading).toHaveText('Compare', { timeout: 120_000 });
  await expect(app.compare.models).toHaveCount(2);
});

test('a synthetic table is called synthetic, in the dialog and in the project', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  await app.start.studies.filter({ hasText: 'Mobile signal' }).click();
  const dialog = app.page.getByRole('dialog');
  await dialog.getByLabel('Data').selectOption('100000');
  await expect(dialog).toContainText('say nothing about the real data');
  await dialog.getByRole('button', { name: 'Look first' }).click();
  await expect(app.heading).toHaveText('Prepare', { timeout: 60_000 });
  await expect(app.rail).toContainText('(synthetic)');
  await app.goTo('Data');
  await expect(app.page.getByText('These rows are synthetic')).toBeVisible();
});
