import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cairn, cairnJson, LAUNCHER } from './cairn-command.ts';

const folder = mkdtempSync(join(tmpdir(), 'cairn-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);

write(
  'sales.csv',
  'Sales report\r\nday;price;share;zip\r\n01/02/2024;1.234,5 €;5%;007\r\n;;;\r\n' +
    '03/04/2024;NA;10%;010\r\n05/06/2024;2,5 €\r\n',
);

test('inspect gives the receipt: what was detected, assumed and changed, and where', async () => {
  const { head, receipt } = await cairnJson(folder, 'inspect sales.csv');
  expect(head).toEqual([
    ['2024-02-01', 1234.5, 0.05, '007'],
    ['2024-04-03', null, 0.1, '010'],
    ['2024-06-05', 2.5, null, null],
  ]);
  expect(receipt.files).toMatchObject([
    {
      name: 'sales.csv',
      rows: 3,
      encoding: 'utf-8',
      separator: ';',
      lineEnd: 'CRLF',
      skipLines: 1,
    },
  ]);
  expect(receipt.spellings).toEqual([
    { column: 'day', dateOrder: 'day-first', isAssumed: true },
    { column: 'price', decimal: ',', isAssumed: false },
  ]);
  const changes = receipt.changes.map(({ kind, column, count, examples }) => [
    kind,
    column,
    count,
    examples.map(({ line }) => line),
  ]);
  expect(changes).toEqual([
    ['title', undefined, 1, [1]],
    ['blank', undefined, 1, [4]],
    ['short', undefined, 1, [6]],
    ['missingMark', 'price', 1, [5]],
    ['decimalComma', 'price', 2, [3, 6]],
    ['thousands', 'price', 1, [3]],
    ['currency', 'price', 2, [3, 6]],
    ['percent', 'share', 2, [3, 5]],
  ]);
  const { stdout } = await cairn(folder, 'inspect sales.csv');
  expect(stdout).toMatch(/sales.csv +3 +Delimited text, utf-8, separated by semicolon, CRLF/);
  expect(stdout).toMatch(/Read as missing +price +1 +"NA" \(line 5\)/);
});

test('flags override what is detected, for all columns or for one', async () => {
  write('plain.txt', 'x\n01/02/2024|1,234|007|-9\n03/04/2024|5,678|008|NA\n');
  const { columns, head } = await cairnJson(
    folder,
    'inspect plain.txt --separator bar --skip-lines 1 --no-header --date-order day-first ' +
      '--decimal column2=, --type column3=number --missing -9 --source-column from',
  );
  expect(columns.map(({ type }) => type)).toEqual(['date', 'number', 'number', 'text', 'text']);
  expect(head).toEqual([
    ['2024-02-01', 1.234, 7, null, 'plain.txt'],
    ['2024-04-03', 5.678, 8, 'NA', 'plain.txt'],
  ]);
});

test.each([
  ['inspect sales.csv --type zip', /COLUMN= and then one of "number"/],
  ['inspect sales.csv --type zap=text', /"zap".*Did you mean "zip"/],
  ['inspect sales.csv --separator ;;', /separator: must be one ASCII character/],
  ['import sales.csv --source-column zip --project none.cairn', /already has a column "zip"/],
])('%s is refused', async (line, message) => {
  const { code, stderr } = await cairn(folder, line);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(folder, 'none.cairn'))).toBe(false);
});

test('cells can be piped in, and R’s row names get a column', () => {
  const input = 'a\tb\nfirst\t1\t2\nsecond\t3\t4\n';
  const output = execFileSync(process.execPath, [LAUNCHER, 'inspect', '-', '--json'], {
    input,
    stdio: 'pipe',
  });
  const { columns, head } = JSON.parse(output.toString());
  expect(columns.map(({ name }) => name)).toEqual(['column1', 'a', 'b']);
  expect(head[1]).toEqual(['second', 3, 4]);
});

test('a folder becomes a dataset that can be refreshed, retyped, renamed, profiled and removed', async () => {
  mkdirSync(join(folder, 'parts'));
  write('parts/part-10.csv', 'n,kind\n3,b\n');
  write('parts/part-2.csv', 'kind,n\na,1\na,2\n');
  write('parts/README.md', 'Two parts.');
  const imported = await cairnJson(folder, 'import parts --project p.cairn');
  expect(imported).toMatchObject({
    name: 'parts',
    warnings: [expect.stringContaining('README.md')],
  });
  expect(imported.head).toEqual([
    ['a', 1],
    ['a', 2],
    ['b', 3],
  ]);

  write('parts/part-11.csv', 'n,kind\n10,a\n');
  const profile = await cairnJson(
    folder,
    'dataset p.cairn parts --refresh --rename all --profile n',
  );
  expect(profile.distinct).toBe(4);
  expect(profile.quantiles).toContainEqual({ level: 0.5, value: 2.5 });
  expect((await cairnJson(folder, 'dataset p.cairn all --type n=text')).head[3]).toEqual([
    'a',
    '10',
  ]);

  const before = readFileSync(join(folder, 'p.cairn'));
  write('parts/part-12.csv', 'n,kind\n1,"open\n');
  expect((await cairn(folder, 'dataset p.cairn all --refresh')).code).toBe(2);
  expect(readFileSync(join(folder, 'p.cairn')).equals(before)).toBe(true);

  expect((await cairnJson(folder, 'dataset p.cairn')).datasets).toMatchObject([
    { name: 'all', rows: 4 },
  ]);
  await cairnJson(folder, 'dataset p.cairn all --remove');
  expect((await cairnJson(folder, 'dataset p.cairn')).datasets).toEqual([]);
});
