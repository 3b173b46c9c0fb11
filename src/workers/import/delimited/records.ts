import { importLimits } from '../../../shared/import-options.ts';
import { type Dialect, QuoteScanner } from './dialect.ts';
import type { Fault } from './faults.ts';

// V8 folds a module's own constants into a hot loop, but loads imported ones each time.
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;

/** The most that is split between checks of the limits and of the room left. */
const PLAIN_RUN_BYTES = 1024;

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

function enlarged(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length + 4 * PLAIN_RUN_BYTES);
  larger.set(array);
  return larger;
}

/**
 * Adds the cells from `bounds[2 * cells]` on that end in a separator, up to the first quote or
 * line end, and gives the new count. Every byte is written down as a possible end, because a
 * branch at each separator would be mispredicted, and cost more than all the stores.
 */
function splitPlainCells(
  bytes: Buffer,
  end: number,
  steps: Int8Array,
  bounds: Int32Array,
  cells: number,
): number {
  let at = 2 * cells;
  for (let i = bounds[at]; i < end; i++) {
    const step = steps[bytes[i]];
    if (step < 0) break;
    bounds[at + 1] = i;
    bounds[at + 2] = i + 1;
    at += step;
  }
  return at >> 1;
}

/** How far each byte moves `splitPlainCells` through the bounds, or -1 if it stops there. */
function stepsFor({ separator, quote, padded }: Dialect): Int8Array {
  const steps = new Int8Array(256);
  steps[separator] = 2;
  for (const stop of [quote, LINE_FEED, CARRIAGE_RETURN]) steps[stop] = -1;
  if (padded) steps[SPACE] = -1;
  return steps;
}

/** Splits up to `most` records. Escapes are undone in place, so `bytes` cannot be split twice. */
export function splitRecords(bytes: Buffer, dialect: Dialect, most: number): Records {
  const [firstCells, offsets, lines, bounds] = [1024, 1024, 1024, 0].map((n) => new Int32Array(n));
  const none = { bytes, count: 0, bounds, firstCells, offsets, lines, strayQuotes: [] };
  return splitRest(none, dialect, most);
}

/** Goes on from the records that have been split already. */
export function splitRest(begun: Records, dialect: Dialect, most: number): Records {
  const { bytes, strayQuotes } = begun;
  const { separator, quote, padded } = dialect;
  const { cellBytes, columns } = importLimits;
  const scanner = new QuoteScanner(bytes, dialect);
  const steps = stepsFor(dialect);
  const end = bytes.length;
  let { count, bounds, firstCells, offsets, lines } = begun;
  let fault: Fault | undefined;
  let cells = firstCells[count];
  let line = lines[count];
  let i = offsets[count];

  records: while (i < end && count < most) {
    const mostCells = cells + columns;
    let byte: number;
    do {
      if (2 * (cells + PLAIN_RUN_BYTES + 2) > bounds.length) bounds = enlarged(bounds);
      bounds[2 * cells] = i;
      cells = splitPlainCells(bytes, Math.min(end, i + PLAIN_RUN_BYTES), steps, bounds, cells);
      i = bounds[2 * cells];

      let start = i;
      byte = i < end ? bytes[i] : LINE_FEED;
      while (byte === SPACE) byte = ++i < end ? bytes[i] : LINE_FEED;
      if (padded) start = i;

      let close = -1;
      if (byte === quote) {
        close = scanner.findClose(i);
        if (close < 0) {
          fault = { cause: 'unclosedQuote', line };
          break records;
        }
        start = i + 1;
        i = close + 1;
        byte = i < end ? bytes[i] : LINE_FEED;
      }

      while (
        byte !== separator &&
        (byte > CARRIAGE_RETURN || (byte !== LINE_FEED && byte !== CARRIAGE_RETURN))
      ) {
        byte = ++i < end ? bytes[i] : LINE_FEED;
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

      const isLong = stop - start > cellBytes;
      if (isLong || cells >= mostCells) {
        fault = { cause: isLong ? 'longCell' : 'manyColumns', line: lines[count] };
        break records;
      }
      bounds[2 * cells] = start;
      bounds[2 * cells + 1] = stop;
      cells++;
      i++;
    } while (byte === separator);

    if (byte === CARRIAGE_RETURN && i < end && bytes[i] === LINE_FEED) i++;
    if (++count === firstCells.length) {
      firstCells = enlarged(firstCells);
      offsets = enlarged(offsets);
      lines = enlarged(lines);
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
