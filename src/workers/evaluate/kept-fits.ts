import { deserialize, serialize } from 'node:v8';
import { sharedArray } from '../frame/frame.ts';
import type { Estimator } from '../model/estimator.ts';

// A fold's fits wait in shared memory, and never in a file, until it is known which setting has won.
// V8's own format stores once the trees that the fits of one run share.

/** One for each setting of the run; null for one that failed. */
export function keepFits(estimators: (Estimator | null)[]): Uint8Array {
  const bytes = serialize(estimators);
  const kept = sharedArray(Uint8Array, bytes.length);
  kept.set(bytes);
  return kept;
}

export function takeFit(kept: Uint8Array, place: number): Estimator {
  return (deserialize(Buffer.from(kept)) as Estimator[])[place];
}
