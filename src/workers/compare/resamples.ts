import { uniform } from '../../shared/random.ts';
import { MOST_SUMS, type Tally } from './tallies.ts';

/** For each resample, how many times it has drawn each unit. */
export type Resamples = Uint8Array[];

const SEED = 2;
const MOST_KEPT = 4;

const kept = new Map<string, Resamples>();

/** They depend only on the two counts, so that the same predictions always get the same verdict. */
export function drawResamples(units: number, count: number): Resamples {
  const key = `${units} ${count}`;
  if (!kept.has(key)) {
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(key, draw(units, count));
  }
  return kept.get(key)!;
}

function draw(units: number, count: number): Resamples {
  return Array.from({ length: count }, (_, resample) => {
    const times = new Uint8Array(units);
    for (let i = 0; i < units; i++) {
      times[Math.floor(uniform(SEED, resample * units + i) * units)]++;
    }
    return times;
  });
}

const totals = new Float64Array(MOST_SUMS);

/** The score where each unit counts so many times. */
export function rescore({ size, sums, finish }: Tally, times: Uint8Array): number {
  for (let k = 0; k < size; k += 2) {
    // Two sums a pass. Of an odd number, the last is made twice.
    const next = Math.min(k + 1, size - 1);
    let a = 0;
    let b = 0;
    for (let unit = 0, at = 0; unit < times.length; unit++, at += size) {
      a += times[unit] * sums[at + k];
      b += times[unit] * sums[at + next];
    }
    totals[k] = a;
    totals[next] = b;
  }
  return finish(totals);
}

export function replicate(tallied: Tally, resamples: Resamples): Float64Array {
  const scores = new Float64Array(resamples.length);
  for (let at = 0; at < scores.length; at++) scores[at] = rescore(tallied, resamples[at]);
  return scores;
}

/** Of values in ascending order. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = Math.min(Math.max(share * (sorted.length + 1) - 1, 0), sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}
