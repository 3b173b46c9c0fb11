import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNodeScript } from './child.js';

/**
 * Finds the Node that Cairn depends on. The user's may be one on which SQLite's binding crashes.
 *
 * @param {string} root
 * @returns {string | undefined}
 */
export function findOwnNode(root) {
  const executable = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(join(root, 'package.json')).resolve.paths('node') ?? [];
  return folders.map((folder) => join(folder, 'node', 'bin', executable)).find(existsSync);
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
  const node = findOwnNode(root);
  if (!node) throw new Error("Cairn's copy of Node is missing.");

  if (realpathSync(node) === process.execPath) {
    process.argv = [node, script, ...scriptArguments];
    await import(pathToFileURL(script).href);
  } else {
    process.exitCode = await runNodeScript(node, script, scriptArguments);
  }
}
