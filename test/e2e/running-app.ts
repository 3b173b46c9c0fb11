import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, expect, type Browser, type Page } from '@playwright/test';

export const ROOT = join(import.meta.dirname, '..', '..');

const VIEWPORT = { width: 1360, height: 860 };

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
  watch: (page: Page) => void,
): Promise<RunningApp> {
  const server = spawn(process.execPath, ['bin/cairn.js', 'serve', '--no-open', '--json'], {
    cwd: ROOT,
    env: { ...process.env, CAIRN_HOME: home },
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
  };

  const page = await context.newPage();
  watch(page);
  await page.goto(JSON.parse(first.value).url).catch(async (error) => {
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
  watch: (page: Page) => void,
): Promise<RunningApp> {
  const env = { ...process.env, CAIRN_HOME: home } as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  const electron = await _electron.launch({
    executablePath,
    args: [ROOT],
    env,
  });
  const page = await electron.firstWindow();
  watch(page);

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
