const SLOT_BITS = 17;
const SLOTS = 2 ** SLOT_BITS;
const MOST_VALUES = SLOTS / 2;
const REGISTER_BITS = 14;
const REGISTERS = 2 ** REGISTER_BITS;

/** Counts each value for as long as there are few, and estimates how many there are after that. */
export interface ValueCounts {
  /** An open-addressed table. A slot is free while its count is 0. */
  keys: Float64Array;
  counts: Float64Array;
  /** One element: the slots in use, or more than `MOST_VALUES` once the table has given up. */
  used: Int32Array;
  /** A HyperLogLog sketch (Flajolet and others, 2007), with a standard error of 0.8%. */
  registers: Uint8Array;
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** MurmurHash3's finaliser. */
export function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

/** A whole number of 53 bits that stands for the text, so that text is counted as numbers are. */
export function keyOfText(text: string): number {
  let high = 0x811c9dc5;
  let low = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    high = Math.imul(high ^ unit, 0x01000193);
    low = Math.imul(low ^ unit, 0x5bd1e995);
    low ^= low >>> 15;
  }
  return (scramble(high) >>> 11) * 2 ** 32 + scramble(low);
}

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

export function newValueCounts(): ValueCounts {
  return {
    keys: sharedDoubles(SLOTS),
    counts: sharedDoubles(SLOTS),
    used: new Int32Array(new SharedArrayBuffer(4)),
    registers: new Uint8Array(new SharedArrayBuffer(REGISTERS)),
  };
}

/** NaN is passed over, and −0 counts as 0. */
export function countValues(table: ValueCounts, values: Float64Array): void {
  const { keys, counts, registers } = table;
  let used = table.used[0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i] + 0;
    if (value !== value) continue;
    double[0] = value;
    const first = scramble(halves[0] ^ scramble(halves[1] + 0x9e3779b9));
    const rank = Math.clz32(scramble(halves[1] ^ first)) + 1;
    if (rank > registers[first % REGISTERS]) registers[first % REGISTERS] = rank;

    if (used > MOST_VALUES) continue;
    let slot = first >>> (32 - SLOT_BITS);
    while (counts[slot] !== 0 && keys[slot] !== value) slot = (slot + 1) & (SLOTS - 1);
    if (counts[slot]++ === 0) used++;
    keys[slot] = value;
  }
  table.used[0] = used;
}

/** Each value with its count, in ascending order. Null if there were too many. */
export function exactCounts({ keys, counts, used }: ValueCounts): [number, number][] | null {
  if (used[0] > MOST_VALUES) return null;
  const pairs: [number, number][] = [];
  counts.forEach((count, slot) => {
    if (count > 0) pairs.push([keys[slot], count]);
  });
  return pairs.sort((a, b) => a[0] - b[0]);
}

/** It is asked only above `MOST_VALUES`, where the sketch needs no correction for few values. */
export function estimateDistinct({ registers }: ValueCounts): number {
  const sum = registers.reduce((total, rank) => total + 2 ** -rank, 0);
  return Math.round(((0.7213 / (1 + 1.079 / REGISTERS)) * REGISTERS ** 2) / sum);
}
