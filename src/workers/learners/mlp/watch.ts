import { rowRange } from '../../frame/feature.ts';
import type { Examples } from './examples.ts';
import type { Network } from './network.ts';
import { shuffle } from './start.ts';

const MOST_WATCHED = 20_000;
/** Fewer rows than this would stop a fit by chance. */
const FEWEST_WATCHED = 5;

export interface Division {
  learned: Uint32Array;
  /** The examples whose loss is followed. */
  watched: Uint32Array;
  /** Whether none of them is learned from, so that they can say when to stop. */
  isHeldOut: boolean;
}

/** Sets aside the same share of each class, rounded down, so that no class loses its only row. */
export function divide(
  examples: Examples,
  count: number,
  share: number,
  classes: number,
  seed: number,
): Division {
  const all = rowRange(0, count);
  shuffle(all, seed);
  const rate = Math.min(share, MOST_WATCHED / count);
  const met = new Float64Array(Math.max(1, classes));
  const isAside = new Uint8Array(count);
  for (const example of all) {
    const before = met[classes > 0 ? examples.targetOf(example) : 0]++;
    isAside[example] = Math.floor((before + 1) * rate) - Math.floor(before * rate);
  }
  const watched = all.filter((example) => isAside[example] === 1).sort();
  if (watched.length < FEWEST_WATCHED) {
    return { learned: all, watched: all.slice(0, MOST_WATCHED / 10), isHeldOut: false };
  }
  return { learned: all.filter((example) => isAside[example] === 0), watched, isHeldOut: true };
}

export interface Reading {
  /** The weighted mean of the squared error, or of the log loss. */
  loss: number;
  /** Every example has the very same first output. */
  isFlat: boolean;
}

export function takeReading(
  network: Network,
  examples: Examples,
  watched: Uint32Array,
  classes: number,
): Reading {
  let [sum, mass] = [0, 0];
  let [least, most] = [Infinity, -Infinity];
  network.score(watched, (scores, start, at) => {
    const target = examples.targetOf(watched[at]);
    const weight = examples.weightOf(watched[at]);
    const loss =
      classes > 0
        ? logSum(scores, start, classes) - scores[start + target]
        : (scores[start] - target) ** 2;
    sum += weight * loss;
    mass += weight;
    least = Math.min(least, scores[start]);
    most = Math.max(most, scores[start]);
  });
  return { loss: sum / mass, isFlat: least === most };
}

function logSum(scores: Float32Array, start: number, classes: number): number {
  let highest = -Infinity;
  for (let k = 0; k < classes; k++) highest = Math.max(highest, scores[start + k]);
  let sum = 0;
  for (let k = 0; k < classes; k++) sum += Math.exp(scores[start + k] - highest);
  return highest + Math.log(sum);
}
