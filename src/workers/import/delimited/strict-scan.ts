import { importLimits } from '../../../shared/import-options.ts';
import {
  SCAN_BOUNDS,
  SCAN_BYTES,
  SCAN_END,
  SCAN_FIRST_CELLS,
  SCAN_LENGTH,
  SCAN_LINES,
  SCAN_MOST_CELLS,
  SCAN_MOST_COLUMNS,
  SCAN_MOST_RECORD_BYTES,
  SCAN_MOST_RECORDS,
  SCAN_OFFSETS,
  SCAN_QUOTE,
  SCAN_RECORD_LINES,
  SCAN_RECORDS,
  SCAN_SEPARATOR,
  SCAN_WORDS,
} from '../../kernels/table-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { Kernels } from '../../kernels/kernels.ts';
import type { Dialect } from './dialect.ts';
import type { Records } from './records.ts';

// The kernel takes the start of a text, for as long as it is strictly quoted, and the general
// reader goes on from there. The text must be in the arena.

/** Whole records at the start of a text. */
export interface Passed {
  records: number;
  lines: number;
  end: number;
}

function describe(scope: Scope, bytes: Buffer, dialect: Dialect, records: number): Uint32Array {
  const scan = scope.array(Uint32Array, SCAN_WORDS);
  scan[SCAN_BYTES] = bytes.byteOffset;
  scan[SCAN_LENGTH] = dialect.backslashes ? 0 : bytes.length;
  scan[SCAN_SEPARATOR] = dialect.separator;
  scan[SCAN_QUOTE] = dialect.quote;
  scan[SCAN_MOST_RECORDS] = records;
  return scan;
}

export function passRecords(
  scope: Scope,
  kernels: Kernels,
  bytes: Buffer,
  dialect: Dialect,
  most: number,
): Passed {
  const scan = describe(scope, bytes, dialect, most);
  kernels.scanRecords(scan.byteOffset, 0);
  return { records: scan[SCAN_RECORDS], lines: scan[SCAN_LINES], end: scan[SCAN_END] };
}

/** It stops when the records or cells are as many as were expected. */
export function splitStrictRecords(
  scope: Scope,
  kernels: Kernels,
  bytes: Buffer,
  dialect: Dialect,
  expected: { records: number; cells: number },
): Records {
  const scan = describe(scope, bytes, dialect, dialect.padded ? 0 : expected.records);
  // The room to spare lets the general reader finish without moving the arrays.
  const bounds = scope.uncleared(Int32Array, 2 * expected.cells + 8192);
  const [firstCells, offsets, lines] = [SCAN_FIRST_CELLS, SCAN_OFFSETS, SCAN_RECORD_LINES].map(
    (field) => {
      const array = scope.uncleared(Int32Array, expected.records + 2).fill(0, 0, 1);
      scan[field] = array.byteOffset;
      return array;
    },
  );
  scan[SCAN_BOUNDS] = bounds.byteOffset;
  scan[SCAN_MOST_CELLS] = expected.cells + 64;
  scan[SCAN_MOST_COLUMNS] = importLimits.columns;
  scan[SCAN_MOST_RECORD_BYTES] = importLimits.cellBytes;
  kernels.scanRecords(scan.byteOffset, 1);
  return { bytes, count: scan[SCAN_RECORDS], bounds, firstCells, offsets, lines, strayQuotes: [] };
}
