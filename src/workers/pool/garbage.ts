import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { COLLECTING_BYTES } from '../../shared/pool-memory.ts';

/** A collection takes some milliseconds, so two are at least this far apart. */
const LEAST_MILLISECONDS_BETWEEN = 300;

let collectedAt = 0;
let collect: (() => void) | undefined;

/** Only when it is needed: with another flag, V8 refuses all cached code. */
function exposeCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}

/**
 * Call after letting go of arrays that may be large. Left to itself, V8 would keep them long, and
 * those that are shared for ever. It does nothing in a small process.
 */
export function collectGarbage(): void {
  if (performance.now() - collectedAt < LEAST_MILLISECONDS_BETWEEN) return;
  if (process.memoryUsage.rss() > COLLECTING_BYTES) (collect ??= exposeCollector())();
  collectedAt = performance.now();
}
