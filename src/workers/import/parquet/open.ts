import { randomUUID } from 'node:crypto';
import { type FileMetaData, parquetMetadata, type RowGroup } from 'hyparquet';
import { formatBytes } from '../../../shared/wording.ts';
import { parseMessage } from '../arrow/messages.ts';
import { type Field, readSchema } from '../arrow/schema.ts';
import {
  check,
  type ColumnarFile,
  type RangeReader,
  Refusal,
  withRanges,
} from '../columnar/columnar-file.ts';
import { type Group, headColumns, type Layout } from '../columnar/layout.ts';
import { type ColumnChunk, readPageHead } from './pages.ts';
import { buildSchema, flattenSchema, type Leaf, type ParquetColumn } from './schema.ts';

/** Parsed, a footer takes some fifteen times its size. */
const MOST_FOOTER_BYTES = 48 * 2 ** 20;
const MAGIC_BYTES = 4;
const BYTES_PER_VALUE = 8;

export interface ParquetSchema {
  /** Tells this opening from every other, so that a thread can keep bookmarks. */
  id: string;
  columns: ParquetColumn[];
}

export interface RowGroupPlace {
  rows: number;
  /** By leaf. */
  chunks: ColumnChunk[];
}

export function openParquet(input: { file: ColumnarFile }): Layout<ParquetSchema, RowGroupPlace> {
  return withRanges(input.file, (reader) => {
    const footer = readFooter(reader);
    const root = buildSchema(footer.schema);
    restoreArrowTypes(footer, root.leaves);
    const columns = flattenSchema(root);
    const heads = headColumns(input.file.name, columns);

    const groups = footer.row_groups
      .filter((group) => group.num_rows !== 0n)
      .map((group) => describeGroup(group, root.leaves));
    const rows = groups.reduce((sum, group) => sum + group.rows, 0);
    // Some writers leave the total at zero.
    check(rows === Number(footer.num_rows) || !footer.num_rows, 'its counts of rows disagree');
    const schema = { id: randomUUID(), columns };
    return { ...heads, schema, groups, largestBlock: probePages(reader, groups) };
  });
}

function encrypted(): Refusal {
  return new Refusal('is encrypted, which Cairn cannot read. Export it again without encryption.');
}

function readFooter(reader: RangeReader): FileMetaData {
  const { bytes } = reader.file;
  const tail = reader.read(Math.max(0, bytes - 8), Math.min(bytes, 8));
  const magic = tail.toString('latin1', 4);
  if (magic === 'PARE') throw encrypted();
  check(magic === 'PAR1', 'it has no footer, so it was probably cut short');
  const length = tail.readUInt32LE(0);
  check(length + 8 + MAGIC_BYTES <= bytes, 'its footer is longer than the file');
  if (length > MOST_FOOTER_BYTES) {
    throw new Refusal(
      `has a footer of ${formatBytes(length)}, over the limit of ${formatBytes(MOST_FOOTER_BYTES)}. ` +
        'Write it again with larger row groups, or as several files.',
    );
  }
  const footer = reader.read(bytes - 8 - length, length + 8);
  try {
    return parquetMetadata(footer, { geoparquet: false });
  } catch (cause) {
    throw new Error('its footer cannot be read', { cause });
  }
}

function describeGroup(group: RowGroup, leaves: Leaf[]): Group<RowGroupPlace> {
  const rows = Number(group.num_rows);
  check(rows > 0 && Number.isSafeInteger(rows), 'a row group has an impossible count of rows');
  check(group.columns.length === leaves.length, 'a row group does not match the schema');
  let bytes = 0;
  const chunks = group.columns.map((column, at): ColumnChunk => {
    if (column.crypto_metadata ?? column.encrypted_column_metadata) throw encrypted();
    if (column.file_path) {
      throw new Refusal('only points to rows in other Parquet files. Import those instead.');
    }
    const stored = column.meta_data;
    check(stored?.type === leaves[at].physical, 'a row group does not match the schema');
    // Some writers give 0 as the offset of a dictionary that is not there.
    const offsets = [stored.data_page_offset, stored.dictionary_page_offset].map(Number);
    const start = Math.min(...offsets.filter((offset) => offset >= MAGIC_BYTES));
    const packed = Number(stored.total_compressed_size);
    const unpacked = Math.max(0, Number(stored.total_uncompressed_size) || 0);
    bytes += Math.max(unpacked, BYTES_PER_VALUE * (Number(stored.num_values) || rows));
    return { start, end: start + packed, unpacked, codec: stored.codec };
  });
  return { rows, bytes, place: { rows, chunks } };
}

/** The footer does not give the sizes of pages. The first two of the largest chunk stand for all. */
function probePages(reader: RangeReader, groups: Group<RowGroupPlace>[]): number {
  const chunks = groups.flatMap(({ place }) => place.chunks);
  if (chunks.length === 0) return 0;
  const chunk = chunks.reduce((most, next) => (next.unpacked > most.unpacked ? next : most));
  const first = readPageHead(reader, chunk.start);
  const second = first.end < chunk.end ? readPageHead(reader, first.end) : first;
  return Math.max(first.header.uncompressed_page_size, second.header.uncompressed_page_size);
}

/** Parquet has no durations or time zones. Arrow's writers record them in a schema of their own. */
function restoreArrowTypes(footer: FileMetaData, leaves: Leaf[]): void {
  const stored = footer.key_value_metadata?.find(({ key }) => key === 'ARROW:schema')?.value;
  if (!stored) return;
  const leavesOf = (field: Field): Field[] =>
    field.scalar ? [field] : field.children.flatMap(leavesOf);
  let fields: Field[];
  try {
    const bytes = Buffer.from(stored, 'base64');
    const { header } = parseMessage(bytes.subarray(bytes.readInt32LE(0) === -1 ? 8 : 4));
    fields = readSchema(header).flatMap(leavesOf);
  } catch {
    // Parquet's own schema is complete without it.
    return;
  }
  if (fields.length !== leaves.length) return;
  leaves.forEach((leaf, at) => {
    const { scalar } = fields[at];
    if (scalar?.kind === 'duration' && leaf.scalar.kind === 'integer') leaf.scalar = scalar;
    if (scalar?.kind === 'timestamp' && leaf.scalar.kind === 'timestamp') {
      leaf.scalar.zone = scalar.zone;
    }
  });
}
