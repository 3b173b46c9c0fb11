import { matrixBytes, paddedRowBytes } from '../../shared/workload.ts';
import { locateCategories, rowRange, type Feature } from '../frame/feature.ts';
import {
  MATRIX_BY_COLUMN,
  MATRIX_BY_ROW,
  MATRIX_ROW_BYTES,
  MATRIX_ROWS,
  MATRIX_WIDE,
  MATRIX_WORDS,
} from '../kernels/layout.ts';
import { withScope, type Address, type Arena, type Scope } from '../pool/arena.ts';
import type { TaskContext } from '../pool/context.ts';
import { countBins, type Binning } from './binning.ts';

/** Binned rows in the pool's memory, which every thread can read. */
export interface BinMatrix {
  /** Of its MATRIX record, and of the one block of the arena that holds it all. */
  address: Address;
  rows: number;
  binBytes: 1 | 2;
  /** Of a row in the layout by row, with its padding. */
  rowBytes: number;
  binCounts: number[];
  isCategorical: boolean[];
}

const RECORD_BYTES = 64;
const BLOCK_ROWS = 2048;

export function allocateMatrix(arena: Arena, binnings: Binning[], rows: number): BinMatrix {
  const binCounts = binnings.map(countBins);
  const binBytes = binCounts.some((count) => count > 256) ? 2 : 1;
  const usedBytes = binnings.length * binBytes;
  const rowBytes = paddedRowBytes(usedBytes);
  const address = arena.allocate(RECORD_BYTES + matrixBytes(rows, usedBytes));
  const record = arena.view(Uint32Array, address, MATRIX_WORDS);
  record[MATRIX_BY_ROW] = address + RECORD_BYTES;
  record[MATRIX_BY_COLUMN] = address + RECORD_BYTES + rows * rowBytes;
  record[MATRIX_ROWS] = rows;
  record[MATRIX_ROW_BYTES] = rowBytes;
  record[MATRIX_WIDE] = binBytes - 1;
  const isCategorical = binnings.map((binning) => 'categories' in binning && !binning.isOrdered);
  return { address, rows, binBytes, rowBytes, binCounts, isCategorical };
}

export function fillMatrix(
  matrix: BinMatrix,
  features: readonly Feature[],
  binnings: readonly Binning[],
  range: { first: number; count: number },
  context: TaskContext,
): void {
  withScope(context.arena, (scope) => {
    const values = scope.array(Float64Array, BLOCK_ROWS);
    const bins = scope.array(Uint16Array, BLOCK_ROWS);
    const binners = binnings.map((binning, index) =>
      'edges' in binning
        ? numberBinner(binning.edges, scope, context)
        : categoryBinner(locateCategories(features[index], binning.categories)),
    );
    for (let done = 0; done < range.count; done += BLOCK_ROWS) {
      context.report(done / range.count);
      const rows = rowRange(range.first + done, Math.min(BLOCK_ROWS, range.count - done));
      for (const [index, binner] of binners.entries()) {
        features[index].read(rows, values);
        binner(values, rows.length, bins);
        context.kernels.storeBins(matrix.address, index, rows[0], rows.length, bins.byteOffset);
      }
    }
  });
}

type Binner = (values: Float64Array, count: number, bins: Uint16Array) => void;

function numberBinner(edges: Float64Array, scope: Scope, { kernels }: TaskContext): Binner {
  const steps = Math.ceil(Math.log2(edges.length + 1));
  const padded = scope.array(Float64Array, 2 ** steps).fill(Infinity);
  padded.set(edges);
  return (values, count, bins) =>
    kernels.binValues(values.byteOffset, count, padded.byteOffset, steps, bins.byteOffset);
}

function categoryBinner(places: Int32Array): Binner {
  return (codes, count, bins) => {
    for (let i = 0; i < count; i++) bins[i] = codes[i] >= 0 ? places[codes[i]] + 1 : 0;
  };
}
