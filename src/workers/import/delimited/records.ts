import { importLimits } from '../../../shared/import-options.ts';
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from '../text/text-file.ts';
import { type Dialect, QuoteScanner } from './dialect.ts';
import type { Fault } from './faults.ts';

/** Text split into records and cells, as offsets. A blank line is a record of one empty cell. */
export interface Records {
  bytes: Buffer;
  count: number;
  /** Cell `c` lies from `bounds[2c]` up to `bounds[2c + 1]`, without its quotes. */
  bounds: Int32Array;
  /** Record `r` has the cells from `firstCells[r]` up to `firstCells[r + 1]`. */
  firstCells: Int32Array;
  /** Where each record starts: its byte, and its line counted from 0. */
  offsets: Int32Array;
  lines: Int32Array;
  /** The records with a cell that goes on after its closing quote. */
  strayQuotes: number[];
  /** What stopped the splitting at record `count`, if anything. Its line counts from 0. */
  fault?: Fault;
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * Splits up to `most` records. Escapes are undone in place, so `bytes` cannot be split twice.
 * `bounds` may be lent from an earlier result that is no longer needed.
 */
export function splitRecords(
  bytes: Buffer,
  dialect: Dialect,
  most = Infinity,
  bounds: Int32Array = new Int32Array(4096),
): Records {
  const { separator, quote, padded } = dialect;
  const scanner = new QuoteScanner(bytes, dialect);
  const end = bytes.length;
  const strayQuotes: number[] = [];
  let firstCells = new Int32Array(1024);
  let offsets = new Int32Array(1024);
  let lines = new Int32Array(1024);
  let fault: Fault | undefined;
  let count = 0;
  let cells = 0;
  let line = 0;
  let i = 0;

  records: while (i < end && count < most) {
    let byte: number;
    do {
      let start = i;
      while (i < end && bytes[i] === SPACE) i++;
      if (padded) start = i;

      let close = -1;
      if (i < end && bytes[i] === quote) {
        close = scanner.findClose(i);
        if (close < 0) {
          fault = { cause: 'unclosedQuote', line };
          break records;
        }
        start = i + 1;
        i = close + 1;
      }

      byte = LINE_FEED;
      for (; i < end; i++) {
        const next = bytes[i];
        if (next === separator || next === LINE_FEED || next === CARRIAGE_RETURN) {
          byte = next;
          break;
        }
      }

      let stop = i;
      if (padded || close >= 0) while (stop > start && bytes[stop - 1] === SPACE) stop--;
      if (close >= 0) {
        if (stop === close + 1) {
          stop = scanner.escaped ? scanner.unescape(start, close) : close;
        } else if (scanner.lineEnds > 0) {
          // What seemed to close the cell is the opening quote of a cell in a later row.
          fault = { cause: 'unclosedQuote', line };
          break records;
        } else {
          if (strayQuotes.at(-1) !== count) strayQuotes.push(count);
          if (bytes[stop - 1] === quote) stop--;
          else start--;
        }
        line += scanner.lineEnds;
      }

      const isLong = stop - start > importLimits.cellBytes;
      if (isLong || cells - firstCells[count] === importLimits.columns) {
        fault = { cause: isLong ? 'longCell' : 'manyColumns', line: lines[count] };
        break records;
      }
      if (2 * cells === bounds.length) bounds = doubled(bounds);
      bounds[2 * cells] = start;
      bounds[2 * cells + 1] = stop;
      cells++;
      i++;
    } while (byte === separator);

    if (byte === CARRIAGE_RETURN && i < end && bytes[i] === LINE_FEED) i++;
    if (++count === firstCells.length) {
      firstCells = doubled(firstCells);
      offsets = doubled(offsets);
      lines = doubled(lines);
    }
    firstCells[count] = cells;
    offsets[count] = Math.min(i, end);
    lines[count] = ++line;
  }
  return { bytes, count, bounds, firstCells, offsets, lines, strayQuotes, fault };
}

export function cellsOf({ bytes, bounds, firstCells }: Records, record: number): string[] {
  const cells: string[] = [];
  for (let cell = firstCells[record]; cell < firstCells[record + 1]; cell++) {
    cells.push(bytes.toString('utf8', bounds[2 * cell], bounds[2 * cell + 1]));
  }
  return cells;
}
