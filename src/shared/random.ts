const GOLDEN = 0x9e3779b9;

/**
 * The `index`th 32-bit number of the stream that `seed` names (MurmurHash3's finaliser). It keeps
 * no state, so a row or a node draws the same number on any thread and in any order.
 */
export function mix(seed: number, index: number): number {
  let hash = (seed + Math.imul(index, GOLDEN)) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** From 0 up to, but not including, 1. */
export function uniform(seed: number, index: number): number {
  return mix(seed, index) / 2 ** 32;
}

/** A new purpose goes last, so that the others keep their streams. */
const PURPOSES = [
  'split',
  'bins',
  'rows',
  'features',
  'scoring',
  'encoding',
  'folds',
  'search',
  'stack',
  'stopping',
  'weights',
] as const;

/** Each use of an experiment's seed has a stream of its own. */
export function seedFor(purpose: (typeof PURPOSES)[number], seed: number): number {
  return mix(mix(seed, 0), PURPOSES.indexOf(purpose) + 1);
}
