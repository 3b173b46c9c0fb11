import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SchemaElement } from 'hyparquet';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../../src/main/import/import-files.ts';
import { previewFiles } from '../../../src/main/import/preview.ts';
import { Cancelled } from '../../../src/shared/errors.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { parquetOf } from './columnar-files.ts';
import { Harness } from './harness.ts';

const harness = new Harness();
const flights = join('node_modules', 'vega-datasets', 'data', 'flights-3m.parquet');
const load = (bytes: Uint8Array) => harness.loadFiles([harness.write(bytes, 'table.parquet')]);

async function loadColumn(element: Omit<SchemaElement, 'name'>, data: unknown[]) {
  const schema: SchemaElement[] = [
    { name: 'root', num_children: 1 },
    { name: 'x', repetition_type: 'OPTIONAL', ...element },
  ];
  const loaded = await load(parquetOf({ schema, columnData: [{ name: 'x', data }] }));
  return { ...loaded, type: loaded.types[0], values: loaded.cells.flat() };
}

describe('types', () => {
  test('strings stay text, whatever they look like', async () => {
    const data = ['007', 'NA', '1.5', null, 'null'];
    const column = await loadColumn({ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, data);
    expect(column).toMatchObject({ type: 'text', values: data, said: '' });
  });

  test('one whole number beyond 2^53 keeps its column exact, as text', async () => {
    const column = await loadColumn({ type: 'INT64' }, [5n, -9007199254740993n]);
    expect(column).toMatchObject({ type: 'text', values: ['5', '-9007199254740993'] });
    expect(column.said).toContain('row 2');
  });

  test('unsigned numbers do not turn negative', async () => {
    const short = await loadColumn({ type: 'INT32', converted_type: 'UINT_32' }, [4294967295]);
    const long = await loadColumn({ type: 'INT64', converted_type: 'UINT_64' }, [2n ** 64n - 1n]);
    expect([short.values, long.values]).toEqual([[4294967295], ['18446744073709551615']]);
  });

  test('a date out of range is missing, and the receipt cites its row', async () => {
    const column = await loadColumn({ type: 'INT32', converted_type: 'DATE' }, [-1, 2 ** 31 - 1]);
    expect(column.values).toEqual(['1969-12-31', null]);
    expect(column.receipt.changes).toMatchObject([
      { kind: 'unreadable', examples: [{ line: 2, unit: 'row', text: '+5881580-07-11' }] },
    ]);
  });

  test('a timestamp in nanoseconds at midnight is a plain day', async () => {
    const logical_type = { type: 'TIMESTAMP', unit: 'NANOS', isAdjustedToUTC: false } as const;
    const data = [1709596800000000000n, 1709596800123000000n];
    const { values } = await loadColumn({ type: 'INT64', logical_type }, data);
    expect(values).toEqual(['2024-03-05', '2024-03-05T00:00:00.123']);
  });

  test('bytes that are not UTF-8 become hexadecimal, with a warning', async () => {
    const data = [Buffer.from('é'), Buffer.from([0xff, 0x01])];
    const { values, said } = await loadColumn({ type: 'BYTE_ARRAY' }, data);
    expect(values).toEqual(['é', '0xff01']);
    expect(said).toContain('hexadecimal');
  });

  test('structs become dotted columns, and lists JSON', async () => {
    const schema: SchemaElement[] = [
      { name: 'root', num_children: 1 },
      { name: 'a', repetition_type: 'OPTIONAL', num_children: 2 },
      { name: 'n', repetition_type: 'OPTIONAL', type: 'INT32' },
      { name: 'tags', repetition_type: 'OPTIONAL', num_children: 1, converted_type: 'LIST' },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      { name: 'element', repetition_type: 'OPTIONAL', type: 'INT32' },
    ];
    const data = [{ n: 1, tags: [2, null] }, null, { n: null, tags: [] }];
    const { names, cells, said } = await load(
      parquetOf({ schema, columnData: [{ name: 'a', data }] }),
    );
    expect(names).toEqual(['a.n', 'a.tags']);
    expect(cells.flat()).toEqual([1, '[2,null]', null, null, null, '[]']);
    expect(said).toMatch(/dotted names[^]*JSON text/);
  });
});

describe('refusals', () => {
  const whole = parquetOf({ columnData: [{ name: 'x', data: [1, 2, 3], type: 'INT32' }] });

  test('a file that is cut short', async () => {
    await expect(load(whole.subarray(0, -20))).rejects.toThrow(/table.parquet.*cut short.*again/);
  });

  test('an encrypted footer', async () => {
    const encrypted = Buffer.concat([whole.subarray(0, -4), Buffer.from('PARE')]);
    await expect(load(encrypted)).rejects.toThrow(/table.parquet is encrypted/);
  });

  test('a cell over the limit, with its column', async () => {
    const data = ['x'.repeat(2 ** 24 + 1)];
    const file = parquetOf({ columnData: [{ name: 'essay', data }], codec: 'ZSTD' });
    await expect(load(file)).rejects.toThrow(/column "essay".*limit of 16 MB/);
  });
});

test('the preview of three million flights has their first rows', async () => {
  const preview = await harness.scheduler.runJob('import', 'Preview', (job) =>
    previewFiles(job, [flights], {}),
  );
  expect(preview.head[0]).toEqual(['2001-01-01T00:01:00', 33, 2176, 'LAS', 'PHL']);
  expect(preview.receipt.files[0].rows).toBeLessThanOrEqual(1000);
});

test('a cancel stops an import before its last chunk', async () => {
  let rows = 0;
  const put = (_: number, chunk: { rows: number }): void => {
    rows += chunk.rows;
    void harness.scheduler.cancel();
  };
  const run = harness.scheduler.runJob('import', 'Import', (job) =>
    importFiles(job, [flights], {}, { put }),
  );
  await expect(run).rejects.toBeInstanceOf(Cancelled);
  expect(rows).toBeLessThan(3_000_000);
});

// The expected values are those that pyarrow reads.
describe.skipIf(!hasSharedData)("Apache's test files", () => {
  const pathOf = (name: string) => sharedData(`formats/parquet/${name}`);
  const read = (name: string) =>
    harness.loadFiles([pathOf(`${name}.parquet`)], {}, { records: 150, bytes: 2 ** 20 });

  test('delta encoding gives the expected CSV', async () => {
    const { cells } = await read('delta_binary_packed');
    const lines = readFileSync(pathOf('delta_binary_packed_expect.csv'), 'utf8').trim().split('\n');
    expect(cells.map((row) => row.join(','))).toEqual(lines.slice(1));
  });

  test.each([
    ['alltypes_tiny_pages', 7300, [122, true, 2, 2, 2, 20]],
    ['byte_stream_split.zstd', 300, [1.764052391052246, -1.3065268517353166]],
    ['concatenated_gzip_members', 513, [1]],
    ['datapage_v2.snappy', 5, ['abc', 1, 2, true, '[1,2,3]']],
    ['fixed_length_decimal', 24, [1]],
    ['int96_from_spark', 6, ['2024-01-01T20:34:56.123']],
    ['lz4_raw_compressed', 4, [1593604800, 'abc', 42]],
    ['nested_lists.snappy', 3, ['[[["a","b"],["c"]],[null,["d"]]]', 1]],
    ['rle_boolean_encoding', 68, [true]],
  ])('%s has %i rows', async (name, rows, start) => {
    const { cells } = await read(name);
    expect([cells.length, cells[0].slice(0, start.length)]).toEqual([rows, start]);
  });
});
