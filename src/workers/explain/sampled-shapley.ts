import { mix } from '../../shared/random.ts';
import type { Feature } from '../frame/feature.ts';
import { asFeature, shuffled, type InputColumn } from './sample.ts';
import type { Split } from './split.ts';

/** The most mixed rows that are predicted at once, beyond those of one order. */
const BATCH_ROWS = 16_384;

/** One way from a background row to the explained one. */
interface Chain {
  background: number;
  /** The inputs in which the two differ, in the order in which they are changed. */
  order: Uint32Array;
}

/**
 * Estimates the Shapley values of row 0 of the columns, against all the other rows. Each of those
 * is turned into row 0 one input at a time, in a random order and in its reverse, and an input is
 * credited with the change that it makes. So the values add up however few the rows are, and are
 * exact where no three inputs interact.
 */
export function sampleShapley(
  columns: readonly InputColumn[],
  width: number,
  seed: number,
  predict: (inputs: Feature[], count: number) => Float64Array,
): Split {
  const backgrounds = columns[0].values.length - 1;
  const weight = 1 / (2 * backgrounds);
  const base = new Float64Array(width);
  const contributions = new Float64Array(columns.length * width);
  let batch: Chain[] = [];
  let count = 0;
  for (let background = 1; background <= backgrounds; background++) {
    const order = shuffled(columns.length, mix(seed, background)).filter(
      (input) => !Object.is(columns[input].values[0], columns[input].values[background]),
    );
    batch.push({ background, order }, { background, order: order.toReversed() });
    count += 2 * (order.length + 1);
    if (count < BATCH_ROWS && background < backgrounds) continue;

    const predictions = predict(mixRows(columns, batch, count), count);
    let at = 0;
    for (const chain of batch) {
      for (let k = 0; k < width; k++) base[k] += weight * predictions[at++];
      for (const input of chain.order) {
        for (let k = 0; k < width; k++, at++) {
          contributions[input * width + k] += weight * (predictions[at] - predictions[at - width]);
        }
      }
    }
    batch = [];
    count = 0;
  }
  return { base, contributions };
}

/** For each chain in turn: its background row, and then that row after each change. */
function mixRows(columns: readonly InputColumn[], chains: Chain[], count: number): Feature[] {
  const chainOf = new Uint32Array(count);
  const backgrounds = Uint32Array.from(chains, ({ background }) => background);
  /** For each input and chain, the first mixed row that has the explained value. */
  const changedAt = new Uint32Array(columns.length * chains.length);
  let first = 0;
  chains.forEach(({ order }, chain) => {
    chainOf.fill(chain, first, first + order.length + 1);
    order.forEach((input, step) => (changedAt[input * chains.length + chain] = first + step + 1));
    first += order.length + 1;
  });
  return columns.map((column, input) => {
    const { values } = column;
    const own = changedAt.subarray(input * chains.length);
    return asFeature(column, (rows, out) => {
      for (let i = 0; i < rows.length; i++) {
        const chain = chainOf[rows[i]];
        out[i] = values[rows[i] >= own[chain] ? 0 : backgrounds[chain]];
      }
    });
  });
}
