import { toCell, type ColumnType } from '../../../shared/table.ts';
import type { Column, NumberColumn, TextColumn } from '../../table/column.ts';

/* Text is worked on entry by entry of its dictionary. Only a look-up is left for each row. */

/** An entry that becomes empty is missing. */
export function mapEntries(column: TextColumn, change: (text: string) => string): TextColumn {
  const dictionary = column.dictionary.map((text) => change(text));
  if (!dictionary.includes('')) return { kind: 'text', codes: column.codes, dictionary };
  const renumbered = new Int32Array(dictionary.length + 1).fill(-1);
  dictionary.forEach((text, code) => (renumbered[code + 1] = text === '' ? -1 : code));
  const from = column.codes;
  const codes = new Int32Array(from.length);
  for (let row = 0; row < from.length; row++) codes[row] = renumbered[from[row] + 1];
  return { kind: 'text', codes, dictionary };
}

export function readEntries(
  { codes, dictionary }: TextColumn,
  read: (text: string) => number,
): NumberColumn {
  const byCode = new Float64Array(dictionary.length + 1);
  byCode[0] = NaN;
  for (let code = 0; code < dictionary.length; code++) byCode[code + 1] = read(dictionary[code]);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = byCode[codes[row] + 1];
  return { kind: 'numbers', values };
}

/** Text with an entry for each different number. */
export function labelNumbers(values: Float64Array, label: (value: number) => string): TextColumn {
  const places = new Map<number, number>([[NaN, -1]]);
  const dictionary: string[] = [];
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let code = places.get(values[row]);
    if (code === undefined) {
      code = dictionary.push(label(values[row])) - 1;
      places.set(values[row], code);
    }
    codes[row] = code;
  }
  return { kind: 'text', codes, dictionary };
}

/** Values are written as their cells are. */
export function asText({ column, type }: { column: Column; type: ColumnType }): TextColumn {
  if (column.kind === 'text') return column;
  return labelNumbers(column.values, (value) => String(toCell(type, value)));
}
