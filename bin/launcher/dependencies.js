import { spawn } from 'node:child_process';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { waitForExit } from './child.js';
import { findOwnNode } from './own-node.js';

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages By folder. */

/**
 * Compares the lock file with npm's own record of what it installed, so an install that the user
 * made counts too. npm writes that record last: an interrupted install has none.
 *
 * @param {string} root
 * @returns {boolean}
 */
export function isInstalled(root) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record) || !findOwnNode(root)) return false;

  const installed = readPackages(record);
  const wanted = Object.entries(readPackages(join(root, 'package-lock.json')));
  return wanted.every(([folder, { version, optional }]) => {
    if (folder in installed) return installed[folder].version === version;
    return folder === '' || optional === true;
  });
}

/**
 * Runs no install script but the one that fetches Node. Left to itself, npm 10 would call node-gyp
 * for better-sqlite3, which needs Python and a compiler only to find that the binary is there.
 *
 * @param {string} root
 * @returns {Promise<void>}
 */
export async function installDependencies(root) {
  // An npm script runs on the Node in node_modules, which Windows can move but not delete.
  if (process.platform === 'win32' && process.execPath.startsWith(modulesPrefix(root))) {
    renameSync(process.execPath, join(root, '.cache', 'replaced-node.exe'));
  }
  await runNpm(root, 'ci --include=dev --include=optional --ignore-scripts');
  await runNpm(root, 'rebuild node --ignore-scripts=false');
}

/**
 * @param {string} root
 * @param {string} command
 * @returns {Promise<void>}
 */
export async function runNpm(root, command) {
  // npm must not itself run on the Node that it is replacing.
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(modulesPrefix(root)))
    .join(delimiter);
  // An npm that is packing or installing Cairn hands its own flags down, and these do not apply.
  const here = '--global=false --location=project --dry-run=false';
  const words = `${command} ${here} --no-audit --no-fund --loglevel=error`;

  /** @type {import('node:child_process').SpawnOptions} */
  const options = { cwd: root, env: { ...process.env, PATH: path }, stdio: ['ignore', 2, 2] };
  // On Windows npm is a batch file, which only a shell can run.
  const child =
    process.platform === 'win32'
      ? spawn(`npm ${words}`, { ...options, shell: true })
      : spawn('npm', words.split(' '), options);

  if ((await waitForExit(child)) !== 0) throw new Error(`"npm ${command}" failed.`);
}

/**
 * @param {string} root
 * @returns {string}
 */
function modulesPrefix(root) {
  return join(root, 'node_modules') + sep;
}

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function readPackages(lockFile) {
  /** @type {unknown} */
  const lock = JSON.parse(readFileSync(lockFile, 'utf8'));
  return /** @type {{ packages: Packages }} */ (lock).packages;
}
