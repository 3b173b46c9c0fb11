import type { Chunk } from '../../shared/chunks.ts';
import { binOf, type Grouping, type Period } from '../../shared/explore-groups.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { keyOfText } from '../table/value-counts.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

export interface ExploredChunk extends Chunk {
  /** For each column of two classes, the text that counts as 1. */
  positives?: (string | undefined)[];
}

export function readValues(
  { columns, rows, positives }: ExploredChunk,
  column: number,
): Float64Array {
  return valuesOf(decodeColumn(columns[column], rows), positives?.[column]);
}

/**
 * Any column as numbers, with NaN for what is missing or infinite. Text goes by its keys or, given
 * a positive class, is 1 for that and 0 otherwise.
 */
export function valuesOf(column: Column, positive?: string): Float64Array {
  if (column.kind === 'text') {
    const { codes } = column;
    const keys = column.dictionary.map((text) =>
      positive === undefined ? keyOfText(text) : Number(text === positive),
    );
    const values = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++) {
      values[row] = codes[row] < 0 ? NaN : keys[codes[row]];
    }
    return values;
  }
  const { values } = column;
  // An infinity less itself is NaN, and adding 0 turns −0 into 0.
  for (let row = 0; row < values.length; row++) values[row] += values[row] - values[row];
  return values;
}

const moment = new Date(0);

function wrapped(value: number, cycle: number): number {
  return value - cycle * Math.floor(value / cycle);
}

/** In UTC, as dates are held. January and Monday are 0; 1 January 1970 was a Thursday. */
const PARTS: Record<Period, (value: number) => number> = {
  hour: (value) => wrapped(Math.floor(value / HOUR), 24),
  weekday: (value) => wrapped(Math.floor(value / DAY) + 3, 7),
  month: (value) => (moment.setTime(value), moment.getUTCMonth()),
  year: (value) => (moment.setTime(value), moment.getUTCFullYear()),
};

/** Each row's group, or -1 if it has none. */
export function groupsOf(values: Float64Array, grouping: Grouping): Int32Array {
  const groups = new Int32Array(values.length);
  if ('keys' in grouping) {
    const places = new Map(grouping.keys.map((key, place) => [key, place]));
    for (let row = 0; row < values.length; row++) {
      groups[row] = Number.isNaN(values[row]) ? -1 : (places.get(values[row]) ?? places.size);
    }
    return groups;
  }
  const { start, width, count } = grouping.bins;
  const partOf = grouping.period && PARTS[grouping.period];
  for (let row = 0; row < values.length; row++) {
    const bin = binOf(partOf ? partOf(values[row]) : values[row], start, width);
    groups[row] = bin >= 0 && bin < count ? bin : -1;
  }
  return groups;
}
