import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { houses } from './tables.ts';

test('a run that was under way when the app quit is offered, and resumed with its models', async ({
  cairn,
}) => {
  const first = new CairnWindow(cairn);
  await first.dropNewFile('houses.csv', houses);
  await first.data.target.selectOption('price');
  await first.setBudget(1800);
  await first.pressTrain();
  await expect(first.train.models.nth(1)).toBeVisible();
  const [cut] = await first.quitAndReadRuns();

  await cairn.restart();
  const app = new CairnWindow(cairn);
  await app.start.recent.getByRole('button').first().click();
  await expect(app.heading).toHaveText('Compare');
  await expect(app.page.getByText(/What it had finished is kept/)).toBeVisible();
  await app.page.getByRole('button', { name: 'Resume' }).click();
  await expect(app.train.models.nth(cut.models.length)).toBeVisible();
  await app.jobBar.getByRole('button', { name: 'Stop and keep the best' }).click();
  await expect(app.heading).toHaveText('Compare');
  await expect(app.page.getByRole('button', { name: 'Resume' })).toHaveCount(0);

  const runs = await app.quitAndReadRuns();
  expect(runs.map(({ status }) => status)).toEqual(['finished']);
  expect(runs[0].models).toEqual(expect.arrayContaining(cut.models));
});
