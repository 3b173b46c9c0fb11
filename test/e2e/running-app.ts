import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, expect, type Browser, type Page } from '@playwright/test';
import { NetworkLog } from '../fixtures/network-log.ts';

export const ROOT = join(import.meta.dirname, '..', '..');

const VIEWPORT = { width: 1360, height: 860 };

/** Is given each new page, and the origin that the app serves it from. */
export type Watcher = (page: Page, origin: string) => void;

type Action = () => Promise<unknown>;

/** The app from one start to its quit, with what differs between the hosts. */
export interface RunningApp {
  page: Page;
  chooseFiles(paths: string[], openDialog: Action): Promise<void>;
  saveFile(path: string, openDialog: Action): Promise<void>;
  quit(): Promise<void>;
}

export async function startInBrowser(
  browser: Browser,
  home: string,
  watch: Watcher,
): Promise<RunningApp> {
  const networkLog = new NetworkLog(home);
  const server = spawn(process.execPath, ['bin/cairn.js', 'serve', '--no-open', '--json'], {
    cwd: ROOT,
    env: { ...process.env, CAIRN_HOME: home, ...networkLog.env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'close');

  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const first = await lines.next();
  if (first.done) {
    await ended;
    throw new Error(`cairn serve did not start:\n${log}`);
  }

  const context = await browser.newContext({ viewport: VIEWPORT });
  const quit = async (): Promise<void> => {
    await context.close();
    server.kill();
    await ended;
    if (server.exitCode) throw new Error(`cairn serve did not end cleanly:\n${log}`);
    expect(networkLog.uses, 'connections and look-ups by cairn serve').toEqual([]);
  };

  const page = await context.newPage();
  const url = new URL(JSON.parse(first.value).url);
  watch(page, url.origin);
  await page.goto(url.href).catch(async (error) => {
    await quit();
    throw error;
  });

  return {
    page,
    quit,
    async chooseFiles(paths, openDialog) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), openDialog()]);
      await chooser.setFiles(paths);
    },
    async saveFile(path, openDialog) {
      const [download] = await Promise.all([page.waitForEvent('download'), openDialog()]);
      await download.saveAs(path);
    },
  };
}

/** Playwright cannot drive the system's dialogs, so they are made to answer at once. */
export async function startInElectron(
  executablePath: string,
  home: string,
  watch: Watcher,
): Promise<RunningApp> {
  const env = { ...process.env, CAIRN_HOME: home } as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  const electron = await _electron.launch({
    executablePath,
    args: [ROOT],
    env,
  });
  const page = await electron.firstWindow();
  // A test may quit during a job, which asks first.
  await electron.evaluate(({ dialog }) => {
    dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
  });
  watch(page, 'cairn://app');

  return {
    page,
    quit: () => electron.close(),
    async chooseFiles(paths, openDialog) {
      await electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths);
      await openDialog();
    },
    async saveFile(path, openDialog) {
      await electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await openDialog();
      await expect.poll(() => existsSync(path)).toBe(true);
    },
  };
}
