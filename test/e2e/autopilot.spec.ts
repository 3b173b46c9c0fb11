import type { Run } from '../../src/shared/results.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const sales = csv(['day', 'shop', 'visitors', 'sales'], 300, (row) => {
  const day = new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10);
  const visitors = (row * 37) % 101;
  return [day, `shop ${row % 20}`, visitors, 3 * visitors + (row % 7 < 2 ? 60 : 0) + (row % 11)];
});

function scoresOf({ models }: Run) {
  // A name that the project has already gets a number.
  return models.map(({ learner, search, validation, test }) => ({
    learner,
    search,
    validation,
    test,
  }));
}

test('Autopilot is stopped, and what it did is edited and run to the same result', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { train, page, jobBar } = app;
  await app.dropNewFile('sales.csv', sales);
  await app.data.target.selectOption('sales');
  await app.goTo('Train');
  await expect(train.approach('Autopilot')).toBeChecked();
  await expect(train.choice('Validate on')).toHaveValue('auto');
  await page.getByRole('button', { name: '30 min' }).click();

  await test.step('each approach keeps its own set-up, slips and all', async () => {
    await app.chooseLearners();
    await expect(train.field('Time limit')).toHaveValue('');
    await train.field('Time limit').fill('7');
    await train.field('Folds').fill('3');
    await train.open('Decision tree');
    await train.values('Decision tree', 'Depth').fill('3, 31');
    await expect(train.button).toBeDisabled();
    await train.approach('Autopilot').check();
    await expect(train.field('Time budget')).toHaveValue('1800');
    await expect(train.field('Folds')).toHaveValue('3');
    await app.expectAccessible();
  });

  await test.step('it is stopped long before its budget is spent', async () => {
    await app.pressTrain();
    await expect(train.models.nth(3)).toBeVisible();
    await expect(page.getByText('of 30 min', { exact: true })).toBeVisible();
    await expect(train.decisions.first()).toContainText(/weekday of "day"/);
    await jobBar.getByRole('button', { name: 'Stop and keep the best' }).click();
    await expect(app.heading).toHaveText('Compare');
  });

  await test.step('its experiment fills the forms, which can be put back', async () => {
    await app.goTo('Train');
    const edit = page.getByRole('button', { name: 'Edit as an experiment' });
    await edit.click();
    await page.getByRole('button', { name: 'Put back what I had' }).click();
    await app.chooseLearners();
    await expect(train.values('Decision tree', 'Depth')).toHaveValue('3, 31');
    await expect(train.field('Time limit')).toHaveValue('7');

    await train.approach('Autopilot').check();
    await edit.click();
    await expect(train.approach('Choose the learners')).toBeChecked();
    await expect(train.values('Decision tree', 'Depth')).toHaveValue('0');
    await expect(train.learner('Boosted trees')).toContainText('gbt-quick · Bagged');
    await app.goTo('Prepare');
    await expect(app.prepare.stepNames).toHaveText([/Date parts/]);
    await app.goTo('Train');
    await app.trainToTheEnd();
  });

  const [flown, again] = await app.quitAndReadRuns();
  expect(flown).toMatchObject({ status: 'finished', experiment: { split: { folds: 3 } } });
  expect(flown.autopilot?.decisions).toContainEqual(expect.stringMatching(/^Stopped after/));
  expect(flown.experiment.stack).not.toEqual([]);
  expect(again.autopilot).toBeNull();
  expect(again.experiment).toEqual(flown.experiment);
  expect(scoresOf(again)).toEqual(scoresOf(flown));
});
