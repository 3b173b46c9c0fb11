import { hasSharedData, sharedData } from '../fixtures/shared-data.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

test('Titanic is classified by the short way, and its fares can follow', async ({ cairn }) => {
  test.skip(!hasSharedData, 'It needs ../shared/data beside the checkout.');
  const app = new CairnWindow(cairn);
  const { data, train } = app;
  await app.drop(sharedData('classic/titanic/titanic.csv'));
  await data.target.selectOption('survived');
  await expect(data.target).toHaveAccessibleDescription('Predicted as one of 2 classes.');
  await data.grid.press('Control+ArrowRight');
  await data.tick('alive').uncheck();
  await app.setBudget(2);
  await app.trainToTheEnd();

  await app.chooseLearners();
  await expect(train.plan).toContainText('this project’s earlier runs');
  await expect(train.choice('Positive class')).toHaveValue('1');
  await train.choice('Positive class').selectOption('0');
  await train.choice('Rank by').selectOption('F1');
  await train.choice('Class weights').selectOption('By label');
  await expect(train.field('1')).toHaveAccessibleDescription('38% of the rows');
  await train.field('1').fill('2');
  await train.keepOnly('Decision tree');
  await app.expectAccessible();

  await train.choice('Target').selectOption('fare');
  await expect(train.choice('Task')).toHaveValue('regression');
  await train.choice('Learn it as').selectOption('log');
  await expect(train.choice('Learn it as')).toHaveAccessibleDescription(/as low as 0/);
  await expect(train.button).toBeDisabled();
  await train.choice('Learn it as').selectOption('log1p');
  await app.trainToTheEnd();

  const [survival, fares] = await app.quitAndReadRuns();
  expect(survival.classes).toEqual(['0', '1']);
  // Always guessing the commoner class is right for 549 of the 891.
  expect(survival.models[0].validation?.accuracy).toBeGreaterThan(0.76);
  expect(fares.experiment).toMatchObject({ metric: 'rmse', targetTransform: 'log1p' });
});

test('ranges, a Bayesian search, groups, bands, a bag and a held-back stack need only forms', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { train, page } = app;
  const sales = csv(['shop', 'visitors', 'rain', 'sales'], 300, (row) => {
    const visitors = (row * 37) % 101;
    return [`shop ${row % 20}`, visitors, row % 7, 3 * visitors - 5 * (row % 7) + (row % 11)];
  });
  await app.dropNewFile('sales.csv', sales);
  await app.data.target.selectOption('sales');
  await app.chooseLearners();
  await train.keepOnly('Linear', 'Decision tree');

  await train.choice('Split the rows').selectOption('By group');
  await expect(train.choice('Group column')).toHaveAccessibleDescription(/needs the column/);
  await train.choice('Group column').selectOption('shop');
  await train.field('Folds').fill('3');

  const linear = train.learner('Linear');
  await train.open('Linear');
  await linear.getByRole('button', { name: 'Penalty as range' }).click();
  const penalty = linear.getByRole('group', { name: 'Penalty', exact: true });
  await train.field('To', penalty).fill('0');
  await expect(penalty).toContainText('The second number must be the greater.');
  await train.field('To', penalty).fill('1');
  await train.field('How many values', penalty).fill('4');
  await expect(penalty).toContainText('Tries 0.001, 0.01, 0.1, 1.');

  const tree = train.learner('Decision tree');
  await train.open('Decision tree');
  await train.choice('Search', tree).selectOption('Bayesian');
  await train.field('Trials', tree).fill('6');
  await tree.getByRole('button', { name: 'Add a search' }).click();
  const banded = tree.getByRole('group', { name: 'Search 2' });
  await train.choice('Learns', banded).selectOption('Bands, binary models');
  await train.field('Cut at', banded).fill('80, 20');
  await expect(train.field('Cut at', banded)).toHaveAccessibleDescription(/must be rising/);
  await train.field('Cut at', banded).fill('20, 80');
  await train.field('Depth', banded).fill('3');
  await train.field('Rows per leaf', banded).fill('5');

  const bayesian = tree.getByRole('group', { name: 'Search 1' });
  await train.choice('Its model is', banded).selectOption('A bag');
  await expect(train.choice('Its model is', banded)).toHaveAccessibleDescription(/^Bands cannot/);
  await train.choice('Its model is', banded).selectOption('One fit');
  await train.choice('Its model is', bayesian).selectOption('A bag');
  await bayesian.getByRole('button', { name: 'Add a step' }).click();
  await page.getByRole('option', { name: /^One-hot encode/ }).click();
  await train.field('Most categories', bayesian).fill('25');

  await page.getByRole('button', { name: 'Add a stack' }).click();
  const stack = train.stack(2);
  await train.choice('Learns from', stack).selectOption('sameRows');
  await expect(stack.getByRole('status')).toContainText('overfits');
  await train.choice('Learns from', stack).selectOption('heldBack');
  await train.field('Held back', stack).fill('30');
  await stack.getByRole('checkbox', { name: 'tree', exact: true }).uncheck();
  await train.choice('Combined by', stack).selectOption('Linear');
  await stack.getByRole('button', { name: 'Linear: parameters' }).click();
  await train.field('Penalty', stack).fill('0.5');
  await train.field('Model name', banded).fill('levels');

  // 8 + 6 + 1 settings on 3 folds, 2 final fits as one model is a bag, and the stack's 2 members once more.
  await expect(page.getByText('2 learners · 15 settings · 49 fits')).toBeVisible();
  await app.expectAccessible();
  await app.trainToTheEnd();

  const [{ experiment, trials, models }] = await app.quitAndReadRuns();
  expect(experiment).toMatchObject({
    split: { by: 'group', column: 'shop', folds: 3 },
    learners: [
      { ranges: { regParam: { min: 0.001, max: 1, count: 4 } } },
      { method: 'bayes', trials: 6, bag: true, steps: [{ step: 'oneHot', maxCategories: 25 }] },
      { name: 'levels', bands: { quantiles: [0.2, 0.8], method: 'binary' } },
    ],
    stack: [{}, { method: 'heldBack', share: 0.3, learner: 'linear', params: { regParam: 0.5 } }],
  });
  expect(trials.map(({ error }) => error)).toEqual(new Array(15).fill(null));
  const heldBack = models.find(({ name }) => name === 'stack-held-back');
  expect(heldBack?.members.map(({ name }) => name).toSorted()).toEqual(['levels', 'linear']);
});
