import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNodeScript } from './child.js';

const OLDEST_NODE = 24;

/**
 * Finds the Node that Cairn depends on. The user's may be one on which SQLite's binding crashes,
 * and so may that of any `node` package but the nearest.
 *
 * @param {string} root
 * @returns {string | undefined}
 */
export function findOwnNode(root) {
  const executable = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(join(root, 'package.json')).resolve.paths('node') ?? [];
  const nearest = folders.map((folder) => join(folder, 'node')).find(existsSync);
  const node = nearest && join(nearest, 'bin', executable);
  return node && existsSync(node) ? node : undefined;
}

/**
 * Cairn's own Node; or, where npm ran no install script to fetch it, this one if it is as new.
 *
 * @param {string} root
 * @returns {string}
 */
export function chooseNode(root) {
  const node = findOwnNode(root);
  if (node) return node;
  if (parseInt(process.versions.node) >= OLDEST_NODE) return process.execPath;
  throw new Error(
    `It needs Node ${OLDEST_NODE}, and npm has not run the install script that fetches it. ` +
      `Run "npm rebuild node --ignore-scripts=false" in ${installedUnder(root)}, ` +
      `or use Node ${OLDEST_NODE} or later.`,
  );
}

/**
 * The folder whose `node_modules` has Cairn's dependencies: its own, or a project's.
 *
 * @param {string} root
 * @returns {string}
 */
function installedUnder(root) {
  return existsSync(join(root, 'node_modules', 'node')) ? resolve(root) : resolve(root, '..', '..');
}

/**
 * Runs a script on Cairn's own Node, and takes its exit code. Under an npm script this process is
 * that Node already, which saves starting a second one.
 *
 * @param {string} root
 * @param {string} script
 * @param {string[]} scriptArguments
 * @returns {Promise<void>}
 */
export async function runOnOwnNode(root, script, scriptArguments) {
  const node = chooseNode(root);
  if (realpathSync(node) === process.execPath) {
    process.argv = [node, script, ...scriptArguments];
    await import(pathToFileURL(script).href);
  } else {
    process.exitCode = await runNodeScript(node, script, scriptArguments);
  }
}
