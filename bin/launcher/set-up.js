import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runNodeScript } from './child.js';
import { clearCompileCache } from './compile-cache.js';
import { installDependencies, isInstalled } from './dependencies.js';
import { withLock } from './lock.js';
import { chooseNode, findOwnNode } from './own-node.js';
import { forgetBuild, recordBuild, staleParts } from './staleness.js';

/**
 * Installs and builds whatever is out of date. All that it says goes to stderr, because stdout
 * belongs to the command that follows.
 *
 * @param {string} root
 * @returns {Promise<boolean>} False if it failed; it has then said why and set the exit code.
 */
export async function setUp(root) {
  try {
    if (isCheckout(root) && (!isInstalled(root) || staleParts(root).length > 0)) {
      await withLock(join(root, '.cache', 'set-up-lock'), () => installAndBuild(root));
    }
    chooseNode(root);
    return true;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    console.error(`Cairn could not be set up. ${reason}`);
    process.exitCode = 1;
    return false;
  }
}

/**
 * npm leaves the lock file out of a package, which comes built and with its dependencies.
 *
 * @param {string} root
 * @returns {boolean}
 */
function isCheckout(root) {
  return existsSync(join(root, 'package-lock.json'));
}

/**
 * Looks afresh at what is needed: another command may have done it while this one waited.
 *
 * @param {string} root
 * @returns {Promise<void>}
 */
async function installAndBuild(root) {
  if (!isInstalled(root)) {
    console.error("Installing Cairn's dependencies…");
    await installDependencies(root);
  }

  const node = findOwnNode(root);
  const parts = staleParts(root);
  if (!node || parts.length === 0) return;

  console.error('Building Cairn…');
  clearCompileCache(root);
  for (const part of parts) {
    forgetBuild(root, part);
    const script = join(root, 'scripts', 'build.ts');
    const exitCode = await runNodeScript(node, script, [part.name], { cwd: root, quiet: true });
    if (exitCode !== 0) throw new Error(`The build stopped at its "${part.name}" part.`);
    recordBuild(root, part);
  }
}
