import type { Column, TextColumn } from './column.ts';

/** The high word of an infinity. That of any NaN which arithmetic or a parser makes is greater. */
const INFINITY_WORD = 0x7ff00000;

/** The rows that are marked 1. */
export function rowsKept(keep: Uint8Array): Int32Array {
  const rows = new Int32Array(keep.length + 1);
  let count = 0;
  for (let row = 0; row < keep.length; row++) {
    rows[count] = row;
    count += keep[row];
  }
  return rows.subarray(0, count);
}

/** 1 for each row that is missing. NaN is told by its bits, since comparing it takes a branch. */
export function gapsOf(column: Column): Uint8Array {
  if (column.kind === 'text') {
    const { codes } = column;
    const gaps = new Uint8Array(codes.length);
    for (let row = 0; row < codes.length; row++) gaps[row] = codes[row] >>> 31;
    return gaps;
  }
  const { buffer, byteOffset, length } = column.values;
  const words = new Int32Array(buffer, byteOffset, 2 * length);
  const gaps = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    gaps[row] = (INFINITY_WORD - (words[2 * row + 1] & 0x7fffffff)) >>> 31;
  }
  return gaps;
}

/** The column's values at these rows. Row -1 is missing. */
export function takeRows(column: Column, rows: Int32Array): Column {
  if (column.kind === 'numbers') {
    const from = column.values;
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = rows[i] < 0 ? NaN : from[rows[i]];
    return { kind: 'numbers', values };
  }
  const from = column.codes;
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) codes[i] = rows[i] < 0 ? -1 : from[rows[i]];
  return { kind: 'text', codes, dictionary: column.dictionary };
}

/** The same text, with each used entry once, in order of appearance. Empty text is missing. */
export function compactText(column: TextColumn): TextColumn {
  const UNSEEN = -2;
  const places = new Map<string, number>([['', -1]]);
  const renumbered = new Int32Array(column.dictionary.length).fill(UNSEEN);
  const dictionary: string[] = [];
  const codes = new Int32Array(column.codes.length);
  for (let row = 0; row < codes.length; row++) {
    const code = column.codes[row];
    if (code >= 0 && renumbered[code] === UNSEEN) {
      const text = column.dictionary[code];
      let place = places.get(text);
      if (place === undefined) places.set(text, (place = dictionary.push(text) - 1));
      renumbered[code] = place;
    }
    codes[row] = code < 0 ? -1 : renumbered[code];
  }
  return { kind: 'text', codes, dictionary };
}
