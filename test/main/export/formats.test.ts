import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { zstdDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { Roles } from '../../../src/main/export/libsvm.ts';
import { writeWhole } from '../../../src/main/export/whole-file.ts';
import { writeTable } from '../../../src/main/export/write-table.ts';
import type { StoredTable } from '../../../src/shared/chunks.ts';
import type { ExportFormat } from '../../../src/shared/export.ts';
import type { ColumnShape, ColumnType } from '../../../src/shared/table.ts';
import { TextBuffer } from '../../../src/workers/export/text-buffer.ts';
import { csv } from '../../e2e/tables.ts';
import { cellsOf, RecipeHarness } from '../recipe/recipe-harness.ts';

const harness = new RecipeHarness();

async function write(table: StoredTable, format: ExportFormat, roles: Partial<Roles> = {}) {
  const path = join(harness.folder, `export.${format}`);
  const all = { target: '', ignore: [], categorical: [], ...roles };
  const order = { table, format, roles: all, batchCells: 20 };
  const summary = await harness.scheduler.runJob('prepare', 'Export', (job) =>
    writeWhole(path, (append) => writeTable(job, order, append)),
  );
  const bytes = readFileSync(path);
  return { ...summary, path, bytes, text: bytes.toString(), said: summary.warnings.join('\n') };
}

const moments = fc.date({
  min: new Date('1800-01-01'),
  max: new Date('2200-01-01'),
  noInvalidDate: true,
});
const iso = (start: number, end: number) => moments.map((at) => at.toISOString().slice(start, end));
const SPELLINGS: [ColumnType, fc.Arbitrary<unknown>][] = [
  ['number', fc.double({ noNaN: true, min: -1e15, max: 1e15 })],
  ['number', fc.oneof(fc.integer(), fc.maxSafeInteger())],
  ['number', fc.constantFrom('0', '1e300', '-1.5e21', '5e-324', 'inf', '-inf')],
  ['boolean', fc.boolean()],
  ['date', iso(0, 10)],
  ['date', fc.oneof(iso(0, 10), iso(0, 19), iso(0, 23))],
  ['time', fc.oneof(iso(11, 19), iso(11, 23))],
  ['text', fc.string({ unit: 'grapheme', maxLength: 6 }).map((text) => `x${text}`)],
  ['text', fc.constantFrom('a,b', 'say "hi"', 'two\nlines', ' padded ', '007', '<b>', "it's")],
];
const NAMES = ['__proto__', 'a"b', '<b>', 'a.b', 'größe'];

const tables = fc.integer({ min: 1, max: 25 }).chain((rows) =>
  fc.record({
    chunkRows: fc.constantFrom(2, 7, 1000),
    columns: fc.array(
      fc.constantFrom(...SPELLINGS).chain(([type, value]) => {
        const cell = fc.option(value, { nil: '' });
        const cells = fc.array(cell, { minLength: rows, maxLength: rows });
        return fc.record({ type: fc.constant(type), cells });
      }),
      { minLength: 1, maxLength: NAMES.length },
    ),
  }),
);

test('any table reads back the same from each format', { timeout: 120_000 }, async () => {
  const property = fc.asyncProperty(tables, async ({ columns, chunkRows }) => {
    const shapes: ColumnShape[] = [
      { name: 'id', type: 'number' },
      ...columns.map(({ type }, place) => ({ name: NAMES[place], type })),
    ];
    const names = shapes.map(({ name }) => name);
    const source = csv(names, columns[0].cells.length, (row) => [
      row,
      ...columns.map(({ cells }) => cells[row]),
    ]);
    const options = { columns: shapes, header: true, separator: ',' };
    const table = await harness.table(source, chunkRows, options);
    const cells = cellsOf(table).map((row) => row.map((cell) => (cell === 0 ? 0 : cell)));
    const read = async (path: string, reading = {}) => {
      const loaded = await harness.loadFiles([path], reading);
      return { ...loaded, cells: loaded.cells.map((row) => row.map((x) => (x === 0 ? 0 : x))) };
    };

    const expected = { names, types: shapes.map(({ type }) => type), cells };
    expect(await read((await write(table, 'csv')).path, options)).toMatchObject(expected);
    expect(await read((await write(table, 'parquet')).path)).toMatchObject(expected);

    const { path, legend } = await write(table, 'libsvm', { target: 'id' });
    const numbers = cells.map((row) =>
      legend!.map(({ column, meaning, category }) => {
        const cell = row[names.indexOf(column)];
        if (meaning !== 'value') return Number(cell === category);
        if (typeof cell !== 'string') return cell === null ? null : Number(cell);
        return Date.parse(cell.includes('-') ? `${cell}Z` : `1970-01-01T${cell}Z`);
      }),
    );
    expect((await read(path, { format: 'libsvm' })).cells).toEqual(numbers);
  });
  await fc.assert(property, { seed: 4, numRuns: 30, endOnFailure: true });
});

test('CSV keeps formulas as text, says so, and spells the dates of a column alike', async () => {
  const source = '=name,at,x\n=1+1,2024-03-05,-0.1\n-5,2024-03-05 08:30,0.30000000000000004\n';
  const { text, said } = await write(await harness.table(source, 1), 'csv');
  expect(text).toBe(
    "'=name,at,x\n'=1+1,2024-03-05T00:00:00,-0.1\n-5,2024-03-05T08:30:00,0.30000000000000004\n",
  );
  expect(said).toContain('apostrophe before it in "=name" (1)');
});

test('a number is written with the digits that JavaScript gives it', () => {
  const decimals = fc
    .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9))
    .map(([digits, cut, places]) => Number(`${Math.trunc(digits / 10 ** cut)}e-${places}`));
  const doubles = fc.double({ noDefaultInfinity: true });
  const property = fc.property(fc.oneof(decimals, doubles), (value) => {
    const out = new TextBuffer();
    out.number(value);
    return Buffer.from(out.finish()).toString() === String(value);
  });
  fc.assert(property, { seed: 4, numRuns: 5000 });
});

test('a missing cell alone on its line is not a blank line', async () => {
  const both = await harness.table('a,b\n1,1\n,2\n');
  const table = { ...both, dataset: { ...both.dataset, columns: [both.dataset.columns[0]] } };
  expect((await write(table, 'csv')).text).toBe('a\n1\n""\n');
});

test('Parquet declares each type, judged by all the rows, and is compressed', async () => {
  const source =
    'whole,real,day,moment,fine,clock,flag,word\n' +
    '1,1,2024-03-05,2024-03-05,2024-03-05,08:30,true,a\n'.repeat(3) +
    ',2.5,,2024-03-05 01:00,2024-03-05 00:00:00.000250,24:00,,\n';
  const { bytes, said } = await write(await harness.table(source, 1), 'parquet');
  const file = new Uint8Array(bytes).buffer;
  const { schema, row_groups: groups } = parquetMetadata(file);
  expect(schema.slice(1).map(({ type, logical_type: logical }) => [type, logical])).toEqual([
    ['INT64', undefined],
    ['DOUBLE', undefined],
    ['INT32', { type: 'DATE' }],
    ['INT64', { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MILLIS' }],
    ['INT64', { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MICROS' }],
    ['INT32', { type: 'TIME', isAdjustedToUTC: false, unit: 'MILLIS' }],
    ['BOOLEAN', undefined],
    ['BYTE_ARRAY', { type: 'STRING' }],
  ]);
  expect(groups.map((group) => group.columns[0].meta_data?.codec)).toEqual(['ZSTD', 'ZSTD']);

  const compressors = { ZSTD: (input: Uint8Array) => new Uint8Array(zstdDecompressSync(input)) };
  const rows = await parquetReadObjects({ file, compressors });
  expect(rows[3]).toMatchObject({ whole: null, real: 2.5, day: null, clock: 0, word: null });
  expect(said).toContain('written as 00:00 in "clock" (1)');
});

test('LIBSVM marks categories, and never lets a missing value pass for zero', async () => {
  const source = 'id,size,town,floor,y,pets\n1,0,York,10,5,0\n2,,,9,6.5,0\n3,2,Bath,9,,0\n';
  const roles = { target: 'y', ignore: ['id'], categorical: ['floor'] };
  const { text, said, legend } = await write(await harness.table(source, 1), 'libsvm', roles);
  expect(text).toBe('5 3:1 6:1 7:0\n6.5 1:NaN 4:1 5:1\n');
  expect(legend!.map((entry) => Object.values(entry).join())).toEqual([
    'label,,y,value,',
    'feature,1,size,value,',
    'feature,2,town,category,Bath',
    'feature,3,town,category,York',
    'feature,4,town,missing,',
    'feature,5,floor,category,9',
    'feature,6,floor,category,10',
    'feature,7,pets,value,',
  ]);
  expect(said).toContain('Left out 1 row with no "y".');
  expect(said).toContain('NaN in "size" (1)');
});

test('LIBSVM numbers the classes of a text target, and refuses what it cannot write', async () => {
  const table = await harness.table('x,kind\n1,rose\n2,iris\n');
  expect((await write(table, 'libsvm', { target: 'kind' })).text).toBe('1 1:1\n0 1:2\n');
  await expect(write(table, 'libsvm')).rejects.toThrow('Choose a target first');
  await expect(write(table, 'libsvm', { target: 'kin' })).rejects.toThrow('Did you mean "kind"');
  await expect(write(table, 'libsvm', { target: 'x', ignore: ['kind'] })).rejects.toThrow(
    'needs a column besides the target',
  );
  const ids = await harness.table(csv(['id', 'y'], 100_001, (row) => [`r${row}`, 1]));
  await expect(write(ids, 'libsvm', { target: 'y' })).rejects.toThrow('"id" has more than 100,000');
});
