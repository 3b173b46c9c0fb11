import type { Chunk } from '../../shared/chunks.ts';
import type { ColumnSummary } from '../../shared/table.ts';
import { decodeColumn } from '../table/codec.ts';

/** A column of the sample, as the rules see it. Each kind of column fills one of the two lists. */
export interface Sketch extends ColumnSummary {
  present: number;
  /** The finite values, in rising order. */
  sorted: Float64Array;
  /** Each text with its count, in order of appearance. */
  texts: Map<string, number>;
  /** The experiment names it, so it must not go. */
  isNamed: boolean;
  /** The dataset's own column, over all its rows, if no step has written this one. */
  source?: ColumnSummary;
}

export type SketchOrder = Omit<Sketch, 'present' | 'sorted' | 'texts'>;

export function sketchColumn(order: SketchOrder, chunks: Chunk[], place: number): Sketch {
  const rows = chunks.reduce((sum, chunk) => sum + chunk.rows, 0);
  const numbers = new Float64Array(order.type === 'text' ? 0 : rows);
  const texts = new Map<string, number>();
  let finite = 0;
  for (const chunk of chunks) {
    const column = decodeColumn(chunk.columns[place], chunk.rows);
    if (column.kind === 'numbers') {
      const { values } = column;
      for (let row = 0; row < values.length; row++) {
        if (Number.isFinite(values[row])) numbers[finite++] = values[row];
      }
      continue;
    }
    const counts = new Int32Array(column.dictionary.length + 1);
    for (let row = 0; row < chunk.rows; row++) counts[column.codes[row] + 1]++;
    column.dictionary.forEach((text, code) => {
      if (counts[code + 1] > 0) texts.set(text, (texts.get(text) ?? 0) + counts[code + 1]);
    });
  }
  const sorted = numbers.subarray(0, finite).sort();
  return { ...order, present: rows - order.missing, sorted, texts };
}

/** Each value of a sorted array once, and how often it occurs. */
export function runsOf(sorted: Float64Array): { values: number[]; counts: number[] } {
  const values: number[] = [];
  const counts: number[] = [];
  for (let i = 0; i < sorted.length; i++) {
    if (i > 0 && sorted[i] === sorted[i - 1]) {
      counts[counts.length - 1]++;
    } else {
      values.push(sorted[i]);
      counts.push(1);
    }
  }
  return { values, counts };
}
