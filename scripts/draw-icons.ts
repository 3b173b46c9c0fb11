// Draws resources/icons/icon.svg in every size that is packaged. Run it after changing that file.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from '../test/e2e/find-browser.ts';

const FOLDER = join(import.meta.dirname, '..', 'resources', 'icons');
const SIZES = [16, 32, 48, 64, 128, 256, 512];

const withMargin = readFileSync(join(FOLDER, 'icon.svg'), 'utf8');
/** Only macOS wants a wide margin round the tile. */
const cropped = withMargin.replace('viewBox="0 0 1024 1024"', 'viewBox="84 84 856 856"');

const browser = await chromium.launch(await findBrowser());
const page = await browser.newPage();

async function draw(drawing: string, size: number, name: string): Promise<void> {
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(`<body style="margin: 0; display: grid">${drawing}</body>`);
  await page.screenshot({ path: join(FOLDER, name), omitBackground: true });
}

try {
  await draw(withMargin, 1024, 'mac.png');
  for (const size of SIZES) await draw(cropped, size, join('sizes', `${size}x${size}.png`));
} finally {
  await browser.close();
}
