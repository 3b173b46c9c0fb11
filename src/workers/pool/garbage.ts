import { COLLECTING_BYTES } from '../../shared/pool-memory.ts';

/** A collection takes some milliseconds, so two are at least this far apart. */
const LEAST_MILLISECONDS_BETWEEN = 300;

let collectedAt = 0;

/**
 * Call after letting go of arrays that may be large. Left to itself, V8 would keep them long, and
 * those that are shared for ever. It does nothing in a small process.
 */
export function collectGarbage(): void {
  if (performance.now() - collectedAt < LEAST_MILLISECONDS_BETWEEN) return;
  if (process.memoryUsage.rss() > COLLECTING_BYTES) globalThis.gc?.();
  collectedAt = performance.now();
}
