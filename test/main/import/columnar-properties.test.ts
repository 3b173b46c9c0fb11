import * as arrow from '@uwdata/flechette';
import fc from 'fast-check';
import type { SchemaElement } from 'hyparquet';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/shared/errors.ts';
import type { Cell } from '../../../src/shared/table.ts';
import { arrowOf, parquetOf } from './columnar-files.ts';
import { Harness } from './harness.ts';

const harness = new Harness();

const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { freq: 4 });
const word = fc.oneof(
  fc.constantFrom('007', 'NA', '1,5'),
  fc.string({ unit: 'grapheme', maxLength: 8 }).map((text) => `"${text}`),
);
const row = fc.record({
  count: optional(fc.integer()),
  size: optional(fc.double({ noNaN: true })),
  flag: optional(fc.boolean()),
  word: optional(word),
  tags: optional(fc.array(optional(word), { maxLength: 4 })),
});
const rows = fc.array(row, { minLength: 1, maxLength: 60, size: 'max' });
type Rows = typeof rows extends fc.Arbitrary<infer Value> ? Value : never;

const schema: SchemaElement[] = [
  { name: 'root', num_children: 5 },
  { name: 'count', repetition_type: 'OPTIONAL', type: 'INT32' },
  { name: 'size', repetition_type: 'OPTIONAL', type: 'DOUBLE' },
  { name: 'flag', repetition_type: 'OPTIONAL', type: 'BOOLEAN' },
  { name: 'word', repetition_type: 'OPTIONAL', type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  { name: 'tags', repetition_type: 'OPTIONAL', num_children: 1, converted_type: 'LIST' },
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  { name: 'element', repetition_type: 'OPTIONAL', type: 'BYTE_ARRAY', converted_type: 'UTF8' },
];

const asParquet = fc
  .record({
    codec: fc.constantFrom('UNCOMPRESSED', 'SNAPPY', 'GZIP', 'BROTLI', 'ZSTD', 'LZ4', 'LZ4_RAW'),
    rowGroupSize: fc.integer({ min: 5, max: 60 }),
    pageSize: fc.integer({ min: 30, max: 300 }),
    count: fc.constantFrom('PLAIN', 'DELTA_BINARY_PACKED', 'RLE_DICTIONARY'),
    size: fc.constantFrom('PLAIN', 'BYTE_STREAM_SPLIT'),
    flag: fc.constantFrom('PLAIN', 'RLE'),
    word: fc.constantFrom('PLAIN', 'DELTA_BYTE_ARRAY', 'DELTA_LENGTH_BYTE_ARRAY', 'RLE_DICTIONARY'),
    tags: fc.constantFrom('PLAIN', 'RLE_DICTIONARY'),
  })
  .map(({ codec, rowGroupSize, pageSize, ...encodings }) => (table: Rows) => {
    const columnData = (['count', 'size', 'flag', 'word', 'tags'] as const).map((name) => ({
      name,
      data: table.map((cells) => cells[name]),
      encoding: encodings[name],
    }));
    return parquetOf({ schema, columnData, codec, rowGroupSize, pageSize });
  });

const asArrow = fc
  .record({
    format: fc.constantFrom('file', 'stream'),
    isCompressed: fc.boolean(),
    batchRows: fc.integer({ min: 5, max: 60 }),
    text: fc.constantFrom(arrow.utf8(), arrow.largeUtf8(), arrow.dictionary(arrow.utf8())),
  })
  .map(
    (options) => (table: Rows) =>
      arrowOf(
        [
          ['count', arrow.int32(), table.map(({ count }) => count)],
          ['size', arrow.float64(), table.map(({ size }) => size)],
          ['flag', arrow.bool(), table.map(({ flag }) => flag)],
          ['word', options.text, table.map((cells) => cells.word)],
          ['tags', arrow.list(arrow.utf8()), table.map(({ tags }) => tags)],
        ],
        options,
      ),
  );

const formats = [
  ['Parquet', asParquet],
  ['Arrow', asArrow],
] as const;

test.each(formats)('a table written as %s reads back at any chunk size', async (_, writers) => {
  const sizes = fc.record({
    records: fc.integer({ min: 3, max: 70 }),
    bytes: fc.constantFrom(10, 100, 1e6),
  });
  const property = fc.asyncProperty(rows, writers, sizes, async (table, write, size) => {
    const { cells, chunks } = await harness.loadFiles([harness.write(write(table))], {}, size);
    const expected = table.map(({ count, size, flag, word, tags }): Cell[] => [
      ...[count, size, flag, word],
      tags && JSON.stringify(tags),
    ]);
    // As text, so that the two zeros are equal.
    expect(cells.map((cell) => cell.map(String))).toEqual(expected.map((cell) => cell.map(String)));
    expect(Math.max(...chunks.map((chunk) => chunk.rows))).toBeLessThanOrEqual(size.records);
  });
  await fc.assert(property, { seed: 31, numRuns: 30 });
});

test.each(formats)('mutated %s gives a table or a clear error', async (_, writers) => {
  const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 4 });
  const [table] = fc.sample(fc.array(row, { minLength: 20, maxLength: 20 }), { seed: 32 });
  const files = fc.sample(writers, { seed: 33, numRuns: 12 }).map((write) => write(table));
  const property = fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
    const bytes = Buffer.from(file);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    await harness.load(bytes).catch((error: unknown) => {
      expect(error).toBeInstanceOf(InputError);
      expect(String(error)).toContain('table.csv');
    });
  });
  await fc.assert(property, { seed: 34, numRuns: 150 });
});
