import {
  CELLS_BYTES,
  CELLS_CODES,
  CELLS_ENDS,
  CELLS_ROWS,
  CELLS_STARTS,
  ENTRY_COUNT,
  ENTRY_FIRST_ROW,
  ENTRY_HASH,
  ENTRY_WORDS,
  NO_CODE,
} from '../table-layout';
import { at, word } from './records';

/** From 1 to 8 bytes, with the rest cleared. */
function lastBytes(from: usize, count: usize): u64 {
  return load<u64>(from) << (64 - <u64>count * 8);
}

function hashOf(from: usize, length: usize, seed: u32): u32 {
  let hash = ((<u64>seed) << 32) | (<u64>length);
  for (; length > 8; from += 8, length -= 8) {
    hash = (hash ^ load<u64>(from)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  hash = (hash ^ rotl<u64>(lastBytes(from, length), 8)) * 0x9e3779b97f4a7c15;
  return <u32>(((hash ^ (hash >> 32)) * 0xbf58476d1ce4e5b9) >> 32);
}

function areEqual(a: usize, b: usize, length: usize): bool {
  for (; length > 8; a += 8, b += 8, length -= 8) if (load<u64>(a) !== load<u64>(b)) return false;
  return lastBytes(a, length) === lastBytes(b, length);
}

/**
 * Numbers the distinct cells as they first appear, passing over empty ones and rows that have
 * NO_CODE. `slots` is a cleared table of `mask + 1` addresses of entries. Gives the count of entries.
 */
export function codeCells(cells: usize, slots: usize, mask: u32, entries: usize, seed: u32): u32 {
  const bytes = word(cells, CELLS_BYTES);
  const starts = word(cells, CELLS_STARTS);
  const ends = word(cells, CELLS_ENDS);
  const codes = word(cells, CELLS_CODES);
  const rows = word(cells, CELLS_ROWS);
  let size: u32 = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = word(starts, <i32>row);
    const length = word(ends, <i32>row) - start;
    if (length === 0) store<i32>(codes + row * 4, NO_CODE);
    if (load<i32>(codes + row * 4) === NO_CODE) continue;

    const hash = hashOf(bytes + start, length, seed);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      let entry = word(slots, slot);
      if (entry === 0) {
        entry = entries + <usize>size * ENTRY_WORDS * 4;
        size++;
        store<u32>(at(slots, slot), entry);
        store<u32>(at(entry, ENTRY_FIRST_ROW), row);
        store<u32>(at(entry, ENTRY_COUNT), 0);
        store<u32>(at(entry, ENTRY_HASH), hash);
      } else {
        if (<u32>word(entry, ENTRY_HASH) !== hash) continue;
        const other = <i32>word(entry, ENTRY_FIRST_ROW);
        const otherStart = word(starts, other);
        if (word(ends, other) - otherStart !== length) continue;
        if (!areEqual(bytes + otherStart, bytes + start, length)) continue;
      }
      store<u32>(at(entry, ENTRY_COUNT), word(entry, ENTRY_COUNT) + 1);
      store<u32>(codes + row * 4, (entry - entries) / (ENTRY_WORDS * 4));
      break;
    }
  }
  return size;
}

/** Copies the cells of the listed rows end to end. It may write 15 bytes more. */
export function joinCells(cells: usize, list: usize, count: i32, out: usize): void {
  const bytes = word(cells, CELLS_BYTES);
  for (let i = 0; i < count; i++) {
    const row = <i32>word(list, i);
    const start = word(word(cells, CELLS_STARTS), row);
    const length = word(word(cells, CELLS_ENDS), row) - start;
    for (let done: usize = 0; done < length; done += 16) {
      v128.store(out + done, v128.load(bytes + start + done));
    }
    out += length;
  }
}
