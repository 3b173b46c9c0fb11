import { probabilityOf } from '../frame/goal.ts';
import type { Scorable } from './tallies.ts';

/**
 * DeLong's placements, of one class against the rest: for each row, the share of the other side's
 * rows that it is in order with. A tie counts half.
 */
export function placementsOf({ actual, predicted, classes }: Scorable, code: number): Float64Array {
  const rows = actual.length;
  // Each row's position takes the place of its probability's last bits, so that one native sort
  // orders both. Probabilities that agree to about ten digits then tie.
  const mask = 2 ** Math.ceil(Math.log2(rows)) - 1;
  const sorted = new Float64Array(rows);
  const words = new Int32Array(sorted.buffer);
  let inside = 0;
  for (let i = 0; i < rows; i++) {
    sorted[i] = Math.abs(probabilityOf(predicted, i, classes, code));
    words[2 * i] = (words[2 * i] & ~mask) | i;
    if (actual[i] === code) inside++;
  }
  // Numbers that are not negative sort as their bits do, and whole numbers sort faster.
  new BigUint64Array(sorted.buffer).sort();

  const isTied = (a: number, b: number): boolean =>
    words[2 * a + 1] === words[2 * b + 1] && ((words[2 * a] ^ words[2 * b]) & ~mask) === 0;
  const placements = new Float64Array(rows);
  for (let start = 0, end = 0, insideBelow = 0; start < rows; start = end) {
    let insideHere = 0;
    for (; end < rows && isTied(start, end); end++) {
      if (actual[words[2 * end] & mask] === code) insideHere++;
    }
    const ofInside = (start - insideBelow + (end - start - insideHere) / 2) / (rows - inside);
    const ofOutside = 1 - (insideBelow + insideHere / 2) / inside;
    for (let at = start; at < end; at++) {
      const row = words[2 * at] & mask;
      placements[row] = actual[row] === code ? ofInside : ofOutside;
    }
    insideBelow += insideHere;
  }
  return placements;
}
