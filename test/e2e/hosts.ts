import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base, expect, type Browser, type Page } from '@playwright/test';
import { findElectron } from '../../src/main/hosts/electron/binary.ts';
import { hasDisplay } from '../../src/main/hosts/electron/launch.ts';
import { findBrowser } from './find-browser.ts';
import { ROOT, startInBrowser, startInElectron } from './running-app.ts';
import type { RunningApp, Watcher } from './running-app.ts';

export { expect };

interface HostOptions {
  host: 'browser' | 'electron';
}

type Starter = (home: string, watch: Watcher) => Promise<RunningApp>;

/** The real, built app in either host, with a home of its own. */
export class Cairn {
  /** CAIRN_HOME: it outlasts a restart, and a test may put its own files in it. */
  readonly home: string;
  /** Uncaught errors and console errors. Any that are left when a test ends fail it. */
  readonly errors: string[] = [];
  /** Addresses but its own that the page has asked for. Any that are left fail the test too. */
  readonly strays: string[] = [];
  readonly #starter: Starter;
  #running: RunningApp | null = null;

  constructor(home: string, starter: Starter) {
    this.home = home;
    this.#starter = starter;
  }

  /** Each start has a new page. */
  get page(): Page {
    return this.#app.page;
  }

  get isRunning(): boolean {
    return this.#running !== null;
  }

  async start(): Promise<Page> {
    this.#running = await this.#starter(this.home, (page, origin) => {
      page.context().setDefaultTimeout(30_000);
      page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
      page.on('console', (message) => {
        if (message.type() === 'error') this.errors.push(message.text());
      });
      const own = [`${origin}/`, `blob:${origin}/`, 'data:'];
      const note = (url: string): void => {
        if (!own.some((start) => url.startsWith(start))) this.strays.push(url);
      };
      page.on('request', (request) => note(request.url()));
      page.on('download', (download) => note(download.url()));
      page.on('websocket', (socket) => note(socket.url()));
      page.on('popup', (popup) => this.strays.push(popup.url()));
    });
    return this.page;
  }

  async quit(): Promise<void> {
    const running = this.#running;
    this.#running = null;
    await running?.quit();
  }

  async restart(): Promise<Page> {
    await this.quit();
    return this.start();
  }

  /** Drags files from disk onto the middle of the window, as the system would. */
  async dropFiles(paths: string[]): Promise<void> {
    const middle = await this.page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 }));
    const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
    const devTools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devTools.send('Input.dispatchDragEvent', { type, data, ...middle });
    }
    await devTools.detach();
  }

  /** Answers the file dialog that the action opens. */
  chooseFiles(paths: string[], openDialog: () => Promise<unknown>): Promise<void> {
    return this.#app.chooseFiles(paths, openDialog);
  }

  /** Puts what the action saves at the path. */
  saveFile(path: string, openDialog: () => Promise<unknown>): Promise<void> {
    return this.#app.saveFile(path, openDialog);
  }

  get #app(): RunningApp {
    if (!this.#running) throw new Error('Cairn is not running.');
    return this.#running;
  }
}

/** A test that takes `cairn` finds it started, and runs once in each host. */
export const test = base.extend<
  HostOptions & { starter: Starter; cairn: Cairn },
  { launchOnce: () => Promise<Browser> }
>({
  host: ['browser', { option: true }],

  // The tests share a browser, in which each start has a context of its own.
  launchOnce: [
    async ({ playwright }, use) => {
      let browser: Browser | undefined;
      await use(async () => (browser ??= await playwright.chromium.launch(await findBrowser())));
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  starter: async ({ host, launchOnce }, use, testInfo) => {
    if (host === 'electron') {
      const binary = findElectron(ROOT);
      testInfo.skip(!binary, "Electron's binary is not here; `npx install-electron` fetches it.");
      testInfo.skip(!hasDisplay(), 'Electron needs a display; try xvfb-run.');
      await use((home, watch) => startInElectron(binary!, home, watch));
    } else {
      const browser = await launchOnce();
      await use((home, watch) => startInBrowser(browser, home, watch));
    }
  },

  cairn: async ({ starter }, use, testInfo) => {
    const cairn = new Cairn(await mkdtemp(join(tmpdir(), 'cairn-home-')), starter);
    try {
      await cairn.start();
      await use(cairn);
      if (testInfo.status !== testInfo.expectedStatus && cairn.isRunning) {
        await cairn.page.screenshot({ path: testInfo.outputPath('failure.png') });
      }
    } finally {
      await cairn.quit();
      await rm(cairn.home, { recursive: true, force: true, maxRetries: 3 });
    }
    expect(cairn.errors, 'errors in the page').toEqual([]);
    expect(cairn.strays, 'requests to other addresses').toEqual([]);
  },
});
