import { uniform } from '../../shared/random.ts';

/** At most `most` of the rows, in order: one drawn from each of so many equal stretches. */
export function sampleRows(rows: Uint32Array, most: number, seed: number): Uint32Array {
  if (rows.length <= most) return rows;
  const sample = new Uint32Array(most);
  for (let index = 0, start = 0; index < most; index++) {
    const end = Math.floor(((index + 1) * rows.length) / most);
    sample[index] = rows[start + Math.floor(uniform(seed, index) * (end - start))];
    start = end;
  }
  return sample;
}
