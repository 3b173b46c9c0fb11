import { app, dialog, type BrowserWindow } from 'electron';
import { toFailure } from '../../../shared/errors.ts';
import { Log } from '../../desktop/log.ts';
import { loadPage } from './window.ts';

/** A page that dies again sooner than this would only go on dying. */
const STEADY_MILLISECONDS = 10_000;

const log = new Log();

export function logFault(error: unknown): void {
  log.fault('the main process', toFailure(error));
}

function showFault(title: string, error: unknown): void {
  logFault(error);
  dialog.showErrorBox(title, `${toFailure(error).message}\n\nThe details are in ${log.path}`);
}

export function fail(error: unknown): void {
  console.error(error);
  showFault('Cairn has to close', error);
  app.exit(1);
}

/** The app goes on, as Electron's does by default. A fault in a timer must not open boxes for ever. */
export function catchUncaught(): void {
  const report = (error: unknown): void => {
    if (!log.hasLogged(toFailure(error))) showFault('Something went wrong in Cairn', error);
  };
  process.on('uncaughtException', report);
  process.on('unhandledRejection', report);
}

/** The project and its job are in this process, so a page that has crashed is loaded again. */
export function revivePage(window: BrowserWindow): void {
  let diedAt = -Infinity;
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const error = new Error(`The page ended: ${reason}, with code ${exitCode}.`);
    if (performance.now() - diedAt < STEADY_MILLISECONDS) return fail(error);
    diedAt = performance.now();
    log.note(error.message);
    // Navigating from within this event can crash the main process.
    setImmediate(() => void loadPage(window).catch(fail));
  });
}
