import { access, constants } from 'node:fs/promises';
import { resolve } from 'node:path';
import { explainFileError } from '../../../shared/errors.ts';
import { findInstallation } from '../../installation.ts';
import { Workbench } from '../../workbench.ts';
import { BrowserHost } from '../browser/server.ts';
import { ElectronUnavailable, obtainElectron } from '../electron/binary.ts';
import { hasDisplay, runElectron } from '../electron/launch.ts';
import { untilStopped } from './stop-signals.ts';

export interface OpenOptions {
  file?: string;
  threads?: number;
  json: boolean;
}

export interface ServeOptions {
  port?: number;
  open: boolean;
  threads?: number;
  json: boolean;
}

/** Opens the app in Electron, or failing that in a browser. Resolves when the app has ended. */
export async function openApp({ file, threads, json }: OpenOptions): Promise<void> {
  const paths = file === undefined ? [] : [await readablePath(file)];
  const { root } = findInstallation();

  await untilStopped(async (signal) => {
    try {
      if (!hasDisplay()) throw new ElectronUnavailable('there is no display');
      const binary = await obtainElectron(root, signal);
      await runElectron(binary, { root, paths, threads }, signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ElectronUnavailable)) throw error;
      console.error(`Electron cannot start (${error.message}), so Cairn will run in a browser.`);
      await runBrowserHost({ open: true, threads, json }, paths, signal);
    }
  });
}

/** Serves the app to a browser. Resolves when a signal has stopped it. */
export function serve(options: ServeOptions): Promise<void> {
  return untilStopped((signal) => runBrowserHost(options, [], signal));
}

async function runBrowserHost(
  { port, open, threads, json }: ServeOptions,
  paths: string[],
  signal: AbortSignal,
): Promise<void> {
  const installation = findInstallation();
  const workbench = new Workbench({ installation, threads });
  let host: BrowserHost | undefined;
  try {
    host = await BrowserHost.start({
      workbench,
      pageFolder: installation.pageFolder,
      port,
      commands: paths.length > 0 ? [{ name: 'openPaths', paths }] : [],
    });
    console.error('Cairn is running at this address. Press Ctrl+C to stop it.');
    console.log(json ? JSON.stringify({ url: host.url }) : host.url);
    if (open) await openBrowser(host);
    if (!signal.aborted) await new Promise((stopped) => signal.addEventListener('abort', stopped));
  } finally {
    await workbench.close().finally(() => host?.close());
  }
}

async function openBrowser(host: BrowserHost): Promise<void> {
  if (!hasDisplay() || process.env.BROWSER === 'none') return;
  try {
    const { default: open } = await import('open');
    await open(host.invite());
  } catch {
    console.error('No browser could be opened. Paste the address into one.');
  }
}

async function readablePath(file: string): Promise<string> {
  try {
    await access(file, constants.R_OK);
  } catch (error) {
    throw explainFileError(error, 'read', file);
  }
  return resolve(file);
}
