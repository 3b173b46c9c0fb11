import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { ExperimentInput } from '../../src/shared/experiment.ts';
import { expect, test, type Cairn } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { ROOT } from './running-app.ts';
import { csv, houses } from './tables.ts';

const MARKUP = '<img src=x>';

/** Runs the experiment on the command line, and opens its project. */
async function openRun(
  cairn: Cairn,
  table: string,
  experiment: ExperimentInput,
): Promise<CairnWindow> {
  const [data, file, project] = ['t.csv', 'e.json', 'p.cairn'].map((name) =>
    join(cairn.home, name),
  );
  await writeFile(data, table);
  await writeFile(file, JSON.stringify(experiment));
  const command = ['bin/cairn.js', 'run', file, '--data', `main=${data}`, '--project', project];
  const env = { ...process.env, CAIRN_HOME: cairn.home };
  await promisify(execFile)(process.execPath, command, { cwd: ROOT, env });
  const app = new CairnWindow(cairn);
  await app.drop(project);
  await expect(app.heading).toHaveText('Compare');
  return app;
}

test('searches, bands, stacks and chosen inputs can all be read', async ({ cairn }) => {
  const maxDepth = [1, 2, 3, 4, 5, 6, 7, 8];
  const app = await openRun(cairn, houses, {
    target: 'price',
    split: { validation: 0.25 },
    selection: { threshold: 5 },
    learners: [
      { learner: 'tree', grid: { maxDepth, maxBins: [4, 8, 16, 32], minInstancesPerNode: [1, 5] } },
      { learner: 'linear', grid: { regParam: [0, 0.1, 10, 1000], elasticNetParam: [1] } },
      { learner: 'tree', bands: {}, grid: { maxDepth: [3] } },
    ],
    stack: [{}, { method: 'sameRows', learner: 'linear' }],
  });
  const { compare, page } = app;
  await expect(compare.models.filter({ hasText: 'Overfits' })).toContainText(
    'Linear, on the same rows',
  );
  await expect(compare.panel('Leaderboard')).toContainText('held-out share');
  await compare.open('Search');
  await expect(compare.panel('Choice of inputs')).toContainText('2 inputs: rooms, age.');
  await expect(compare.plot('Choice of inputs')).toContainText('Threshold 5');

  const search = compare.panel('Score by parameter');
  await expect(search.getByRole('img')).toContainText('(log scale)');
  await search.getByLabel('Search').selectOption('Decision tree');
  await expect(search.getByRole('button', { name: 'Parallel' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  await search.getByRole('button', { name: 'Heat map' }).press('Enter');
  await expect(search.getByRole('img').getByText(/^\d+\.\d+$/)).not.toHaveCount(0);
  await expect(search.getByRole('img')).toHaveAccessibleName(/against Depth, Bins$/);

  const trials = compare.panel('All trials');
  await expect(compare.trials).toHaveCount(50);
  await trials.getByRole('button', { name: 'Next' }).click();
  await expect(compare.trials).toHaveCount(19);
  await expect(trials.getByRole('button', { name: 'Test RMSE' })).toHaveCount(0);
  await trials.getByLabel('Show test scores').check();
  await expect(trials.getByRole('button', { name: 'Test RMSE' })).toBeVisible();
  await trials.getByRole('button', { name: 'Nodes' }).press('Enter');
  // A tree of depth 1 is a split and two leaves.
  expect((await compare.cells('All trials'))[0].slice(3, 5)).toEqual(['1', '3']);
  await trials.getByRole('combobox').selectOption('Linear');
  await expect(compare.trials.last()).toContainText('2 of 2');
  await app.expectAccessible();

  await compare.open('Leaderboard');
  await expect(compare.models.first()).toContainText(/Best.*\d to \d/s);
  await expect(compare.panel('Leaderboard')).toContainText(/picked as the best of \d+ candidates/);
  await page.getByLabel('Choose tree-bands').check();
  await expect(page.getByLabel('Choose tree', { exact: true })).toBeDisabled();

  await compare.act('linear', 'Rename or annotate…');
  await page.getByLabel('Name', { exact: true }).fill('tree');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText('has a model "tree" already');
  await page.getByLabel('Name', { exact: true }).fill(MARKUP);
  await page.getByLabel('Note', { exact: true }).fill('=1+1');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await compare.act(MARKUP, 'Star');
  const renamed = compare.models.filter({ has: page.getByRole('img', { name: 'Starred' }) });
  await expect(renamed).toContainText(/<img src=x>.*=1\+1/s);
  await expect(page.getByRole('group', { name: 'Chosen models' })).toContainText(MARKUP);
  await compare.act('tree', 'Delete…');
  await expect(page.getByRole('dialog')).toContainText('will predict as before');
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(compare.models).toHaveCount(4);
  const saved = join(cairn.home, 'board.csv');
  await cairn.saveFile(saved, () => compare.panel('Leaderboard').getByLabel('Save as CSV').click());
  expect(await readFile(saved, 'utf8')).toMatch(
    /^1,<img src=x>,Run 1,linear,rmse,.*,true,'=1\+1$/m,
  );
  await app.expectAccessible();

  await compare.open('Side by side');
  await expect(compare.panel('By band').getByRole('rowheader')).toHaveText([
    /^below/,
    / to /,
    /^above/,
  ]);
  await page.getByRole('button', { name: 'Delete this run' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(page.getByText('Nothing to compare yet')).toBeVisible();
});

test('classes keep their labels in Compare, Predict and Explore', async ({ cairn }) => {
  const table = csv(['size', 'lat', 'lon', 'kind'], 200, (row) => [
    row % 4,
    40 + (row % 17) / 10,
    2 + (row % 13) / 10,
    row % 4 === 3 ? MARKUP : '__proto__',
  ]);
  const app = await openRun(cairn, table, {
    target: 'kind',
    positive: MARKUP,
    learners: [{ learner: 'tree', grid: { maxDepth: [1, 2] } }],
  });
  const { compare, predict, page } = app;
  await expect(compare.metric.getByRole('option')).toContainText(['Log loss', 'Accuracy', 'AUC']);
  await expect(compare.panel('Leaderboard')).toContainText(`positive class is “${MARKUP}”`);
  await page.getByLabel('Scores to show').selectOption('Every test score');
  await expect(compare.panel('Leaderboard').getByRole('columnheader')).toContainText(['F1', 'AUC']);
  await app.expectAccessible();
  await compare.open('Side by side');
  await compare.panel('Confusion matrix').getByRole('table').waitFor();
  // One split tells the classes apart, and a fifth of each is kept for the test.
  expect(await compare.cells('Confusion matrix')).toEqual([
    ['__proto__', '30 100.0%', '0'],
    [MARKUP, '0', '10 100.0%'],
  ]);
  expect((await compare.cells('By class'))[1]).toEqual([
    MARKUP,
    '10',
    '10',
    '0',
    '30',
    '0',
    '1.000',
    '1.000',
  ]);
  await compare.open('Leaderboard');
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.expectAccessible();

  await app.goTo('Predict');
  await app.dropNewFile('new.csv', table);
  await expect(predict.columns.nth(3)).toHaveText(`probability of ${MARKUP}`);
  await expect(predict.rows.nth(3).getByRole('cell')).toHaveText([
    '4',
    MARKUP,
    /^\s*<?0\./,
    /99|100/,
    '',
  ]);
  await app.expectAccessible();

  await app.goTo('Prepare');
  await page.getByRole('tab', { name: 'Explore' }).click();
  await page.getByRole('combobox', { name: 'Target', exact: true }).selectOption('kind');
  await expect(page.getByRole('row').nth(2)).toHaveText(/<img src=x>\s*25\.0%\s*50/);
  await app.expectAccessible();
  await page.getByRole('tab', { name: 'Features' }).click();
  // 0, 1, 2, 3 against 0, 0, 0, 1 has a correlation of √0.6.
  await expect(page.getByRole('row').nth(1)).toHaveText(/size\s*-?0\.775/);
  await page.getByRole('tab', { name: 'Map', exact: true }).click();
  await expect(page.getByRole('img', { name: 'Share of kind being' })).toContainText('Share');
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});
