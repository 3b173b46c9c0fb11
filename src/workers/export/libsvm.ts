import type { Column } from '../table/column.ts';
import type { Block, Category, EncodedRows, ExportColumn } from './layout.ts';
import { TextBuffer } from './text-buffer.ts';

const SPACE = 0x20;
const COLON = 0x3a;
const NEW_LINE = 0x0a;

/**
 * The first column is the label. Marked cells are missing numbers: a row without a label is left
 * out, and a feature is written as NaN, since one that is not written means zero.
 */
export function encodeLibsvm(layout: ExportColumn[], blocks: Iterable<Block>): EncodedRows {
  const out = new TextBuffer();
  const marked = layout.map(() => 0);
  const places = layout.map(({ categories }) => categories && placesOf(categories));
  const firstIndexes = [0];
  let lastIndex = 0;
  for (const { categories, hasMissing } of layout.slice(1)) {
    firstIndexes.push(lastIndex + 1);
    lastIndex += categories ? categories.length + Number(hasMissing) : 1;
  }
  const writeFeature = (index: number, value: number): void => {
    out.byte(SPACE);
    out.digits(index, 1);
    out.byte(COLON);
    out.number(value);
  };

  let rows = 0;
  for (const block of blocks) {
    const columns = block.columns.map((column, place) => toNumbers(column, places[place]));
    for (let row = 0; row < block.rows; row++) {
      if (Number.isNaN(columns[0][row])) {
        marked[0]++;
        continue;
      }
      out.number(columns[0][row]);
      let index = 0;
      for (let place = 1; place < columns.length; place++) {
        const value = columns[place][row];
        const known = places[place];
        if (known) {
          index = firstIndexes[place] + (Number.isNaN(value) ? known.size : value);
          writeFeature(index, 1);
        } else if (value !== 0) {
          if (Number.isNaN(value)) marked[place]++;
          index = firstIndexes[place];
          writeFeature(index, value);
        }
      }
      // Readers count the features by the largest index that they meet.
      if (rows === 0 && index < lastIndex) writeFeature(lastIndex, 0);
      out.byte(NEW_LINE);
      rows++;
    }
  }
  return { bytes: out.finish(), rows, marked };
}

function placesOf(categories: Category[]): Map<Category, number> {
  return new Map(categories.map((category, place) => [category, place]));
}

/** A category becomes its place among the column's categories. NaN is missing. */
function toNumbers(column: Column, places: Map<Category, number> | null): Float64Array {
  if (column.kind === 'numbers') {
    return places ? column.values.map((value) => places.get(value) ?? NaN) : column.values;
  }
  const known = column.dictionary.map((text) => places?.get(text) ?? NaN);
  const values = new Float64Array(column.codes.length);
  for (let row = 0; row < values.length; row++) values[row] = known[column.codes[row]] ?? NaN;
  return values;
}
