import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { ROOT } from './running-app.ts';
import { csv } from './tables.ts';

const COLUMN = '<img src=x onerror=alert(1)>';
const CLASS = '<img src=x onerror=alert(2)>';
const TARGET = '</title><img src=x onerror=alert(3)>';

const table = csv([COLUMN, '__proto__', '=1+1', TARGET], 150, (row) => [
  (row % 3) * 10 + (row % 13),
  (row * 37) % 11,
  [CLASS, 'b'][row % 2],
  [CLASS, 'plain', '=2+2'][row % 3],
]);

/** Sweeps the pointer over a chart, in a line from one of its labels, until the tooltip has the text. */
async function expectTooltip(chart: Locator, label: string, way: 'right' | 'up'): Promise<void> {
  await chart.scrollIntoViewIfNeeded();
  const start = chart.locator('text').filter({ hasText: label.slice(0, 8) });
  let steps = 0;
  await expect(async () => {
    const { x, y, width, height } = (await start.first().boundingBox())!;
    const distance = 6 * (1 + (steps++ % 60));
    const [toX, toY] =
      way === 'right' ? [x + width + distance, y + height / 2] : [x + width / 2, y - distance];
    await chart.page().mouse.move(toX, toY);
    await expect(chart.locator('.chart-tip')).toContainText(label, { timeout: 100 });
  }).toPass({ intervals: [0] });
}

async function expectNoMarkup(page: Page): Promise<void> {
  await expect(page.locator('[onerror], img[src="x"]')).toHaveCount(0);
}

test('names made of markup stay text in Compare, in what it saves and in the report', async ({
  cairn,
  host,
}) => {
  const app = new CairnWindow(cairn);
  const { page, compare } = app;
  const at = (name: string): string => join(cairn.home, name);
  const save = async (name: string, control: Locator): Promise<Buffer> => {
    await cairn.saveFile(at(name), () => control.press('Enter'));
    return readFile(at(name));
  };
  const tab = (name: string) => page.getByRole('tab', { name, exact: true });
  const chart = (name: string) => page.getByRole('img', { name });

  await writeFile(at('marked.csv'), table);
  const flags = '--folds 2 --learner logistic --learner tree --project marked.cairn'.split(' ');
  const command = [join(ROOT, 'bin/cairn.js'), 'train', 'marked.csv', '--target', TARGET, ...flags];
  await promisify(execFile)(process.execPath, command, { cwd: cairn.home });
  await app.drop(at('marked.cairn'));

  await test.step('the tabs and their tooltips', async () => {
    await expect(compare.models).toHaveCount(3);
    await expectNoMarkup(page);

    await compare.open('Side by side');
    await expect(compare.panel('Confusion matrix')).toContainText(CLASS);
    await expectNoMarkup(page);
    const button = compare.panel('By class').getByRole('button', { name: 'Save as CSV' });
    const classes = String(await save('classes.csv', button));
    expect(classes).toContain(`${CLASS},`);
    expect(classes).toContain("'=2+2,");

    await compare.open('Slices');
    await page.getByRole('combobox', { name: 'Slice by' }).selectOption('=1+1');
    await expect(compare.panel('Slices')).toContainText(CLASS);
    await expectTooltip(chart('by =1+1'), CLASS, 'up');
    await expectNoMarkup(page);

    await compare.open('Why');
    await page.getByRole('combobox', { name: 'Explain' }).selectOption({ label: 'stack' });
    for (const [view, name] of [
      ['Dependence', 'Dependence of'],
      ['Coefficients', 'Coefficients of'],
      ['Tree', 'Tree 1 of'],
      ['One row', 'Prediction of row'],
      ['Importance', 'Importance of columns'],
    ]) {
      await tab(view).click();
      await expect(chart(name)).toContainText('<img src');
      await expectNoMarkup(page);
    }
    await expectTooltip(chart('Importance of columns'), COLUMN, 'right');
    await expectNoMarkup(page);
  });

  await test.step('a chart, saved by keyboard', async () => {
    const saveAs = async (format: string): Promise<Buffer> => {
      await page.getByRole('button', { name: 'Save the chart' }).press('Enter');
      return save(`chart.${format}`, page.getByRole('menuitem', { name: format }));
    };
    const svg = await page.evaluate(
      (markup) => {
        const parsed = new DOMParser().parseFromString(markup, 'image/svg+xml');
        const texts = Array.from(parsed.querySelectorAll('text'), (text) => text.textContent);
        return { texts, strays: parsed.querySelectorAll('img, parsererror').length };
      },
      String(await saveAs('svg')),
    );
    expect(svg.strays).toBe(0);
    expect(svg.texts).toContain(COLUMN);

    const png = await page.evaluate(
      async (base64) => {
        const image = new Image();
        image.src = `data:image/png;base64,${base64}`;
        await image.decode();
        const { width, height } = image;
        const context = new OffscreenCanvas(width, height).getContext('2d')!;
        context.drawImage(image, 0, 0);
        const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
        const isSolid = pixels.every((pixel) => pixel >>> 24 === 255);
        return { isSolid, colours: new Set(pixels).size };
      },
      (await saveAs('png')).toString('base64'),
    );
    expect(png.isSolid).toBe(true);
    expect(png.colours).toBeGreaterThan(100);
  });

  await test.step('the report', async () => {
    const html = String(await save('report.html', page.getByRole('button', { name: 'Report…' })));
    expect(html).not.toMatch(/<script|<img src=x/);
    // Electron has one window, which goes nowhere else.
    if (host === 'electron') return;

    const reader = await page.context().newPage();
    const address = pathToFileURL(at('report.html')).href;
    const requests: string[] = [];
    reader.on('request', (request) => requests.push(request.url()));
    // A request that the policy has blocked shows here.
    reader.on('console', (message) => cairn.errors.push(message.text()));
    await reader.goto(address, { waitUntil: 'networkidle' });
    expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([address]);

    await expect(reader).toHaveTitle(`Predicting ${TARGET} – marked`);
    await expect(reader.getByRole('heading', { level: 1 })).toHaveText(`Predicting ${TARGET}`);
    await expect(reader.getByRole('columnheader', { name: CLASS })).toBeVisible();
    await expect(reader.getByRole('img', { name: 'What it relies on' })).toContainText(COLUMN);
    await expectNoMarkup(reader);
    expect((await new AxeBuilder({ page: reader }).setLegacyMode().analyze()).violations).toEqual(
      [],
    );
  });
});
