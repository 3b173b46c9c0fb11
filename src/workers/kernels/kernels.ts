import type { PoolData } from '../../shared/pool-memory.ts';
import { SHUFFLES } from './layout.ts';

/** The kernels that do one numbered item of a loop, and so can be shared among a team. */
export const operations = [
  'passNetwork',
  'updateNetwork',
  'measureResiduals',
  'packGradients',
  'searchSplits',
  'partitionRows',
  'growBranch',
  'normaliseScores',
  'walkTrees',
  'accumulateGram',
  'sumGradient',
  'multiplyHessian',
  'sumHessianDiagonal',
  'sumHessianBlock',
] as const;

export type Operation = (typeof operations)[number];

/** The exports of `assembly/index.ts`. The two layout files describe the records that they read. */
export type Kernels = Record<Operation, (args: number, item: number, scratch: number) => void> & {
  binValues(values: number, count: number, edges: number, steps: number, bins: number): void;
  storeBins(matrix: number, feature: number, firstRow: number, count: number, bins: number): void;
  drawFeatures(from: number, count: number, wanted: number, seed: number, out: number): void;

  dotProduct(a: number, b: number, count: number): number;
  addScaled(sums: number, values: number, count: number, factor: number): void;
  addFourScaled(sums: number, values: number, stride: number, count: number, factors: number): void;
  factorRow(matrix: number, size: number, index: number, damping: number): void;

  scanRecords(scan: number, splits: 0 | 1): void;
  gatherColumn(
    bounds: number,
    spans: number,
    rows: number,
    column: number,
    starts: number,
    ends: number,
  ): void;
  readNumbers(cells: number, mark: number, powers: number, tally: number): void;
  codeCells(cells: number, slots: number, mask: number, entries: number, seed: number): number;
  joinCells(cells: number, list: number, count: number, out: number): void;
  measureNumbers(values: number, count: number, factor: number, out: number): void;
  countBars(values: number, count: number, perUnit: number, first: number, bars: number): void;
  scaleNumbers(values: number, count: number, scale: number, base: number, out: number): void;
  splitPlanes(words: number, count: number, width: number, out: number): void;
};

export function instantiateKernels({ kernels, memory }: PoolData): Kernels {
  writeShuffles(memory);
  return new WebAssembly.Instance(kernels, { env: { memory } }).exports as unknown as Kernels;
}

/** Every thread writes the same bytes, so it does not matter that another may be reading them. */
function writeShuffles(memory: WebAssembly.Memory): void {
  const shuffles = new Uint32Array(memory.buffer, SHUFFLES, 16 * 4);
  for (let pattern = 0; pattern < 16; pattern++) {
    const words = [0, 1, 2, 3].filter((word) => pattern & (1 << word));
    shuffles.set(
      words.map((word) => 0x03020100 + word * 0x04040404),
      pattern * 4,
    );
  }
}
