import type { Statistics } from '../../shared/column-statistics.ts';
import { withScope } from '../pool/arena.ts';
import type { TaskContext } from '../pool/context.ts';
import type { Column } from './column.ts';
import { measureNumbers } from './measures.ts';
import { encodeNumbers } from './number-codec.ts';
import { compactText } from './select.ts';
import { describeNumbers, describeText } from './statistics.ts';
import { encodeText } from './text-codec.ts';

const LONGEST_COMMON_VALUE = 400;

export interface StoredColumn {
  blob: Uint8Array;
  statistics: Statistics;
}

/** A computed column as a scratch table holds it. Its numbers are small enough without zstd. */
export function storeColumn(column: Column, { arena, kernels }: TaskContext): StoredColumn {
  if (column.kind === 'numbers') {
    return withScope(arena, (scope) => {
      const numbers = measureNumbers(scope, kernels, column.values);
      return { blob: encodeNumbers(numbers, false), statistics: describeNumbers(numbers) };
    });
  }
  const text = compactText(column);
  const counts = new Int32Array(text.dictionary.length);
  for (const code of text.codes) if (code >= 0) counts[code]++;
  const textOf = (entry: number): string => text.dictionary[entry].slice(0, LONGEST_COMMON_VALUE);
  return { blob: encodeText(text), statistics: describeText(counts, textOf) };
}
