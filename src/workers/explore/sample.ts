import { uniform } from '../../shared/random.ts';
import { readValues, type ExploredChunk } from './values.ts';

const SEED = 1;

/**
 * One row from each of `rows` equal stretches of a table, which is every row unless the table is
 * huge. The rows depend only on the table's length, not on its chunks.
 */
export interface RowSample {
  rows: number;
  tableRows: number;
  /** In shared memory, column after column. */
  values: Float64Array;
}

export function columnOf({ rows, values }: RowSample, column: number): Float64Array {
  return values.subarray(column * rows, (column + 1) * rows);
}

/** Each chunk has places of its own in the sample, so chunks may be taken in any order. */
export function fillSample(input: {
  sample: RowSample;
  chunk: ExploredChunk;
  firstRow: number;
}): void {
  const { sample, chunk, firstRow } = input;
  const startOf = (place: number): number => Math.floor((place * sample.tableRows) / sample.rows);
  const places: number[] = [];
  const rows: number[] = [];
  let place = Math.floor((firstRow * sample.rows) / sample.tableRows);
  for (; startOf(place) < firstRow + chunk.rows; place++) {
    const length = startOf(place + 1) - startOf(place);
    const row = startOf(place) + Math.floor(uniform(SEED, place) * length) - firstRow;
    if (row < 0 || row >= chunk.rows) continue;
    places.push(place);
    rows.push(row);
  }

  chunk.columns.forEach((_, column) => {
    const from = readValues(chunk, column);
    const to = columnOf(sample, column);
    for (let i = 0; i < rows.length; i++) to[places[i]] = from[rows[i]];
  });
}
