import type { Levels } from './sample.ts';

/** The share of rows, the worst, that a fit is not judged on: real tables have slips. */
export const TRIMMED = 0.03;

export function meanOf(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

export function medianOf(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}

/** Pearson's r over the rows that have both, or 0 if there is none. */
export function correlation(first: Float64Array, second: Float64Array): number {
  let [count, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  let [xOrigin, yOrigin] = [0, 0];
  for (let i = 0; i < first.length; i++) {
    if (Number.isNaN(first[i] + second[i])) continue;
    if (count++ === 0) [xOrigin, yOrigin] = [first[i], second[i]];
    const a = first[i] - xOrigin;
    const b = second[i] - yOrigin;
    x += a;
    y += b;
    xx += a * a;
    xy += a * b;
    yy += b * b;
  }
  const r = (count * xy - x * y) / Math.sqrt(count * xx - x * x) / Math.sqrt(count * yy - y * y);
  return Number.isFinite(r) ? r : 0;
}

/** How many of the sorted values are below `value`, or with `orEqual`, not above it. */
function countBelow(sorted: Float64Array, value: number, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Equal values share their mean rank. None may be missing. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  return values.map(
    (value) => (countBelow(sorted, value, false) + countBelow(sorted, value, true)) / 2,
  );
}

/** The places of the values, from the least value up. None may be missing. */
export function orderOf(values: Float64Array): Uint32Array {
  const sorted = values.toSorted();
  const taken = new Uint32Array(values.length);
  const order = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const first = countBelow(sorted, values[i], false);
    order[first + taken[first]++] = i;
  }
  return order;
}

/** The size of error that all but the worst rows stay within. */
export function trimmingEdge(errors: Float64Array): number {
  return errors.map(Math.abs).sort()[Math.ceil(errors.length * (1 - TRIMMED)) - 1];
}

/** The errors' share of the target's variance, both without the worst rows. */
export function unexplained(target: Float64Array, errors: Float64Array): number {
  const edge = trimmingEdge(errors);
  const kept = target.filter((_, i) => Math.abs(errors[i]) <= edge);
  const mean = meanOf(kept);
  let [squares, spread, sizes, deviations] = [0, 0, 0, 0];
  for (let i = 0; i < target.length; i++) {
    if (!(Math.abs(errors[i]) <= edge)) continue;
    squares += errors[i] ** 2;
    spread += (target[i] - mean) ** 2;
    sizes += Math.abs(errors[i]);
    deviations += Math.abs(target[i] - mean);
  }
  if (kept.every((value) => value === kept[0])) return 1;
  // A few huge values can make up the variance, so the errors must be small in plain size too.
  return Math.min(1, Math.max(squares / spread, (sizes / deviations) ** 2));
}

export function sizesOf({ codes, count }: Levels): Float64Array {
  const sizes = new Float64Array(count);
  for (let i = 0; i < codes.length; i++) sizes[codes[i]]++;
  return sizes;
}

/** The chance that two rows differ in level. */
export function diversity(levels: Levels): number {
  const [sizes, rows] = [sizesOf(levels), levels.codes.length];
  return 1 - sizes.reduce((sum, size) => sum + (size / rows) ** 2, 0);
}

/** The logarithm of the number of ways to deal these levels to the rows, roughly. */
export function information(levels: Levels): number {
  const [sizes, rows] = [sizesOf(levels), levels.codes.length];
  return sizes.reduce((sum, size) => sum + (size && size * Math.log(rows / size)), 0);
}

/** Each row's error when the mean of the other rows of its level predicts it. */
export function errorsByLevel({ codes, count }: Levels, target: Float64Array): Float64Array {
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < codes.length; i++) {
    sums[codes[i]] += target[i];
    sizes[codes[i]]++;
  }
  const mean = meanOf(target);
  return target.map((value, i) => {
    const others = sizes[codes[i]] - 1;
    return value - (others > 0 ? (sums[codes[i]] - value) / others : mean);
  });
}

/** Of the rows that share their level with another: how many, and how many lack its usual class. */
export function missesByLevel(levels: Levels, classes: Levels): { rows: number; misses: number } {
  const counts = new Map<number, number>();
  const [sizes, leaders] = [new Uint32Array(levels.count), new Uint32Array(levels.count)];
  for (let i = 0; i < levels.codes.length; i++) {
    const level = levels.codes[i];
    const key = level * classes.count + classes.codes[i];
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    sizes[level]++;
    if (count > leaders[level]) leaders[level] = count;
  }
  let [rows, misses] = [0, 0];
  for (let level = 0; level < levels.count; level++) {
    if (sizes[level] < 2) continue;
    rows += sizes[level];
    misses += sizes[level] - leaders[level];
  }
  return { rows, misses };
}

/** The fewest rows that are wrong when each class gets one stretch of the values. */
export function missesByCuts(
  values: Float64Array,
  { codes, count }: Levels,
  order = orderOf(values),
): number {
  const [places, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let place = 0; place < order.length; place++) {
    places[codes[order[place]]] += place;
    sizes[codes[order[place]]]++;
  }
  const sequence = [...sizes.keys()].sort((a, b) => places[a] / sizes[a] - places[b] / sizes[b]);
  // `hits[k]` is the most rows so far that can be right, with the latest in the kth stretch.
  const hits = new Float64Array(count);
  const tied = new Float64Array(count);
  for (let place = 0; place < order.length; place++) {
    tied[codes[order[place]]]++;
    if (place + 1 < order.length && values[order[place + 1]] === values[order[place]]) continue;
    for (let k = 0, best = 0; k < count; k++) {
      if (hits[k] > best) best = hits[k];
      hits[k] = best + tied[sequence[k]];
      tied[sequence[k]] = 0;
    }
  }
  return order.length - Math.max(...hits);
}
