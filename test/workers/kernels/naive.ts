// The plainest possible twins of the kernels: arrays of rows, no histograms, no fixed point.
import type { Binning } from '../../../src/workers/bins/binning.ts';
import type { Tree } from '../../../src/workers/learners/trees/tree.ts';
import { labels, numbers } from '../../fixtures/worker.ts';
import { randomStream, times } from '../../fixtures/random.ts';

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Numbers with ties and gaps, and categories, with a whole-numbered target that depends on both. */
export function randomTable(seed: number, rows: number, width: number) {
  const random = randomStream(seed);
  const raw = times(width, (column) => {
    const distinct = [2, 5, 40, 1000][Math.floor(random() * 4)];
    const gaps = random() < 0.4 ? 0.2 : 0;
    const values = times(rows, () => (random() < gaps ? NaN : Math.floor(random() * distinct) - 1));
    return { values, isCategorical: column % 3 === 1 && distinct < 1000 };
  });
  const cells = raw.map(({ values, isCategorical }) =>
    isCategorical ? values.map((value) => (Number.isNaN(value) ? null : `c${value}`)) : values,
  );
  const features = cells.map((values, column) =>
    raw[column].isCategorical ? labels(`x${column}`, values) : numbers(`x${column}`, values),
  );
  const target = times(rows, (row) => {
    const signal = sum(raw.slice(-3).map(({ values }) => ((values[row] || 3) * 7) % 11));
    return signal * 1000 + Math.floor(random() * 9973) - 20_000;
  });
  return { cells, features, target };
}

export function naiveBin(cell: number | string | null, binning: Binning) {
  if ('categories' in binning) return binning.categories.indexOf(cell as string) + 1;
  return Number.isNaN(cell) ? 0 : 1 + binning.edges.filter((edge) => edge < cell).length;
}

export const naiveBins = (cells: (number | string | null)[][], binnings: Binning[]) =>
  cells.map((column, index) => column.map((cell) => naiveBin(cell, binnings[index])));

/** The best way to divide the rows, by trying each in turn. */
export function naiveSplit(
  bins: number[][],
  isCategorical: boolean[],
  target: number[],
  rows: number[],
  { minWeight = 1, penalty = 0 } = {},
) {
  const quality = (part: number[]) =>
    sum(part.map((row) => target[row])) ** 2 / (part.length + penalty);
  let best = { gain: 0, left: [] as number[], right: [] as number[] };
  for (const [feature, column] of bins.entries()) {
    const byBin = Map.groupBy(rows, (row) => column[row]);
    const mean = (bin: number) =>
      sum(byBin.get(bin)!.map((row) => target[row])) / byBin.get(bin)!.length;
    const present = [...byBin.keys()].sort((a, b) => a - b);
    const orders = isCategorical[feature]
      ? [present.toSorted((a, b) => mean(a) - mean(b))]
      : [present.filter((bin) => bin > 0), present];
    for (const order of orders) {
      for (let length = 1; length <= order.length; length++) {
        const chosen = new Set(order.slice(0, length));
        const left = rows.filter((row) => chosen.has(column[row]));
        const right = rows.filter((row) => !chosen.has(column[row]));
        if (Math.min(left.length, right.length) < minWeight) continue;
        const gain = quality(left) + quality(right) - quality(rows);
        if (gain > best.gain * (1 + 1e-12) + 1e-3) best = { gain, left, right };
      }
    }
  }
  return best.gain > 0 ? best : null;
}

/** Each row's leaf value, in a tree grown by `naiveSplit`. */
export function naiveTree(
  bins: number[][],
  isCategorical: boolean[],
  target: number[],
  rules: { maxDepth: number; minWeight?: number; penalty?: number },
) {
  const fitted = target.map(() => NaN);
  const grow = (rows: number[], depth: number) => {
    const split = depth < rules.maxDepth && naiveSplit(bins, isCategorical, target, rows, rules);
    if (split) {
      grow(split.left, depth + 1);
      grow(split.right, depth + 1);
    } else {
      const value = sum(rows.map((row) => target[row])) / (rows.length + (rules.penalty ?? 0));
      for (const row of rows) fitted[row] = value;
    }
  };
  grow([...target.keys()], 0);
  return fitted;
}

/** The child that a row goes to; a leaf is its own. */
export function naiveStep({ nodes, sets }: Tree, node: number, bins: number[][], row: number) {
  const [feature, low, span, child] = nodes.subarray(node * 4, node * 4 + 4);
  if (child === node) return node;
  const bin = bins[feature][row];
  let goesLeft = bin >= low && bin <= low + span;
  if (low === 2) goesLeft = ((sets[span + (bin >> 5)] >>> (bin % 32)) & 1) === 1;
  if (low === 3) goesLeft = sets.subarray(span + 1, span + 1 + sets[span]).includes(bin);
  return goesLeft ? child : child + 1;
}

export function naiveWalk(tree: Tree, bins: number[][], row: number, maxDepth = tree.depth) {
  let node = 0;
  for (let depth = 0; depth < maxDepth; depth++) node = naiveStep(tree, node, bins, row);
  return tree.values[node];
}
