import { app, dialog, type BrowserWindow } from 'electron';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { toFailure } from '../../../shared/errors.ts';
import { findInstallation } from '../../installation.ts';
import { Workbench } from '../../workbench.ts';
import { JobIndicator } from './job-indicator.ts';
import { installMenu } from './menu.ts';
import { PageLink } from './messages.ts';
import { parseStartOptions } from './start-options.ts';
import { createWindow, loadPage, registerPageScheme } from './window.ts';

const handOverSchema = z.object({ paths: z.array(z.string()) });

const options = parseStartOptions(process.argv, app.isPackaged);
const page = new PageLink();

function openPaths(paths: string[]): void {
  if (paths.length > 0) page.command({ name: 'openPaths', paths });
}

function listenToSystem(): void {
  // macOS sends the file that started the app before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openPaths([path]);
  });
  // A second instance's own arguments arrive reordered and added to, so it sends its paths apart.
  app.on('second-instance', (_event, _argv, _folder, handOver) => {
    openPaths(handOverSchema.safeParse(handOver).data?.paths ?? []);
  });
  app.on('window-all-closed', () => app.quit());
}

async function start(): Promise<void> {
  const installation = findInstallation();
  const workbench = new Workbench({ installation, threads: options.threads });
  const window = createWindow(installation);
  const indicator = new JobIndicator(window);

  page.connect(window, workbench);
  installMenu((command) => page.command(command));
  workbench.listen((event) => {
    if (event.type === 'job') indicator.show(event.job);
  });
  app.on('second-instance', () => bringForward(window));

  // Electron waits for no promise. A second `quit` can be ignored after a prevented one; `exit` not.
  app.on('will-quit', (event) => {
    event.preventDefault();
    workbench.close().then(() => app.exit(0), fail);
  });
  if (options.parent !== undefined) quitWith(options.parent);

  // Closing or reloading the window while it loads is no failure, but is reported as one.
  await loadPage(window).catch((error: unknown) => {
    const wasInterrupted = (error as NodeJS.ErrnoException).code === 'ERR_ABORTED';
    if (!wasInterrupted && !window.isDestroyed()) throw error;
  });
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

function quitWith(parent: number): void {
  const watch = setInterval(() => {
    try {
      process.kill(parent, 0);
    } catch {
      clearInterval(watch);
      app.quit();
    }
  }, 1000);
  watch.unref();
}

function fail(error: unknown): void {
  console.error(error);
  dialog.showErrorBox('Cairn has to close', toFailure(error).message);
  app.exit(1);
}

// The single-instance lock is kept in this folder, so each home has an instance of its own.
if (process.env.CAIRN_HOME) {
  const userData = resolve(process.env.CAIRN_HOME, 'electron');
  mkdirSync(userData, { recursive: true });
  app.setPath('userData', userData);
}

if (app.requestSingleInstanceLock({ paths: options.paths })) {
  registerPageScheme();
  listenToSystem();
  openPaths(options.paths);
  // Not awaited: Electron becomes ready only after this module has finished loading.
  app.whenReady().then(start).catch(fail);
} else {
  app.quit();
}
