import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareHandOver } from './hand-over.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { houses } from './tables.ts';

test('menus, shortcuts, settings, the log, and files that arrive', async ({ cairn, host }) => {
  const app = new CairnWindow(cairn);
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const button = (name: string) => dialog.getByRole('button', { name, exact: true });
  const item = (name: string) => page.getByRole('menuitem', { name });
  const press = (key: string) => page.keyboard.press(`ControlOrMeta+${key}`);
  const choose = async (...names: string[]): Promise<void> => {
    await page.getByRole('button', { name: 'Menu', exact: true }).click();
    for (const name of names) await item(name).click();
  };
  const project = (name: string) => join(cairn.home, 'projects', `${name}.cairn`);
  const [first, second] = ['houses', 'flats'].map((name) => join(cairn.home, `${name}.csv`));
  for (const table of [first, second]) writeFileSync(table, houses);

  await test.step('the settings are saved, and the first paint has the theme', async () => {
    await expect(app.heading).toBeVisible();
    await press(',');
    await dialog.getByLabel('Threads').selectOption('1');
    await dialog.getByLabel('Theme').selectOption('dark');
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(16, 16, 20)');
    await app.expectAccessible();
    await button('Done').click();
    if (host === 'browser') {
      expect(await (await page.reload())!.text()).toContain('<html data-theme="dark"');
    }
  });
  const handOver = await prepareHandOver(cairn, host);

  await test.step('the doctor passes, and an uncaught error reaches the log', async () => {
    await choose('Check This Installation');
    await expect(dialog.getByRole('status')).toHaveText('All 7 checks passed.');
    await expect(dialog).toContainText('Ran 1 worker thread.');
    await button('Done').click();

    await page.evaluate(() => void Promise.reject(new Error('Stray, in "a cell".')));
    const log = () => readFileSync(join(cairn.home, 'logs', 'cairn.log'), 'utf8');
    await expect.poll(log).toContain('Fault in the page: Error: Stray, in "…".');
    await expect.poll(() => cairn.errors.splice(0)).toEqual([expect.stringContaining('Stray')]);
    await choose('Show Log');
    await expect(dialog).toContainText('Fault in the page');
    await button('Done').click();
  });

  await test.step('a table from the system is not mixed into the open project', async () => {
    await handOver([first]);
    await expect(app.heading).toHaveText('Data');
    await handOver([second]);
    await expect(dialog).toContainText('Add this table to houses');
    await press('2');
    await button('New project').click();
    await expect.poll(() => app.projectPath()).toBe(project('flats'));
    await expect(app.heading).toHaveText('Data');
  });

  await test.step('a project that arrives during a run waits for the user', async () => {
    await app.data.target.selectOption('price');
    await app.chooseLearners();
    await app.train.keepOnly('Boosted trees');
    await app.train.open('Boosted trees');
    await app.train.values('Boosted trees', 'Trees').fill('100000');
    await app.train.field('Folds').fill('100');
    await press('Enter');
    await expect(app.train.lanes).toHaveCount(1);
    await expect(page).toHaveTitle(/^\d+% · flats/);

    await choose('File');
    await expect(item('Close Project')).toBeDisabled();
    await expect(item('Share')).toBeEnabled();
    await page.keyboard.press('Escape');

    await app.drop(project('houses'));
    await expect(dialog).toContainText(/Open houses.cairn\?.*resume the run later/s);
    await button('Keep working').click();
    await expect(dialog).toBeHidden();
    await expect(app.jobBar).toBeVisible();
    await handOver([project('flats'), project('houses')]);
    await expect(dialog).toContainText('Open houses.cairn?');
    await button('Stop and open').click();
    await expect.poll(() => app.projectPath()).toBe(project('houses'));
  });

  await test.step('the stopped run is resumed from the menu, and cancelled by its keys', async () => {
    await handOver([project('flats')]);
    await expect.poll(() => app.projectPath()).toBe(project('flats'));
    await choose('Run', 'Resume Run');
    await expect(app.jobBar).toContainText('Resuming');
    await press('.');
    await expect(app.jobBar).toBeHidden();
    await press('2');
    await expect(app.heading).toHaveText('Prepare');
    await press('Shift+E');
    await expect(dialog).toContainText('Export');
    await button('Close').click();
  });

  if (host !== 'browser') return;
  await test.step('a browser asks before leaving only while it uploads', async () => {
    const asks = () =>
      page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    const released = Promise.withResolvers<void>();
    await page.route('**/api/upload?*', (route) => released.promise.then(() => route.fallback()));
    expect(await asks()).toBe(false);
    await app.drop(first);
    await expect.poll(asks).toBe(true);
    released.resolve();
    await expect(app.heading).toHaveText('Data');
    expect(await asks()).toBe(false);
  });
});
