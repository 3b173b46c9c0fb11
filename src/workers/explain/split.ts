import { shuffled } from './sample.ts';

/** Some outputs for one row, each as a base value and a contribution of each input. */
export interface Split {
  base: Float64Array;
  /** An input's are side by side. */
  contributions: Float64Array;
}

const MOST_ORDER_PAIRS = 32;
const MOST_CARRIED_VALUES = 2 ** 21;
/** Where contributions cancel, an output is moved by this much of their size, to find its slope. */
const LEAST_MOVE = 1e-9;

export function weightedSum(splits: readonly Split[], weights: readonly number[]): Split {
  const add = (part: keyof Split): Float64Array =>
    splits[0][part].map((_, i) =>
      splits.reduce((sum, split, place) => sum + weights[place] * split[part][i], 0),
    );
  return { base: add('base'), contributions: add('contributions') };
}

export function meanOf(splits: readonly Split[]): Split {
  const weights = splits.map(() => 1 / splits.length);
  return weightedSum(splits, weights);
}

/** The outputs of several splits of one row, as one. */
export function sideBySide(splits: readonly Split[]): Split {
  const width = splits[0].base.length;
  const all = width * splits.length;
  const join = (part: keyof Split): Float64Array => {
    const joined = new Float64Array(splits[0][part].length * splits.length);
    splits.forEach((split, place) =>
      split[part].forEach((value, i) => {
        joined[Math.floor(i / width) * all + place * width + (i % width)] = value;
      }),
    );
    return joined;
  };
  return { base: join('base'), contributions: join('contributions') };
}

/**
 * Takes a split through a function of its outputs, so that it adds up on the other side too. Each
 * contribution is multiplied by the function's slope between the base and the row. With several
 * outputs, that is the mean slope as they are moved one at a time, in random orders.
 * `apply` is given many points, with a point's outputs side by side.
 */
export function carry(
  { base, contributions }: Split,
  apply: (points: Float64Array) => Float64Array,
): Split {
  const outputs = base.length;
  const sums = new Float64Array(outputs);
  const sizes = base.map(Math.abs);
  contributions.forEach((value, i) => {
    sums[i % outputs] += value;
    sizes[i % outputs] += Math.abs(value);
  });
  const moves = sums.map((sum, k) =>
    Math.abs(sum) > LEAST_MOVE * sizes[k] ? sum : LEAST_MOVE * sizes[k],
  );

  const pairs = Math.min(MOST_ORDER_PAIRS, Math.ceil(MOST_CARRIED_VALUES / outputs ** 2));
  const orders = Array.from({ length: outputs > 1 ? pairs : 1 }, (_, pair) =>
    shuffled(outputs, pair),
  ).flatMap((order) => [order, order.toReversed()]);
  const points = new Float64Array((1 + orders.length * outputs) * outputs);
  points.set(base);
  orders.forEach((order, index) => {
    const point = base.slice();
    order.forEach((k, step) => {
      point[k] += moves[k];
      points.set(point, (1 + index * outputs + step) * outputs);
    });
  });
  const results = apply(points);
  const width = results.length / (1 + orders.length * outputs);

  const slopes = new Float64Array(outputs * width);
  orders.forEach((order, index) =>
    order.forEach((k, step) => {
      const after = (1 + index * outputs + step) * width;
      const before = step === 0 ? 0 : after - width;
      for (let c = 0; c < width && moves[k] !== 0; c++) {
        slopes[k * width + c] += (results[after + c] - results[before + c]) / moves[k];
      }
    }),
  );
  const carried = new Float64Array((contributions.length / outputs) * width);
  contributions.forEach((value, i) => {
    const [to, from] = [Math.floor(i / outputs) * width, (i % outputs) * width];
    for (let c = 0; c < width && value !== 0; c++) {
      carried[to + c] += (value * slopes[from + c]) / orders.length;
    }
  });
  return { base: results.slice(0, width), contributions: carried };
}
