import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Harness } from './harness.ts';
import { checkMutations, chunkSizes, doubles, lineEnds, words } from './record-checks.ts';

const harness = new Harness();

const SAMPLE = String.raw`% A comment
@RELATION 'a table'
@attribute 'the size' REAL % in metres
@attribute grade{1, 2, 'NA'}
@attribute note string
@attribute seen date "dd/MM/yyyy HH:mm"
@data
1.5, 2, 'it\'s, 50%', "01/02/2024 08:30" % checked
?,NA,'?',?,{0.5}

{1 9, 2 50%}
{0 -3}, {2}
`;

it('reads declared types, quotes, sparse rows and weights', async () => {
  const { names, types, cells, said } = await harness.load(SAMPLE);
  expect(names).toEqual(['the size', 'grade', 'note', 'seen', 'weight']);
  expect(types).toEqual(['number', 'text', 'text', 'date', 'number']);
  expect(cells).toEqual([
    [1.5, '2', "it's, 50%", '2024-02-01T08:30:00', 1],
    [null, 'NA', '?', null, 0.5],
    [0, '9', '50%', '1970-01-01', 1],
    [-3, '1', null, '1970-01-01', 2],
  ]);
  expect(said).toMatch(/"grade" has 1 value outside its declared list \("9"; line 11/);
  expect(said).toContain('the column "weight"');
});

it('reads values between tabs or spaces', async () => {
  const text = "@relation r\n@attribute a real\n@attribute b string\n@data\n1\tx\n2 'y, z'";
  expect((await harness.load(text)).cells).toEqual([
    [1, 'x'],
    [2, 'y, z'],
  ]);
});

it.each([
  ['', '2024-03-05T01:02:03', '2024-03-05T01:02:03'],
  ['yyyyMMdd', '20240305', '2024-03-05'],
  [`"yyyy-MM-dd'T'HH:mmZ"`, '2024-03-05T01:00+0200', '2024-03-04T23:00:00'],
  ['"d MMM yy h:mm a"', '5 Mar 99 12:30 AM', '1999-03-05T00:30:00'],
  ['HH:mm:ss.SSS', '08:30:01.250', '08:30:01.250'],
  ['yyyy-ww', '2024-09', '2024-09'],
])('reads a date in the format %s', async (format, cell, expected) => {
  const text = `@relation r\n@attribute d date ${format}\n@data\n'${cell}'`;
  expect((await harness.load(text)).cells).toEqual([[expected]]);
});

it.each([
  ['1', /line 5: the row has fewer values/],
  ['1,?,3', /line 5: the row has more values/],
  ['x,?', /line 5: "x" is not a number/],
  ['1,2023-02-29', /line 5: "2023-02-29" is not a date/],
  ["1,'2024", /line 5: a quote is not closed/],
  ['{2 1}', /line 5: "2" is not the index/],
  ['{0 1, 0 2}', /line 5: the index 0 occurs twice/],
  ['{0 1', /line 5: the line ends/],
])('explains the row %s', async (row, message) => {
  const text = `@relation r\n@attribute a real\n@attribute b date\n@data\n${row}`;
  await expect(harness.load(text)).rejects.toThrow(message);
});

it.each([
  ['@attribute a real', /no @data line/],
  ['@attribute a relational', /line 2: "a" is relational/],
  ['@attribute a b real', /line 2: "a" has the type "b"/],
])('explains the header %s', async (line, message) => {
  await expect(harness.load(`@relation r\n${line}\n`)).rejects.toThrow(message);
});

it.skipIf(!hasSharedData)('reads the UCI tables', async () => {
  const iris = await harness.loadFiles([sharedData('formats/arff/iris.arff')]);
  expect([iris.rows, iris.cells[0]]).toEqual([150, [5.1, 3.5, 1.4, 0.2, 'Iris-setosa']]);
  const labor = await harness.loadFiles([sharedData('formats/arff/labor.arff')]);
  expect([labor.rows, labor.cells.flat().filter((cell) => cell === null).length]).toEqual([
    57, 326,
  ]);
});

it('reads a written table back, dense or sparse, at any chunk boundary', async () => {
  const escapes: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };
  const quote = (text: string) =>
    `'${text.replace(/['\\%\n\r\t]/g, (sign) => `\\${escapes[sign] ?? sign}`)}'`;
  const tables = fc.array(fc.tuple(fc.option(doubles), words, fc.constantFrom('07', '1')), {
    minLength: 1,
    maxLength: 8,
  });
  const property = fc.asyncProperty(
    tables,
    fc.boolean(),
    lineEnds,
    chunkSizes,
    async (rows, isSparse, lineEnd, size) => {
      const lines = rows.map(([n, t, c]) =>
        isSparse
          ? `{0 ${n ?? '?'},1 ${quote(t)}${c === '07' ? '' : ', 2 1'}}`
          : `${n ?? '?'},${quote(t)},${c}`,
      );
      const header = [
        '@relation r',
        '@attribute n real',
        '@attribute t string',
        '@attribute c {07,1}',
        '@data',
      ];
      expect((await harness.load([...header, ...lines].join(lineEnd), {}, size)).cells).toEqual(
        rows,
      );
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

it('gives a result or a clear error for mutated text', () =>
  checkMutations(harness, 'arff', [SAMPLE]));
