import type { PoolData } from '../../shared/pool-memory.ts';

/** The kernels that do one numbered item of a loop, and so can be shared among a team. */
export const operations = [
  'measureResiduals',
  'packGradients',
  'searchSplits',
  'partitionRows',
  'walkTrees',
  'accumulateGram',
] as const;

export type Operation = (typeof operations)[number];

/** The exports of `assembly/index.ts`. `layout.ts` describes the records that they read. */
export type Kernels = Record<Operation, (args: number, item: number, scratch: number) => void> & {
  binValues(values: number, count: number, edges: number, steps: number, bins: number): void;
  storeBins(matrix: number, feature: number, firstRow: number, count: number, bins: number): void;
};

export function instantiateKernels({ kernels, memory }: PoolData): Kernels {
  return new WebAssembly.Instance(kernels, { env: { memory } }).exports as unknown as Kernels;
}
