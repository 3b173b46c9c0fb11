import type { Group } from '../../../workers/import/columnar/layout.ts';
import type { PieceRows } from '../../../workers/import/columnar/read-piece.ts';
import type { ChunkSize } from '../../../workers/import/delimited/cut.ts';

/** Typed values need no parsing, so a piece may hold this many times the bytes of one of text. */
const BYTES_FACTOR = 4;
/** Each span costs a few reads for every column, however few its rows. */
const MOST_SPANS = 512;

export interface Cut<Place> extends PieceRows<Place> {
  bytes: number;
}

export function mostBytesIn(size: ChunkSize): number {
  return BYTES_FACTOR * size.bytes;
}

/** Joins small groups, and splits large ones into even parts. */
export function* cutGroups<Place>(groups: Group<Place>[], size: ChunkSize): Generator<Cut<Place>> {
  const mostBytes = mostBytesIn(size);
  let cut: Cut<Place> = { firstRow: 0, spans: [], bytes: 0 };
  let row = 0;
  for (const { rows, bytes, place } of groups) {
    const parts = Math.max(Math.ceil(rows / size.records), Math.ceil(bytes / mostBytes));
    const step = Math.max(1, Math.ceil(rows / parts));
    for (let from = 0; from < rows; from += step) {
      const to = Math.min(rows, from + step);
      const share = Math.ceil((bytes * (to - from)) / rows);
      const isFull =
        row + to - from - cut.firstRow > size.records ||
        cut.bytes + share > mostBytes ||
        cut.spans.length === MOST_SPANS;
      if (isFull && cut.spans.length > 0) {
        yield cut;
        cut = { firstRow: row, spans: [], bytes: 0 };
      }
      cut.spans.push({ place, from, to });
      cut.bytes += share;
      row += to - from;
    }
  }
  if (cut.spans.length > 0) yield cut;
}
