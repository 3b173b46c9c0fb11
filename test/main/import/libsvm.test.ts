import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readColumns } from '../../../src/main/import/read-columns.ts';
import { readCells } from '../../../src/workers/table/cells.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Harness } from './harness.ts';
import { checkMutations, chunkSizes, doubles, lineEnds, preview } from './record-checks.ts';

const harness = new Harness();

const SAMPLE = '# A comment\n-1\n+1 qid:7 2:.5\t0:-1e2 # doc 4\n\n2 1:3 \n';

it('reads labels, queries and features, with zeros for those left out', async () => {
  const { names, cells } = await harness.load(SAMPLE);
  expect(names).toEqual(['label', 'qid', 'feature0', 'feature1', 'feature2']);
  expect(cells).toEqual([
    [-1, null, 0, 0, 0],
    [1, 7, -100, 0, 0.5],
    [2, null, 0, 3, 0],
  ]);
});

it('keeps lists of labels as text', async () => {
  expect((await harness.load('1,2 1:1\n3 1:2')).cells).toEqual([
    ['1,2', 1],
    ['3', 2],
  ]);
});

it('does not take times of day for features', async () => {
  expect((await harness.load('1 12:30\n2 08:15\n')).receipt.files[0].format).toBe('delimited');
});

it('gives a model zeros for the indices that a file never uses', async () => {
  const file = harness.write('1 1:5\n2:6\n');
  const wanted = ['feature0', 'feature2', 'feature9'].map((name) => ({
    name,
    type: 'number' as const,
  }));
  const types = wanted.map(({ type }) => type);
  const cells: unknown[] = [];
  await harness.scheduler.runJob('import', 'Read', (job) =>
    readColumns(job, [file], {}, wanted, async (chunk) => {
      cells.push(...readCells({ chunk, types, firstRow: 0, rows: chunk.rows }));
    }),
  );
  expect(cells).toEqual([
    [0, 0, 0],
    [0, 6, 0],
  ]);
});

it('previews a file that is cut within a row', async () => {
  const { head } = await preview(harness, `1 1:0.25 2:3 #${'x'.repeat(1000)}\n`.repeat(4200));
  expect(head[0]).toEqual([1, 0.25, 3]);
});

it.each([
  ['1 2:', /line 2: "2:" is not an index and a number/],
  ['1 2', /line 2: "2" is not an index and a number/],
  ['1 2:1 2:3', /line 2: "2:3" repeats an index/],
  ['1 9999999999:1', /line 2: .*limit of 50,000 columns/],
])('explains the row %s', async (row, message) => {
  await expect(harness.load(`0 1:1\n${row}\n`)).rejects.toThrow(message);
});

it.skipIf(!hasSharedData)("reads LIBSVM's and Spark's examples", async () => {
  const heart = await harness.loadFiles([sharedData('formats/libsvm/heart_scale')]);
  expect([heart.rows, heart.names.length, heart.cells[0].slice(10)]).toEqual([
    270,
    14,
    [-0.225806, 0, 1, -1],
  ]);
  const digits = await harness.loadFiles([sharedData('formats/libsvm/sample_libsvm_data.txt')]);
  expect([digits.rows, digits.names.length, digits.cells[0][128]]).toEqual([100, 693, 51]);
});

it('gives zeros for the features that only another file names', async () => {
  const files = [harness.write('1 1:5\n', 'a.svm'), harness.write('0 2:7\n', 'b.svm')];
  expect((await harness.loadFiles(files)).cells).toEqual([
    [1, 5, 0],
    [0, 0, 7],
  ]);
});

it('reads a written table back at any chunk boundary', async () => {
  const features = fc.array(fc.oneof(fc.constant(0), doubles), { minLength: 3, maxLength: 3 });
  const tables = fc.array(fc.tuple(doubles, features), { maxLength: 8 });
  const property = fc.asyncProperty(tables, lineEnds, chunkSizes, async (table, lineEnd, size) => {
    const rows = [...table.map((row) => row.flat()), [1, 0, 0, 1]];
    const lines = rows.map(([label, ...values]) =>
      [label, ...values.flatMap((value, at) => (value === 0 ? [] : `${at + 1}:${value}`))].join(
        ' ',
      ),
    );
    expect((await harness.load(lines.join(lineEnd), {}, size)).cells).toEqual(rows);
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

it('gives a result or a clear error for mutated text', () =>
  checkMutations(harness, 'libsvm', [SAMPLE]));
