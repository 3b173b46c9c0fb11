import { rmSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';

/**
 * @param {string} root
 * @returns {string}
 */
function folderOf(root) {
  return join(root, '.cache', 'compiled');
}

/**
 * Has V8 keep the code that it compiles, for this process and for the threads and processes that
 * it starts. Node does without if the folder cannot be written.
 *
 * @param {string} root
 * @returns {void}
 */
export function useCompileCache(root) {
  process.env.NODE_COMPILE_CACHE ??= folderOf(root);
  // Node 20 has no such function, and only starts Cairn's own Node.
  module.enableCompileCache?.();
}

/**
 * Entries go by file name, and each build gives its files new ones.
 *
 * @param {string} root
 * @returns {void}
 */
export function clearCompileCache(root) {
  rmSync(folderOf(root), { recursive: true, force: true, maxRetries: 3 });
}
