import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

/** @type {NodeJS.Signals[]} */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs a script in a process that ends when this one does, even if this one is killed outright.
 *
 * @param {string} node
 * @param {string} script
 * @param {string[]} scriptArguments
 * @param {{ cwd?: string, quiet?: boolean }} [options] `quiet` turns its stdout to stderr.
 * @returns {Promise<number>} The exit code.
 */
export function runNodeScript(node, script, scriptArguments, { cwd, quiet = false } = {}) {
  const tether = fileURLToPath(new URL('tether.js', import.meta.url));
  const child = spawn(node, [tether, script, ...scriptArguments], {
    cwd,
    stdio: quiet ? ['ignore', 2, 2, 'ipc'] : [0, 1, 2, 'ipc'],
  });
  return waitForExit(child);
}

/**
 * Passes signals on to a child until it ends.
 *
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>} Its exit code; after a signal, the one a shell would report.
 */
export async function waitForExit(child) {
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => {
    // On Windows the console has told the child already, and `kill` would not let it clean up.
    if (process.platform !== 'win32') child.kill(signal);
  };

  for (const signal of SIGNALS) process.on(signal, forward);
  try {
    return await /** @type {Promise<number>} */ (
      new Promise((resolve, reject) => {
        child.once('error', reject);
        child.once('exit', (code, signal) => {
          resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
        });
      })
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, forward);
  }
}
