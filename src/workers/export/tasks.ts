import type { Chunk } from '../../shared/chunks.ts';
import type { ExportFormat, ExportPart } from '../../shared/export.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';
import type { Column } from '../table/column.ts';
import { compactText, rowsKept, takeRows } from '../table/select.ts';
import { encodeCsv } from './csv.ts';
import {
  grainOf,
  type Block,
  type Category,
  type EncodedRows,
  type ExportColumn,
} from './layout.ts';
import { encodeLibsvm } from './libsvm.ts';
import { encodeParquet, encodeParquetFooter, type RowGroup } from './parquet.ts';
import { nameParts } from './parts.ts';
import { encodeSheetRows } from './xlsx.ts';

const ENCODERS = { csv: encodeCsv, parquet: encodeParquet, libsvm: encodeLibsvm };

/** For each column of a chunk: its different values if it is categorical, and else its grain. */
function surveyForExport(input: {
  chunk: Chunk;
  areCategorical: boolean[];
}): { grain: number; categories: Category[] }[] {
  return input.chunk.columns.map((blob, place) => {
    const column = decodeColumn(blob, input.chunk.rows);
    if (column.kind === 'text') return { grain: 0, categories: compactText(column).dictionary };
    if (!input.areCategorical[place]) return { grain: grainOf(column.values), categories: [] };
    const categories = [...new Set(column.values)].filter((value) => !Number.isNaN(value));
    return { grain: 0, categories };
  });
}

interface ExportBatch {
  format: ExportFormat;
  layout: ExportColumn[];
  /** Unless all rows are wanted, each has one more column, which names each row's part. */
  chunks: Chunk[];
  rows: ExportPart;
}

function encodeRows(batch: ExportBatch, context: TaskContext): EncodedRows & { group?: RowGroup } {
  return ENCODERS[batch.format](batch.layout, blocksOf(batch, context));
}

function* blocksOf({ chunks, rows: part }: ExportBatch, context: TaskContext): Generator<Block> {
  for (const [done, chunk] of chunks.entries()) {
    context.report(done / chunks.length);
    const columns = chunk.columns.map((blob) => decodeColumn(blob, chunk.rows));
    if (part === 'all') {
      yield { rows: chunk.rows, columns };
    } else {
      const kept = rowsIn(columns.pop()!, part);
      yield { rows: kept.length, columns: columns.map((column) => takeRows(column, kept)) };
    }
  }
}

function rowsIn(parts: Column, part: ExportPart): Int32Array {
  if (parts.kind !== 'text') throw new Error('The parts are not text.');
  return rowsKept(Uint8Array.from(parts.codes, (code) => Number(parts.dictionary[code] === part)));
}

export const exportTasks = {
  nameParts,
  surveyForExport,
  encodeRows,
  encodeParquetFooter,
  encodeSheetRows,
};
