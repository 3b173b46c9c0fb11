// To prepare a git URL, npm runs `npm install` in a temporary clone, and hands `--global` down to
// it. That install replaces the folder being filled by a link to the clone, which npm then deletes:
// it would report success and leave nothing.
import { copyFileSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { runNpm } from '../bin/launcher/dependencies.js';

/**
 * Puts a folder with the dependencies back in the link's place, for npm to unpack Cairn into.
 * A link to a checkout, as from `npm link`, is left alone.
 *
 * @param {string} root
 * @returns {Promise<void>}
 */
export async function replaceLinkToClone(root) {
  const { npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;
  if (!cache || !prefix || !existsSync(cache)) return;

  const clone = realpathSync(root);
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cairn');
  if (!clone.startsWith(realpathSync(cache) + sep)) return;
  if (!existsSync(folder) || realpathSync(folder) !== clone) return;

  unlinkSync(folder);
  mkdirSync(folder);
  const manifests = ['package.json', 'package-lock.json'];
  for (const file of manifests) copyFileSync(join(clone, file), join(folder, file));
  // The `--include=dev` that npm hands down would win over `--omit`, unless it is replaced.
  await runNpm(folder, 'ci --include=optional --omit=dev --ignore-scripts');
  for (const file of manifests) rmSync(join(folder, file));
}
