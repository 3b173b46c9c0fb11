import { barOf, type Statistics, widthFor } from '../../shared/column-statistics.ts';
import type { MeasuredNumbers } from './measures.ts';

const COMMONEST_PER_CHUNK = 64;

export function describeNumbers(numbers: MeasuredNumbers): Statistics {
  const { scope, kernels, values, present, finite, min, max, scaledSum, decimals } = numbers;
  if (finite === 0) return { present };

  const width = widthFor(min, max);
  const first = barOf(min, width);
  const bars = scope.array(Int32Array, barOf(max, width) - first + 1);
  // A width is a power of two, so multiplying by its inverse is `barOf` without the division.
  if (bars.length === 1) bars[0] = finite;
  else kernels.countBars(values.byteOffset, values.length, 1 / width, first, bars.byteOffset);
  const spread = { finite, min, max, scaledSum, whole: decimals === 0, counts: Array.from(bars) };
  return { present, spread };
}

/** `counts` is by dictionary entry. Only the commonest entries are asked for their text. */
export function describeText(counts: Int32Array, textOf: (entry: number) => string): Statistics {
  const leaders: number[] = [];
  let present = 0;
  for (let entry = 0; entry < counts.length; entry++) {
    const count = counts[entry];
    present += count;
    let place = leaders.length;
    while (place > 0 && counts[leaders[place - 1]] < count) place--;
    if (place === COMMONEST_PER_CHUNK) continue;
    leaders.splice(place, 0, entry);
    if (leaders.length > COMMONEST_PER_CHUNK) leaders.pop();
  }
  return { present, commonest: leaders.map((entry) => [textOf(entry), counts[entry]]) };
}
