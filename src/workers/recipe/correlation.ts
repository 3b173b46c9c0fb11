/** Correlates one column after another with the same target, over the rows that have a value. */
export type Correlator = (values: Float64Array) => number;

/**
 * Pearson's r over the pairs whose first is not missing: 0 if either side is constant, and NaN if
 * the squares overflow. Means are taken about the first pair, so that a constant is found exactly.
 */
function pearson(xs: Float64Array, ys: Float64Array): number {
  const first = xs.findIndex((x) => !Number.isNaN(x));
  if (first < 0) return 0;
  let count = 0;
  let sumX = 0;
  let sumY = 0;
  for (let i = first; i < xs.length; i++) {
    if (Number.isNaN(xs[i])) continue;
    count++;
    sumX += xs[i] - xs[first];
    sumY += ys[i] - ys[first];
  }
  const meanX = xs[first] + sumX / count;
  const meanY = ys[first] + sumY / count;
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (let i = first; i < xs.length; i++) {
    if (Number.isNaN(xs[i])) continue;
    const x = xs[i] - meanX;
    const y = ys[i] - meanY;
    xx += x * x;
    yy += y * y;
    xy += x * y;
  }
  if (!Number.isFinite(xx + yy)) return NaN;
  return xx > 0 && yy > 0 ? xy / Math.sqrt(xx) / Math.sqrt(yy) : 0;
}

export function pearsonWith(target: Float64Array): Correlator {
  return (values) => pearson(values, target);
}

/** The target is sorted once. A column with gaps has it ranked again among the rows that remain. */
export function spearmanWith(target: Float64Array): Correlator {
  const byTarget = orderOf(target);
  const targetRanks = ranksOf(target, byTarget);
  return (values) => {
    const order = orderOf(values);
    const others =
      order.length === values.length ? targetRanks : ranksOf(target, present(byTarget, values));
    return pearson(ranksOf(values, order), others);
  };
}

function present(places: Uint32Array, values: Float64Array): Uint32Array {
  const kept = new Uint32Array(places.length);
  let count = 0;
  for (let i = 0; i < places.length; i++) {
    if (!Number.isNaN(values[places[i]])) kept[count++] = places[i];
  }
  return kept.subarray(0, count);
}

/** Ties share their mean rank. A place that is not in `order` gets NaN. */
function ranksOf(values: Float64Array, order: Uint32Array): Float64Array {
  const ranks = new Float64Array(values.length).fill(NaN);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const value = values[order[start]];
    while (end < order.length && values[order[end]] === value) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end + 1) / 2;
  }
  return ranks;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/** The places of the values that are not missing, in ascending order of value: a radix sort. */
function orderOf(values: Float64Array): Uint32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const all = new Uint32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) all[count++] = i;
  let [order, nextOrder] = [all.subarray(0, count), new Uint32Array(count)];
  let [keys, nextKeys] = [new Int32Array(count), new Int32Array(count)];
  const starts = new Uint32Array(DIGIT_MASK + 2);

  for (const half of [0, 1]) {
    // Doubles order as unsigned integers once the sign is flipped, and with it all of a negative.
    for (let i = 0; i < count; i++) {
      const at = 2 * order[i];
      keys[i] = words[at + half] ^ ((words[at + 1] >> 31) | (half << 31));
    }
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = 0; i < count; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
      if (starts.includes(count)) continue;
      for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
      for (let i = 0; i < count; i++) {
        const to = starts[(keys[i] >>> shift) & DIGIT_MASK]++;
        nextOrder[to] = order[i];
        nextKeys[to] = keys[i];
      }
      [order, nextOrder, keys, nextKeys] = [nextOrder, order, nextKeys, keys];
    }
  }
  return order;
}
