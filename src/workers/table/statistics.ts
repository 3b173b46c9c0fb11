import { barOf, type Statistics, SUM_SCALE, widthFor } from '../../shared/column-statistics.ts';

const COMMONEST_PER_CHUNK = 64;

export function describeNumbers(values: Float64Array): Statistics {
  const totals = Float64Array.of(0, 0, Infinity, -Infinity, 0);
  addUp(values, totals);
  const [present, finite, min, max, scaledSum] = totals;
  if (finite === 0) return { present };

  const width = widthFor(min, max);
  const first = barOf(min, width);
  const counts = new Int32Array(barOf(max, width) - first + 1);
  if (counts.length === 1) counts[0] = finite;
  else countBars(values, 1 / width, first, counts);
  const whole = areWhole(values);
  return { present, spread: { finite, min, max, scaledSum, whole, counts: Array.from(counts) } };
}

/** `totals` holds the counts of present and finite values, their extremes, and their scaled sum. */
function addUp(values: Float64Array, totals: Float64Array): void {
  const scale = SUM_SCALE;
  let present = 0;
  let finite = 0;
  let min = totals[2];
  let max = totals[3];
  let scaledSum = totals[4];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value !== value) continue;
    present++;
    if (value - value !== 0) continue;
    finite++;
    if (value < min) min = value;
    if (value > max) max = value;
    scaledSum += value * scale;
  }
  totals[0] = present;
  totals[1] = finite;
  totals[2] = min;
  totals[3] = max;
  totals[4] = scaledSum;
}

function areWhole(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Math.floor(values[i]) < values[i]) return false;
  return true;
}

/** A width is a power of two, so multiplying by its inverse is `barOf` without the division. */
function countBars(values: Float64Array, perUnit: number, first: number, counts: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value === 0) counts[(Math.floor(value * perUnit) - first) | 0]++;
  }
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
