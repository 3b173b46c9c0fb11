import { constants, zstdCompressSync } from 'node:zlib';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { Column } from '../table/column.ts';
import { DAY, type Block, type EncodedRows, type ExportColumn } from './layout.ts';

/** The writer begins everything with the file's own first bytes, `PAR1`. */
const MAGIC_BYTES = 4;
const ZSTD_OPTIONS = { params: { [constants.ZSTD_c_compressionLevel]: 3 } };

// The writer has its own version of hyparquet, whose types differ from those of the import's.
export type RowGroup = ParquetWriter['row_groups'][number];
type SchemaElement = ParquetWriter['schema'][number];

type Value = string | number | bigint | boolean | null;

/** How a column is declared, and what a held number becomes in it. */
interface Storage {
  element: Omit<SchemaElement, 'name'>;
  convert: (value: number) => Value;
}

/** A row group that was encoded alone, and the place in the file where its bytes have gone. */
export interface PlacedGroup {
  group: RowGroup;
  offset: number;
}

/** One row group. Marked cells are times of 24:00, which Parquet's readers do not take. */
export function encodeParquet(
  layout: ExportColumn[],
  blocks: Iterable<Block>,
): EncodedRows & { group?: RowGroup } {
  const marked = layout.map(() => 0);
  const storages = layout.map(storageOf);
  const data = layout.map((): Value[] => []);
  for (const { columns } of blocks) {
    columns.forEach((column, place) => {
      if (layout[place].type === 'time') marked[place] += wrapMidnight(column);
      append(data[place], column, storages[place]);
    });
  }

  const rows = data[0].length;
  const parquet = startFile(layout);
  const columnData = layout.map(({ name }, at) => ({ name, data: data[at], offsetIndex: false }));
  void parquet.write({ columnData, rowGroupSize: Math.max(1, rows) });
  const bytes = parquet.writer.getBytes().slice(MAGIC_BYTES);
  return { bytes, rows, marked, group: parquet.row_groups.at(0) };
}

/** The end of the file, which says where each row group is. */
export function encodeParquetFooter(input: {
  layout: ExportColumn[];
  groups: PlacedGroup[];
}): Uint8Array {
  const parquet = startFile(input.layout);
  for (const { group, offset } of input.groups) {
    const shift = BigInt(offset - MAGIC_BYTES);
    for (const column of group.columns) {
      const details = column.meta_data!;
      column.file_offset += shift;
      details.data_page_offset += shift;
      if (details.dictionary_page_offset !== undefined) details.dictionary_page_offset += shift;
    }
    parquet.row_groups.push(group);
    parquet.num_rows += group.num_rows;
  }
  void parquet.finish();
  return parquet.writer.getBytes().slice(MAGIC_BYTES);
}

function startFile(layout: ExportColumn[]): ParquetWriter {
  const fields = layout.map((column): SchemaElement => {
    return { name: column.name, repetition_type: 'OPTIONAL', ...storageOf(column).element };
  });
  return new ParquetWriter({
    writer: new ByteWriter(),
    schema: [{ name: 'schema', num_children: fields.length }, ...fields],
    codec: 'ZSTD',
    compressors: { ZSTD: (bytes) => zstdCompressSync(bytes, ZSTD_OPTIONS) },
  });
}

function storageOf({ type, grain }: ExportColumn): Storage {
  const unit = grain > 0 ? 'MILLIS' : 'MICROS';
  const microseconds = (value: number): bigint =>
    BigInt(Math.floor(value)) * 1000n + BigInt(Math.round((value - Math.floor(value)) * 1000));

  switch (type) {
    case 'text':
      if (grain > 0) return { element: { type: 'INT64' }, convert: BigInt };
      return {
        element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
        convert: String,
      };
    case 'boolean':
      return { element: { type: 'BOOLEAN' }, convert: (value) => value !== 0 };
    case 'number':
      return grain > 0
        ? { element: { type: 'INT64' }, convert: BigInt }
        : { element: { type: 'DOUBLE' }, convert: (value) => value };
    case 'time':
      return {
        element: {
          type: grain > 0 ? 'INT32' : 'INT64',
          logical_type: { type: 'TIME', isAdjustedToUTC: false, unit },
        },
        convert: grain > 0 ? (value) => value : microseconds,
      };
    case 'date':
      if (grain === DAY) {
        return {
          element: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
          convert: (value) => value / DAY,
        };
      }
      return {
        element: {
          type: 'INT64',
          logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit },
        },
        convert: grain > 0 ? BigInt : microseconds,
      };
  }
}

function append(data: Value[], column: Column, { element, convert }: Storage): void {
  if (column.kind === 'text') {
    const values = element.type === 'INT64' ? column.dictionary.map(BigInt) : column.dictionary;
    for (const code of column.codes) data.push(code < 0 ? null : values[code]);
  } else {
    for (const value of column.values) data.push(Number.isNaN(value) ? null : convert(value));
  }
}

/** Makes 24:00 into 00:00, and says how often. */
function wrapMidnight(column: Column): number {
  if (column.kind === 'text') return 0;
  let count = 0;
  column.values.forEach((value, row) => {
    if (!(value >= DAY)) return;
    column.values[row] = 0;
    count++;
  });
  return count;
}
