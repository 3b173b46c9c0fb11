import type { Column, TextColumn } from './column.ts';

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
