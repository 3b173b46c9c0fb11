import type { Chunk } from '../../shared/chunks.ts';
import type { ColumnType } from '../../shared/table.ts';
import { CellsBuilder } from '../import/cells/cells-builder.ts';
import { type ChunkPlan, readChunk } from '../import/cells/read-chunk.ts';
import type { ParsedChunk } from '../import/delimited/parse.ts';
import type { TaskContext } from '../pool/context.ts';
import { damaged } from './blob.ts';
import { decodeColumn } from './codec.ts';

export interface RereadInput {
  /** What examples call the table. */
  name: string;
  /** It has only the one column. */
  chunk: Chunk;
  /** What the stored values stand for. */
  type: ColumnType;
  firstRow: number;
  plan: ChunkPlan;
}

/** Reads a stored column by the rules of an import, as if it came from a typed file. */
export function rereadColumn(input: RereadInput, context: TaskContext): ParsedChunk {
  const { name, chunk, type, firstRow, plan } = input;
  const { rows } = chunk;
  const column = decodeColumn(chunk.columns[0], rows);
  const lines = new Float64Array(rows).map((_, row) => firstRow + row + 1);
  const builder = new CellsBuilder({ file: name, lines, unit: 'row' });
  if (column.kind === 'text') {
    column.codes.forEach((code, row) => {
      if (code >= 0) builder.setText(row, column.dictionary[code]);
    });
  } else {
    if (type === 'text') throw damaged();
    column.values.forEach((value, row) => builder.setValue(row, type, value));
  }
  const source = { rows, garbled: [], hasOwnNulls: true, column: () => builder.finish() };
  return { ...readChunk(source, plan, context), irregularities: {} };
}
