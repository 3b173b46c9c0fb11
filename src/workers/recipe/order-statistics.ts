import type { Feature } from '../frame/feature.ts';
import { uniform } from '../../shared/random.ts';

/** The rows' values that are not missing, at the start of `buffer`, which has room for all. */
export function presentValues(
  feature: Feature,
  rows: Uint32Array,
  buffer: Float64Array,
): Float64Array {
  feature.read(rows, buffer);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(buffer[i])) buffer[count++] = buffer[i];
  return buffer.subarray(0, count);
}

/** The value that would be at `rank` if they were sorted. None before it is then larger. */
export function selectRank(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  for (let round = 0; low < high; round++) {
    const pivot = values[low + Math.floor(uniform(rank, round) * (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else break;
  }
  return values[rank];
}

/** Interpolated as in NumPy and pandas. The values, of which there are some, are reordered. */
export function quantile(values: Float64Array, share: number): number {
  const position = share * (values.length - 1);
  const rank = Math.floor(position);
  const below = selectRank(values, rank);
  let above = values[values.length - 1];
  for (let i = rank + 1; i < values.length; i++) if (values[i] < above) above = values[i];
  const weight = position - rank;
  const gap = above - below;
  return Number.isFinite(gap) ? below + weight * gap : (1 - weight) * below + weight * above;
}

/** The least of the commonest values. The values, of which there are some, are sorted. */
export function commonestValue(values: Float64Array): number {
  values.sort();
  let best = 0;
  let longest = 0;
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && values[end] === values[start]) end++;
    if (end - start <= longest) continue;
    best = start;
    longest = end - start;
  }
  return values[best];
}
