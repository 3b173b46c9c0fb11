import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { COLLECTING_BYTES } from '../../shared/pool-memory.ts';

const LEAST_MILLISECONDS_BETWEEN = 1500;

/**
 * A shared array is freed only when every thread that has seen it has collected its garbage, and
 * V8 sees no reason to, since the array is no part of any heap. So a large job asks it to.
 */
export class Collector {
  #collect: (() => void) | undefined;
  #collectedAt = 0;

  collectIfDue(): void {
    if (performance.now() - this.#collectedAt < LEAST_MILLISECONDS_BETWEEN) return;
    if (process.memoryUsage.rss() < COLLECTING_BYTES) return;
    // Not sooner: with another flag, V8 refuses all cached code, and threads start slowly.
    if (!this.#collect) {
      setFlagsFromString('--expose-gc');
      this.#collect = runInNewContext('gc') as () => void;
    }
    this.#collect();
    this.#collectedAt = performance.now();
  }
}
