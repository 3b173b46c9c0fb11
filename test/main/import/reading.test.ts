import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { readColumns, type WantedColumn } from '../../../src/main/import/read-columns.ts';
import { readPage } from '../../../src/main/import/read-page.ts';
import type { StoredTable, TypedChunk } from '../../../src/shared/chunks.ts';
import { readCells } from '../../../src/workers/table/cells.ts';
import { Harness } from './harness.ts';
import { bareDataset } from '../../fixtures/bare-dataset.ts';

const harness = new Harness(2);
const TEN_ROWS = { bytes: 1e6, records: 10 };
const COUNTING = ['n,word', ...Array.from({ length: 200 }, (_, n) => `${n},w${n}`)].join('\n');

async function read(files: string[], wanted: WantedColumn[], wait = async () => {}) {
  const chunks: TypedChunk[] = [];
  const consume = (chunk: TypedChunk): Promise<void> => {
    chunks.push(chunk);
    return wait();
  };
  const result = await harness.scheduler.runJob('import', 'Read', (job) =>
    readColumns(job, files, {}, wanted, consume, TEN_ROWS),
  );
  const types = wanted.map(({ type }) => (type === 'verbatim' ? 'text' : type));
  const cells = chunks.flatMap((chunk) => readCells({ chunk, types, firstRow: 0, rows: 10 }));
  return { ...result, chunks, cells };
}

describe('reading columns of known types', () => {
  it('gives them in the order asked, and lists the cells that do not fit', async () => {
    const file = harness.write('a,b,c\n01,yes,1.50\n02,no,oops\n03,,NA\n');
    const { cells, chunks, warnings, fileColumns } = await read(
      [file],
      [
        { name: 'c', type: 'number' },
        { name: 'c', type: 'verbatim' },
        { name: 'a', type: 'number' },
        { name: 'b', type: 'boolean' },
      ],
    );
    expect(cells).toEqual([
      [1.5, '1.50', 1, true],
      [null, 'oops', 2, false],
      [null, 'NA', 3, null],
    ]);
    expect(fileColumns).toEqual(['a', 'b', 'c']);
    expect(chunks[0].unreadable).toEqual([{ column: 0, rows: Uint32Array.of(1) }]);
    expect(warnings[0]).toMatch(/"c" has 1 cell .*"oops"; line 3/);
  });

  it('keeps a row for each row of the file', async () => {
    const file = harness.write('a,b\n1,2\n,\n3,4,5\n6,7\n');
    const { cells, chunks } = await read([file], [{ name: 'b', type: 'number' }]);
    expect(cells).toEqual([[2], [null], [null], [7]]);
    expect(chunks[0].unreadable).toEqual([{ column: 0, rows: Uint32Array.of(2) }]);
  });

  it('lets the last row settle how the first is read', async () => {
    const file = harness.write(`n,day\n${'1,01/02/2024\n'.repeat(30)}1,13/02/2024\n`);
    const { cells, warnings } = await read([file], [{ name: 'day', type: 'date' }]);
    expect([cells[0], warnings]).toEqual([['2024-02-01'], []]);
  });

  it('hands chunks over in order, a few at a time', async () => {
    let pending = 0;
    let most = 0;
    const wait = async (): Promise<void> => {
      most = Math.max(most, ++pending);
      await setTimeout(20);
      pending--;
    };
    const { cells } = await read([harness.write(COUNTING)], [{ name: 'n', type: 'number' }], wait);
    expect(cells.flat()).toEqual(Array.from({ length: 200 }, (_, n) => n));
    expect(most).toBeLessThanOrEqual(3);
    expect(pending).toBe(0);
  });

  it('fails as its consumer does', async () => {
    const fail = () => Promise.reject(new Error('The disk is gone.'));
    const reading = read([harness.write(COUNTING)], [{ name: 'n', type: 'number' }], fail);
    await expect(reading).rejects.toThrow('The disk is gone.');
  });

  it('names the file and every column that it lacks', async () => {
    const files = [harness.write('a,b,c\n1,2,3\n'), harness.write('b\n1\n', 'other.csv')];
    const wanted = ['a', 'b', 'c'].map((name) => ({ name, type: 'number' as const }));
    await expect(read(files, wanted)).rejects.toThrow('other.csv lacks the columns "a", "c"');
  });
});

it('joins files by the names of their columns', async () => {
  const files = [harness.write('a,b\n1,2\n'), harness.write('c;a\nx;y\n', 'other.csv')];
  const { names, cells, said } = await harness.loadFiles(files);
  expect(names).toEqual(['a', 'b', 'c']);
  expect(cells).toEqual([
    ['1', 2, null],
    ['y', null, 'x'],
  ]);
  expect(said).toMatch(/other.csv lacks 1 column .*"b"/);
});

it('reads a page across chunks, and stops at the edges of the table', async () => {
  const { chunks, rows, columns } = await harness.load(COUNTING, {}, TEN_ROWS);
  const table: StoredTable = {
    dataset: { ...bareDataset, rows, columns },
    chunkRows: chunks.map((chunk) => chunk.rows),
    read: (index, wanted) => ({
      rows: chunks[index].rows,
      columns: wanted.map((column) => chunks[index].columns[column]),
    }),
  };
  const cellsFrom = async (firstRow: number) =>
    (await readPage(harness.scheduler, table, { firstRow, rows: 3, firstColumn: 1, columns: 5 }))
      .cells;
  expect(await cellsFrom(19)).toEqual([['w19'], ['w20'], ['w21']]);
  expect(await cellsFrom(199)).toEqual([['w199']]);
  expect(await cellsFrom(500)).toEqual([]);
});
