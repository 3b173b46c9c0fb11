import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sharedData } from '../fixtures/shared-data.ts';
import { expect, test, type Cairn } from './hosts.ts';
import type { Standing } from './pages/compare.ts';
import { CairnWindow } from './pages/window.ts';

const NEW_ROWS = 500;

async function chooseColumns(app: CairnWindow): Promise<void> {
  const { data } = app;
  await expect(app.heading).toHaveText('Cairn');
  await app.expectAccessible();
  await app.drop(sharedData('bike/hour.csv'));
  await expect(app.page.getByText('17,379 rows · 17 columns')).toBeVisible();
  await expect(data.cell(1, 2)).toHaveText('2011-01-01');
  await expect(app.train.button).toBeDisabled();

  await data.target.selectOption('cnt');
  await data.tick('instant').uncheck();
  await data.tick('dteday').uncheck();
  await data.grid.press('Control+ArrowRight');
  await data.tick('casual').uncheck();
  await data.tick('registered').uncheck();
  await expect(data.inputs).toHaveText('12 of 16 columns');
  await data.grid.press('End');
  await expect(data.cell(17_379, 17)).toHaveText('49');
  await app.expectAccessible();

  await app.goTo('Prepare');
  await expect(app.prepare.role('cnt')).toHaveValue('target');
  await expect(app.prepare.role('casual')).toHaveValue('ignored');
  await app.expectAccessible();
}

async function watchAndCancel(app: CairnWindow): Promise<void> {
  const { train, jobBar } = app;
  await app.chooseLearners();
  await app.expectAccessible();
  await train.open('Boosted trees');
  // So many trees that no machine finishes before the Cancel.
  await train.values('Boosted trees', 'Trees').fill('100000');
  await train.values('Boosted trees', 'Learning rate').fill('0.01, 0.02, 0.03');
  await app.pressTrain();

  await expect(train.trials.first()).toBeVisible({ timeout: 60_000 });
  await expect(train.chart.locator('path[fill^="#"]:not(defs *)').first()).toBeVisible();
  await expect(train.lanes.first().locator('path').first()).toBeAttached();
  await expect(jobBar.getByRole('listitem')).toHaveCount(await train.lanes.count());
  await expect(jobBar).toContainText(/Memory\s*[\d.]+ [MG]B/);
  await expect(jobBar).toContainText(/Time left\s*\d/, { timeout: 60_000 });
  await app.expectAccessible();

  await jobBar.getByRole('button', { name: 'Cancel' }).click();
  await expect(jobBar).toBeHidden();
  await expect(app.page.getByText(/was cancelled\. What it had finished is kept/)).toBeVisible();
  await expect(app.alert).toHaveCount(0);
  await train.learner('Boosted trees').getByRole('button', { name: 'Reset' }).click();
}

async function flyAutopilot(app: CairnWindow): Promise<void> {
  const { train, page } = app;
  await train.approach('Autopilot').check();
  await app.goTo('Data');
  await expect(page.getByText('Autopilot · up to 1 min')).toBeVisible();
  await app.pressTrain();
  await expect(train.models.last()).toContainText('baseline');
  await expect(train.decisions.first()).toContainText('regression');
  await app.expectAccessible();
  // This is as quick as a short budget, under which the accuracy would depend on the machine.
  await expect(train.models.nth(2)).toBeVisible({ timeout: 60_000 });
  await app.jobBar.getByRole('button', { name: 'Stop and keep the best' }).click();
  await expect(app.heading).toHaveText('Compare');
  await expect(app.jobBar).toBeHidden();
}

async function expectResults(app: CairnWindow): Promise<Standing[]> {
  const { compare } = app;
  await expect(compare.runs.getByRole('option')).toHaveText([/^All 2/, /\d:\d\d/, /cancelled/]);
  await compare.runs.selectOption({ index: 1 });
  await expect(compare.panel('Leaderboard')).not.toContainText('Run 1');
  const standings = await compare.standings();
  const names = standings.map(({ model }) => model);
  // Which others there are depends on the machine's speed.
  expect(names).toEqual(expect.arrayContaining(['gbt-quick', 'blend']));
  expect(names.at(-1)).toBe('baseline');
  const validation = standings.map((standing) => standing.validation);
  expect(validation).toEqual(validation.toSorted((a, b) => a - b));
  expect(standings[0].test).toBeLessThan(45);
  expect(standings[0].train).toBeLessThan(standings[0].validation);
  await expect(compare.models.first()).toContainText('Best');

  await expect(compare.marks('Behind the best').first()).toBeVisible();
  await app.expectAccessible();

  await compare.open('Side by side');
  // So many rows are drawn as shaded cells.
  const cells = compare.plot('Predicted against actual').first().locator('path[fill^="rgb"]');
  await expect.poll(() => cells.count()).toBeGreaterThan(100);
  await compare.open('Search');
  await expect(app.train.decisions.filter({ hasText: /^\s*blend:/ })).toBeVisible();
  await expect(compare.plot('Score by parameter')).toContainText('RMSE');
  await expect(compare.plot('Score by parameter')).toHaveAccessibleName(/^RMSE of \S+ against /);
  return standings;
}

async function predictNewRows(app: CairnWindow): Promise<void> {
  const [header, ...lines] = (await readFile(sharedData('bike/hour.csv'), 'utf8'))
    .trim()
    .split(/\r?\n/);
  const rows = lines.slice(-NEW_ROWS).map((line) => line.split(','));
  const withoutCounts = [header.split(','), ...rows].map((cells) => cells.slice(0, -3).join(','));

  await app.goTo('Predict');
  await app.expectAccessible();
  await app.dropNewFile('december.csv', withoutCounts.join('\n'));
  await expect(app.predict.rows).toHaveCount(100);
  await app.predict.keep('instant');
  await expect(app.predict.columns).toHaveText([
    'Row',
    'instant',
    'prediction',
    'lower',
    'upper',
    'note',
  ]);
  await app.expectAccessible();

  const output = join(app.host.home, 'saved.csv');
  await app.host.saveFile(output, () => app.predict.save.click());
  await expect(app.page.getByText(/^\s*Saved as (?!you work)/)).toBeVisible();
  const [savedHeader, ...savedLines] = (await readFile(output, 'utf8')).trim().split(/\r?\n/);
  const saved = savedLines.map((line) => line.split(',').map(Number));
  expect(savedHeader).toBe('instant,prediction,lower,upper,note');
  expect(saved.map(([instant]) => instant)).toEqual(rows.map(([instant]) => Number(instant)));
  expect(saved.filter(([, value, lower, upper]) => !(lower <= value && value <= upper))).toEqual(
    [],
  );
  const errors = saved.map(([, value], index) => Math.abs(value - Number(rows[index].at(-1))));
  // Guessing the mean of all the hours is out by about 130 on these rows.
  expect(errors.reduce((sum, error) => sum + error) / NEW_ROWS).toBeLessThan(45);
}

/** From a dropped table to saved predictions, with a cancelled run and a restart on the way. */
export async function walkStory(host: Cairn): Promise<void> {
  test.setTimeout(480_000);
  const first = new CairnWindow(host);
  await test.step('drop a table and choose its columns', () => chooseColumns(first));
  await test.step('watch a run and cancel it', () => watchAndCancel(first));

  const standings = await test.step('let Autopilot train, and compare', async () => {
    await flyAutopilot(first);
    const results = await expectResults(first);
    await first.expectAccessible();
    return results;
  });
  const project = await first.projectPath();

  await host.restart();
  const second = new CairnWindow(host);
  await test.step('find everything in the reopened project', async () => {
    await second.start.recent.filter({ hasText: project }).getByRole('button').first().click();
    expect(await expectResults(second)).toEqual(standings);
    await second.goTo('Data');
    await expect(second.data.target).toHaveValue('cnt');
    await expect(second.data.inputs).toHaveText('12 of 16 columns');
    await expect(second.data.cell(1, 2)).toHaveText('2011-01-01');
  });
  await test.step('predict a second file and save it', () => predictNewRows(second));
}
