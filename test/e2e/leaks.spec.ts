import { randomStream } from '../fixtures/random.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { csv } from './tables.ts';

const HOSTILE = '<img src=x onerror=alert(1)>';

test('a leak is shown before and after training, measured, and mended', async ({ cairn }) => {
  const random = randomStream(1);
  const table = csv(['order', 'size', 'tax', HOSTILE, 'total'], 300, (row) => {
    const [size, tax] = [random(), 60 * random()];
    const net = 50 * size + 50 * random();
    return [row, size, tax, net, net + tax];
  });
  const app = new CairnWindow(cairn);
  await app.dropNewFile('orders.csv', table);
  await app.data.target.selectOption('total');
  await app.chooseLearners();
  await app.train.keepOnly('Linear');

  const check = app.page.getByRole('region', { name: 'Leak check' });
  const findings = check.getByRole('listitem');
  const titles = [`"tax" and "${HOSTILE}" together give "total" away.`, /"order" looks like an id/];
  await expect(findings).toContainText(titles);
  await check.getByRole('button', { name: 'Leave out "order"' }).click();
  await expect(findings).toHaveCount(1);
  await app.page.getByRole('button', { name: 'Undo' }).click();
  await expect(findings).toHaveCount(2);

  await app.trainToTheEnd();
  await expect(findings).toContainText(titles);
  const [sum] = await findings.all();
  await sum.getByRole('checkbox', { name: 'tax' }).uncheck();
  await sum.getByRole('button', { name: 'Score both ways' }).click();
  // Without the net amount, 208 of the total's variance of 717 cannot be known: R² is at most 0.71.
  await expect(sum.getByRole('row', { name: /R²/ }).getByRole('cell')).toHaveText([
    /^0\.9[5-9]/,
    /^0\.[4-6]/,
  ]);
  await sum.getByRole('button', { name: `Leave out "${HOSTILE}"` }).click();
  await expect(sum).toContainText('Applied');
  await app.expectAccessible();

  await check.getByRole('button', { name: 'Train again' }).click();
  await expect(app.page.getByRole('combobox', { name: 'Run' })).toContainText('All 2 runs');
  await expect(app.jobBar).toBeHidden();
  const [, second] = await app.quitAndReadRuns();
  expect(second.experiment.ignore).toEqual([HOSTILE]);
  expect(second.findings.map(({ kind }) => kind)).toEqual(['identifier']);
});
