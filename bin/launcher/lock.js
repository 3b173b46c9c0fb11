import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const RENEW_MILLISECONDS = 2_000;

/** A process id can be reused, so a claim also lapses when it is not renewed. */
const LAPSE_MILLISECONDS = 60_000;

/**
 * Does the work while no other process does work under the same folder.
 *
 * A process files a claim, then looks for others; if there is one it withdraws and tries again.
 * Two may both withdraw, but never both go on. A dead process's claim is simply not counted, which
 * avoids the race in taking over a single lock file.
 *
 * @param {string} folder
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withLock(folder, work) {
  const claim = join(folder, String(process.pid));
  mkdirSync(folder, { recursive: true });

  for (let attempt = 1; ; attempt++) {
    writeFileSync(claim, '');
    if (!readdirSync(folder).some((name) => isRival(folder, name))) break;
    rmSync(claim);
    if (attempt === 10) console.error('Waiting for another command to finish setting Cairn up…');
    await sleep(50 + Math.random() * 150);
  }

  const renewal = setInterval(() => writeFileSync(claim, ''), RENEW_MILLISECONDS);
  try {
    await work();
  } finally {
    clearInterval(renewal);
    rmSync(claim, { force: true });
  }
}

/**
 * @param {string} folder
 * @param {string} name
 * @returns {boolean}
 */
function isRival(folder, name) {
  const processId = Number(name);
  if (processId === process.pid) return false;

  const claim = statSync(join(folder, name), { throwIfNoEntry: false });
  if (!claim || Date.now() - claim.mtimeMs > LAPSE_MILLISECONDS) return false;

  try {
    return process.kill(processId, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM';
  }
}
