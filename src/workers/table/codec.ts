import { withScope } from '../pool/arena.ts';
import type { TaskContext } from '../pool/context.ts';
import { damaged, Layout } from './blob.ts';
import type { Column } from './column.ts';
import { measureNumbers } from './measures.ts';
import { decodeNumbers, encodeNumbers } from './number-codec.ts';
import { decodeText, encodeText } from './text-codec.ts';

/** Far above any chunk that Cairn writes. It bounds what a damaged row count can allocate. */
const MOST_CHUNK_ROWS = 2 ** 24;

/** Lossless. The blob owns its buffer, so it passes between threads without any neighbours. */
export function encodeColumn(column: Column, { arena, kernels }: TaskContext): Uint8Array {
  if (column.kind === 'text') return encodeText(column);
  return withScope(arena, (scope) => encodeNumbers(measureNumbers(scope, kernels, column.values)));
}

/** Trusts neither argument: both may come from a stranger's project file. */
export function decodeColumn(blob: Uint8Array, rows: number): Column {
  if (!(blob instanceof Uint8Array)) throw damaged();
  if (!Number.isInteger(rows) || rows < 0 || rows > MOST_CHUNK_ROWS) throw damaged();
  if (blob[0] === Layout.utf8 || blob[0] === Layout.utf16) return decodeText(blob, rows);
  return { kind: 'numbers', values: decodeNumbers(blob, rows) };
}
