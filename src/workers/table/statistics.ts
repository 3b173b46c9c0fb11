import { barOf, type Statistics, SUM_SCALE, widthFor } from '../../shared/column-statistics.ts';

const COMMONEST_PER_CHUNK = 64;

export function describeNumbers(values: Float64Array): Statistics {
  let infinite = 0;
  let finite = 0;
  let min = Infinity;
  let max = -Infinity;
  let scaledSum = 0;
  let whole = true;
  const scale = SUM_SCALE;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value !== 0) {
      if (value === value) infinite++;
      continue;
    }
    finite++;
    if (value < min) min = value;
    if (value > max) max = value;
    if (whole && Math.floor(value) !== value) whole = false;
    scaledSum += value * scale;
  }
  const present = finite + infinite;
  if (finite === 0) return { present };
  const counts = min === max ? [finite] : countBars(values, min, max);
  return { present, spread: { finite, min, max, scaledSum, whole, counts } };
}

function countBars(values: Float64Array, min: number, max: number): number[] {
  const width = widthFor(min, max);
  const first = barOf(min, width);
  const counts = new Int32Array(barOf(max, width) - first + 1);
  // The width is a power of two, so this is `barOf` without a division.
  const perUnit = 1 / width;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value === 0) counts[(Math.floor(value * perUnit) - first) | 0]++;
  }
  return Array.from(counts);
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
