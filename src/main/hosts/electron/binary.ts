// Runs under plain Node, where importing `electron` would start a download that cannot be stopped.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** The message completes "Electron cannot start (…)". */
export class ElectronUnavailable extends Error {
  override readonly name = 'ElectronUnavailable';
}

/** How long a download may go without a new byte. Its total time has no limit. */
export interface Patience {
  firstByteSeconds: number;
  nextByteSeconds: number;
}

const PATIENCE: Patience = { firstByteSeconds: 6, nextByteSeconds: 15 };
const CHECKS_PER_SECOND = 4;

/** Gives the path of Electron's binary if it is there. Never downloads. */
export function findElectron(root: string): string | null {
  const folder = findPackage(root);
  const pathFile = folder && join(folder, 'path.txt');
  const name = pathFile && existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : null;

  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return join(override, name ?? 'electron');

  const binary = folder && name && join(folder, 'dist', name);
  return binary && existsSync(binary) ? binary : null;
}

/** Gives the path of Electron's binary, downloading it on first use. */
export async function obtainElectron(
  root: string,
  signal: AbortSignal,
  patience = PATIENCE,
): Promise<string> {
  const present = findElectron(root);
  if (present) return present;

  const folder = findPackage(root);
  if (!folder) throw new ElectronUnavailable('it is not installed');

  const downloads = await mkdtemp(join(tmpdir(), 'cairn-electron-'));
  try {
    await runInstaller(folder, downloads, signal, patience);
  } finally {
    await rm(downloads, { recursive: true, force: true, maxRetries: 3 });
  }

  const fetched = findElectron(root);
  if (!fetched) throw new ElectronUnavailable('it could not be downloaded');
  return fetched;
}

/** Installed in another project, Cairn may find that project's Electron, of some other version. */
function findPackage(root: string): string | null {
  const load = createRequire(join(root, 'package.json'));
  const majorOf = (version: string): string | undefined => /\d+/.exec(version)?.[0];
  try {
    const own = load('./package.json') as { devDependencies: { electron: string } };
    const found = load('electron/package.json') as { version: string };
    if (majorOf(own.devDependencies.electron) !== majorOf(found.version)) return null;
    return dirname(load.resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/**
 * Runs `install-electron`, which has no time limit and reports no progress. It is given a
 * temporary folder of its own, where the growing download can be watched.
 */
async function runInstaller(
  folder: string,
  downloads: string,
  signal: AbortSignal,
  patience: Patience,
): Promise<void> {
  const temporary = { TMPDIR: downloads, TEMP: downloads, TMP: downloads };
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { NODE_USE_ENV_PROXY: '1', ...process.env, ...temporary },
    stdio: 'ignore',
  });

  const countBytes = (): number => bytesUnder(downloads) + bytesUnder(join(folder, 'dist'));
  let bytes = countBytes();
  let hasBegun = false;
  let idleChecks = 0;

  const watch = setInterval(() => {
    const before = bytes;
    bytes = countBytes();
    idleChecks = bytes === before ? idleChecks + 1 : 0;
    if (!hasBegun && bytes !== before) {
      hasBegun = true;
      console.error('Downloading Electron, once only. "cairn serve" works without it.');
    }
    const limit = hasBegun ? patience.nextByteSeconds : patience.firstByteSeconds;
    if (signal.aborted || idleChecks > limit * CHECKS_PER_SECOND) installer.kill();
  }, 1000 / CHECKS_PER_SECOND);

  try {
    await once(installer, 'exit');
  } finally {
    clearInterval(watch);
  }
  if (installer.killed) throw new ElectronUnavailable('its download got no answer');
}

function bytesUnder(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  } catch {
    // The folder is not there yet, or the installer has just moved a file.
    return 0;
  }
}
