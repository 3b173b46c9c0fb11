// Delimited text, 64 bytes at a time, with a bit for each byte (Langdale and Lemire, 2019). Only
// strict quoting is understood: a quote opens a cell, closes it, or is doubled within it. At
// anything else, and near the end, a scan stops and leaves the rest to the general reader.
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
} from '../table-layout';
import { at, word } from './records';

const LINE_FEED: u8 = 10;
const CARRIAGE_RETURN: u8 = 13;

function find(block: usize, byte: u8): u64 {
  const wanted = i8x16.splat(byte);
  const a = i8x16.bitmask(i8x16.eq(v128.load(block), wanted));
  const b = i8x16.bitmask(i8x16.eq(v128.load(block, 16), wanted));
  const c = i8x16.bitmask(i8x16.eq(v128.load(block, 32), wanted));
  const d = i8x16.bitmask(i8x16.eq(v128.load(block, 48), wanted));
  return (<u64>(<u32>(a | (b << 16)))) | ((<u64>(<u32>(c | (d << 16)))) << 32);
}

/** Sets each bit that has an odd number of set bits at or below it. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Undoes doubled quotes in place, in the cells whose bounds lie from `cell` up to `end`. */
function unescape(bytes: usize, quote: u8, cell: usize, end: usize): void {
  for (; cell < end; cell += 8) {
    const stop = bytes + <usize>load<u32>(cell, 4);
    let from = bytes + <usize>load<u32>(cell);
    while (from < stop && load<u8>(from) !== quote) from++;
    let to = from;
    while (from < stop) {
      const byte = load<u8>(from);
      store<u8>(to++, byte);
      from += 1 + <usize>(byte === quote);
    }
    store<u32>(cell, to - bytes, 4);
  }
}

/** With `splits`, it also writes down every cell. Without, it only counts. */
export function scanRecords(scan: usize, splits: bool): void {
  const bytes = word(scan, SCAN_BYTES);
  const separator = <u8>word(scan, SCAN_SEPARATOR);
  const quote = <u8>word(scan, SCAN_QUOTE);
  const bounds = word(scan, SCAN_BOUNDS);
  const boundsEnd = bounds + word(scan, SCAN_MOST_CELLS) * 8;
  let records: usize = 0;
  let recordStart: usize = 0;
  let recordLines: usize = 0;
  let recordCell = bounds;
  let cell = bounds;
  let cellStart: usize = 0;
  let lines: usize = 0;
  let escapesEnd: usize = 0;
  // What the last byte of the previous block was: within quotes, a mark, a closing quote.
  let wasInside: u64 = 0;
  let wasMark: u64 = 1;
  let wasClosing: u64 = 0;

  let isSound = true;
  for (let base: usize = 0; isSound && base + 64 < word(scan, SCAN_LENGTH); base += 64) {
    const block = bytes + base;
    const quotes = find(block, quote);
    const separators = find(block, separator);
    const feeds = find(block, LINE_FEED);
    const returns = find(block, CARRIAGE_RETURN);
    const beforeFeeds = (feeds >> 1) | ((<u64>(load<u8>(block, 64) === LINE_FEED)) << 63);
    const lineEnds = feeds | (returns & ~beforeFeeds);
    const marks = quotes | separators | feeds | returns;

    const inside = runningParity(quotes) ^ wasInside;
    const closing = quotes & ~inside;
    const afterClosing = (closing << 1) | wasClosing;
    if ((quotes & inside & ~((marks << 1) | wasMark)) | (afterClosing & ~marks)) break;
    wasInside = <u64>((<i64>inside) >> 63);
    wasMark = marks >> 63;
    wasClosing = closing >> 63;

    const recordEnds = lineEnds & ~inside;
    if (records + <usize>popcnt(recordEnds) > word(scan, SCAN_MOST_RECORDS)) break;
    if (!splits) {
      if (recordEnds) {
        const after = clz(recordEnds);
        records += <usize>popcnt(recordEnds);
        recordStart = base + 64 - <usize>after;
        recordLines = lines + <usize>popcnt(lineEnds << after);
      }
      lines += <usize>popcnt(lineEnds);
      continue;
    }

    if (cell + 64 * 8 > boundsEnd) break;
    if (afterClosing & quotes) escapesEnd = base + 64 - <usize>clz(afterClosing & quotes);
    for (let ends = (separators & ~inside) | recordEnds; ends; ends &= ends - 1) {
      const bit = ctz(ends);
      const end = base + <usize>bit;
      const quoted = <usize>(load<u8>(bytes + cellStart) === quote);
      store<u32>(cell, cellStart + quoted);
      store<u32>(cell, end - quoted, 4);
      cell += 8;
      if ((recordEnds >> bit) & 1) {
        if (
          end - recordStart > word(scan, SCAN_MOST_RECORD_BYTES) ||
          (cell - recordCell) >> 3 > word(scan, SCAN_MOST_COLUMNS)
        ) {
          isSound = false;
          break;
        }
        if (end > cellStart && load<u8>(bytes + end - 1) === CARRIAGE_RETURN) {
          store<u32>(cell - 4, end - quoted - 1);
        }
        if (escapesEnd > recordStart) unescape(bytes, quote, recordCell, cell);
        records++;
        recordStart = end + 1;
        recordLines = lines + <usize>popcnt(lineEnds << (63 - bit));
        recordCell = cell;
        store<u32>(word(scan, SCAN_FIRST_CELLS) + records * 4, (cell - bounds) >> 3);
        store<u32>(word(scan, SCAN_OFFSETS) + records * 4, recordStart);
        store<u32>(word(scan, SCAN_RECORD_LINES) + records * 4, recordLines);
      }
      cellStart = end + 1;
    }
    lines += <usize>popcnt(lineEnds);
  }
  store<u32>(at(scan, SCAN_RECORDS), records);
  store<u32>(at(scan, SCAN_LINES), recordLines);
  store<u32>(at(scan, SCAN_END), recordStart);
}

/** `spans` has, for each row, its first cell and the cell after its last. A cell that is not there is empty. */
export function gatherColumn(
  bounds: usize,
  spans: usize,
  rows: usize,
  column: u32,
  starts: usize,
  ends: usize,
): void {
  for (let i: usize = 0; i < rows * 4; i += 4) {
    const first = load<u32>(spans + i * 2);
    let pair: u64 = 0;
    if (column < load<u32>(spans + i * 2, 4) - first) {
      pair = load<u64>(bounds + <usize>(first + column) * 8);
    }
    store<u32>(starts + i, <u32>pair);
    store<u32>(ends + i, <u32>(pair >> 32));
  }
}
