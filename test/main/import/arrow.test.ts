import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from '@uwdata/flechette';
import { describe, expect, test } from 'vitest';
import type { Cell } from '../../../src/shared/table.ts';
import { unpackLz4Frames } from '../../../src/workers/import/columnar/lz4.ts';
import { arrowOf } from './columnar-files.ts';
import { Harness } from './harness.ts';

const harness = new Harness();
const load = (bytes: Uint8Array) => harness.loadFiles([harness.write(bytes, 'table.arrow')]);

const { TimeUnit } = arrow;
const moment = new Date('1969-03-05T08:30:15Z');

test.each<[string, arrow.DataType, unknown[], Cell[]]>([
  ['half floats', arrow.float16(), [1.5, null, -65504], [1.5, null, -65504]],
  ['unsigned bytes', arrow.uint8(), [255], [255]],
  ['long integers', arrow.int64(), [1n, 2n ** 53n], ['1', '9007199254740992']],
  ['decimals', arrow.decimal(38, 2), [-115n, 10n ** 30n + 1n], [-1.15, 1e28]],
  ['decimals of many digits', arrow.decimal(38, 25), [3n * 10n ** 24n], [0.3]],
  ['days', arrow.dateDay(), [new Date('2024-02-29')], ['2024-02-29']],
  ['seconds', arrow.timestamp(TimeUnit.SECOND), [moment], ['1969-03-05T08:30:15']],
  [
    'zoned times',
    arrow.timestamp(TimeUnit.MICROSECOND, 'Asia/Tokyo'),
    [moment],
    ['1969-03-05T08:30:15'],
  ],
  ['times of day', arrow.timeMicrosecond(), [30_615_500_000n], ['08:30:15.500']],
  ['durations', arrow.duration(TimeUnit.MILLISECOND), [1500n], [1.5]],
  ['intervals', arrow.interval(arrow.IntervalUnit.YEAR_MONTH), [14], ['P14M']],
  ['dictionaries', arrow.dictionary(arrow.utf8()), ['NA', null, '007'], ['NA', null, '007']],
  ['runs', arrow.runEndEncoded(arrow.int32(), arrow.utf8()), ['a', 'a', 'b'], ['a', 'a', 'b']],
  ['lists', arrow.list(arrow.int64()), [[2n ** 60n], null], ['[1152921504606846976]', null]],
  ['maps', arrow.map(arrow.int32(), arrow.bool()), [[[1, true]]], ['{"1":true}']],
])('%s keep their values', async (_, type, values, expected) => {
  const { cells } = await load(arrowOf([['x', type, values]]));
  expect(cells.flat()).toEqual(expected);
});

test('every column gets a name of its own', async () => {
  const written = ['__proto__', 'a', 'a', ''];
  const { names, cells } = await load(
    arrowOf(written.map((name, at) => [name, arrow.int8(), [at]])),
  );
  expect(names).toEqual(['__proto__', 'a', 'a-2', 'column4']);
  expect(cells).toEqual([[0, 1, 2, 3]]);
});

test('200,000 real flights are read as flechette reads them', async () => {
  const path = join('node_modules', 'vega-datasets', 'data', 'flights-200k.arrow');
  const { cells, names } = await harness.loadFiles([path]);
  const table = arrow.tableFromIPC(readFileSync(path));
  const last = names.map((name): unknown => table.getChild(name).at(199_999));
  expect([cells.length, cells.at(-1)]).toEqual([200_000, last]);
});

test('an LZ4 frame as pyarrow writes it unpacks to its text', () => {
  const frame = Buffer.from(
    '04224d18604082100000005f636169726e0500ff125069726e213f00000000',
    'hex',
  );
  const output = Buffer.alloc(302);
  unpackLz4Frames(frame, output, output.length);
  expect(output.toString()).toBe(`${'cairn'.repeat(60)}!?`);
});

describe('a file that is not whole', () => {
  const cut = (format: 'file' | 'stream', bytes: number) =>
    load(arrowOf([['x', arrow.int32(), [1, 2, 3, 4]]], { format }).subarray(0, -bytes));

  test.each(['file', 'stream'] as const)('is refused as a %s', async (format) => {
    await expect(cut(format, 12)).rejects.toThrow(/table.arrow is a damaged Arrow file.*cut short/);
  });

  test('gets a warning if it is a stream that stops between batches', async () => {
    expect((await cut('stream', 8)).said).toContain('no end mark');
  });
});

test('lists nested past the limit are refused', async () => {
  let type: arrow.DataType = arrow.int8();
  for (let level = 0; level < 65; level++) type = arrow.list(type);
  await expect(load(arrowOf([['x', type, [[]]]]))).rejects.toThrow(/limit of 64 levels/);
});
