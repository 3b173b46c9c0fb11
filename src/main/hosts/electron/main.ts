import { app, nativeTheme, type BrowserWindow } from 'electron';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import type { AppState } from '../../../shared/requests.ts';
import { readWindowState, saveWindowState } from '../../desktop/window-place.ts';
import { findInstallation } from '../../installation.ts';
import { Workbench } from '../../workbench.ts';
import { catchUncaught, fail, logFault, revivePage } from './faults.ts';
import { JobIndicator } from './job-indicator.ts';
import { MenuBar } from './menu.ts';
import { PageLink } from './messages.ts';
import { QuitGuard } from './quitting.ts';
import { parseStartOptions } from './start-options.ts';
import { createWindow, loadPage, registerPageScheme, stateOf } from './window.ts';

/** As in electron-builder.json. By it, the taskbar knows the window for the installed app's. */
const APP_ID = 'org.cairn.Cairn';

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
  nativeTheme.themeSource = workbench.theme;
  let windowState = readWindowState();
  const window = createWindow(installation, windowState);
  const indicator = new JobIndicator(window);
  const guard = new QuitGuard(window);

  page.connect(window, workbench);
  mirrorState(window, workbench);
  revivePage(window);
  workbench.listen((event) => {
    if (event.type !== 'job') return;
    indicator.show(event.job);
    guard.job = event.job;
  });
  app.on('second-instance', () => bringForward(window));
  app.on('open-file', () => bringForward(window));
  window.on('close', () => (windowState = stateOf(window)));

  // Electron waits for no promise. A second `quit` can be ignored after a prevented one; `exit` not.
  app.on('will-quit', (event) => {
    event.preventDefault();
    const saved = windowState && saveWindowState(windowState).catch(logFault);
    Promise.all([workbench.close(), saved]).then(() => app.exit(0), fail);
  });
  if (options.parent !== undefined) guard.quitWith(options.parent);
  await loadPage(window);
}

/** Keeps the menus, the frame and the system's own recent list in step with the core and the page. */
function mirrorState(window: BrowserWindow, workbench: Workbench): void {
  const menus = new MenuBar(
    (command) => page.command(command),
    (path) => void workbench.request('recent.forget', { path }),
  );
  let shownPath = '';
  const show = ({ recent, theme, project }: AppState): void => {
    if (window.isDestroyed()) return;
    menus.showRecent(recent);
    nativeTheme.themeSource = theme;
    if (shownPath === (project?.path ?? '')) return;
    shownPath = project?.path ?? '';
    if (process.platform === 'darwin') window.setRepresentedFilename(shownPath);
    if (project) app.addRecentDocument(project.path);
  };

  show(workbench.state());
  workbench.listen((event) => {
    if (event.type === 'state') show(event.state);
  });
  page.onEnabledActions((names) => menus.enable(names));
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

// The single-instance lock is kept in this folder, so each home has an instance of its own.
if (process.env.CAIRN_HOME) {
  const userData = resolve(process.env.CAIRN_HOME, 'electron');
  mkdirSync(userData, { recursive: true });
  app.setPath('userData', userData);
}

if (app.requestSingleInstanceLock({ paths: options.paths })) {
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  catchUncaught();
  registerPageScheme();
  listenToSystem();
  openPaths(options.paths);
  // Not awaited: Electron becomes ready only after this module has finished loading.
  app.whenReady().then(start).catch(fail);
} else {
  app.quit();
}
