import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, zstdDecompressSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, onTestFinished, test } from 'vitest';
import { writeWorkbook } from '../../../src/main/export/write-workbook.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { encodeText } from '../../../src/workers/table/text-codec.ts';
import { csv } from '../../e2e/tables.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { fixed } from '../experiment/synthetic-runs.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';

const compressors = { ZSTD: (bytes: Uint8Array) => zstdDecompressSync(bytes) };

const COUNTRIES = ['NA', 'DE', 'FR'];

/** y is 10 × size + 100 × month + 1000 in Namibia + the shop's rent, give or take 1. */
async function trainSales(bench: Bench): Promise<void> {
  const random = randomStream(1);
  const lines = times(600, (row) => {
    const [size, month, day] = [(row % 41) / 4, 1 + (row % 12), 1 + (row % 28)];
    const [country, shop] = [Math.floor(3 * random()), Math.floor(2 * random())];
    const y = 10 * size + 100 * month + (country === 0 ? 1000 : 0) + 50 * shop + 2 * random() - 1;
    const status = row % 10 === 0 ? 'test' : 'real';
    const cells = [size, `${day}/${month}/2020`, COUNTRIES[country], 'ab'[shop], status, y];
    return cells.join(';').replaceAll('.', ',');
  });
  const sales = bench.file('sales.csv', ['size;day;country;shop;status;y', ...lines].join('\n'));
  await bench.ask('files.open', { paths: [sales], options: { decimal: ',' } });
  await bench.ask('files.open', { paths: [bench.file('shops.csv', 'shop,rent\na,0\nb,50\n')] });
  const recipe = [
    { step: 'filter', formula: 'status == "real"' },
    { step: 'dropMissing' },
    { step: 'join', table: 'shops', key: 'shop', on: 'shop' },
    { step: 'formula', name: 'month', formula: 'month(day)' },
  ];
  const data = { main: { dataset: 'sales' } };
  const ignore = ['day', 'shop', 'status'];
  const learners = [fixed('linear', { regParam: 0 })];
  await bench.ask('experiment.run', {
    experiment: { data, target: 'y', recipe, ignore, learners },
  });
}

test('new rows are read rightly, noted, scored, and predicted as they are typed', async () => {
  const bench = new Bench();
  await trainSales(bench);
  const predict = (text: string, more = {}) =>
    bench.ask('prediction.run', { paths: [bench.file('new.csv', text)], keep: [], ...more });
  const rounded = ({ head }: { head: unknown[][] }) => head.map(([y]) => Math.round(Number(y)));

  // Nothing in these cells shows the order of the date, the decimal mark, or that NA is a country.
  const alike = await predict('shop;country;day;size\nb;NA;3/4/2020;1,500\n');
  expect([rounded(alike), alike.noted, alike.score]).toEqual([[1465], 0, null]);
  const american = await predict('shop,country,day,size\nb,DE,3/4/2020,1.5\na,DE,5/13/2020,2\n');
  expect(rounded(american)).toEqual([365, 520]);
  expect(american.warnings.join()).toContain('Read "day" month first, unlike the training table');
  const told = { options: { dateOrder: 'month-first' } };
  expect(rounded(await predict('shop;country;day;size\na;FR;3/4/2020;2\n', told))).toEqual([320]);
  await expect(predict('shop,Country,day,size\na,FR,2020-01-01,1\n')).rejects.toThrow(
    'new.csv lacks the column "country". Is "Country" meant to be "country"?',
  );

  const rows = [
    'a,FR,2020-01-01,1,real,113',
    'a,FR,2020-01-01,1,real,',
    'a,FR,2020-01-01,1,test,110',
    'c,XX,2020-01-01,99,real,',
    'a,FR,2020-01-01,big,real,',
  ];
  const noted = await predict(['shop,country,day,size,status,y', ...rows].join('\n'));
  expect(noted.head.map((cells) => cells.at(-1))).toEqual([
    null,
    null,
    expect.stringMatching(/^Training left out such rows: Step 1/),
    expect.stringMatching(
      /^No match in the look-up table: Step 3.*range: size.*category: country$/,
    ),
    expect.stringMatching(/^Unreadable, so taken as missing: size; Training left out .* Step 2/),
  ]);
  expect(noted.score).toMatchObject({
    rows: 2,
    withoutTarget: 3,
    coverage: 0.5,
    scores: { mae: expect.closeTo(1.5, 0) },
    unfiltered: { rows: 1, scores: { mae: expect.closeTo(3, 0) } },
    own: { part: 'test' },
  });

  const { fields } = await bench.ask('prediction.form', {});
  expect(fields).toMatchObject([
    { name: 'size', range: { min: 0, max: 10 } },
    { name: 'day', typical: expect.stringMatching(/^2020-0[5-8]-\d\d$/) },
    { name: 'country', choices: ['DE', 'FR', 'NA'], hasAllChoices: true },
    { name: 'shop', choices: ['a', 'b'] },
  ]);
  const typed = { shop: 'b', country: 'NA', day: '3/4/2020', size: '1.5' };
  const values = Object.entries(typed).map(([name, text]) => ({ name, text }));
  const row = await bench.ask('prediction.row', { values });
  expect([row.prediction, row.interval!.lower, row.interval!.upper]).toEqual(
    alike.head[0].slice(0, 3),
  );
  const { interval } = await bench.ask('prediction.row', { values, interval: 0.5 });
  expect(interval!.upper - interval!.lower).toBeCloseTo(1, 0);
  expect(await bench.ask('prediction.row', { values, interval: 0.999 })).toMatchObject({
    interval: null,
    warnings: [expect.stringContaining('There is no 99.9% interval')],
  });
  await expect(
    bench.ask('prediction.row', { values: [{ name: 'sise', text: '' }] }),
  ).rejects.toThrow('Did you mean "size"?');
});

test('labels and ids survive every format, and no thread count changes a bit', async () => {
  const bench = new Bench();
  const random = randomStream(2);
  const classes = ['=1+1', '__proto__', '<b>&'];
  const labelled = csv(['x', 'z', 'y'], 300, (row) => [
    (row % 3) + random(),
    random(),
    classes[row % 3],
  ]);
  await bench.ask('files.open', { paths: [bench.file('main.csv', labelled)] });
  const learners = [
    fixed('logistic'),
    fixed('gbt', { maxIter: 5 }, { bag: true }),
    fixed('forest'),
  ];
  const experiment = { data: { main: { dataset: 'main' } }, target: 'y', learners };
  await bench.ask('experiment.run', { experiment });
  const ask = (path: string, keep: string[] = []) =>
    bench.ask('prediction.run', { paths: [path], model: 'stack', keep });
  const save = async (name: string) => {
    await bench.ask('prediction.save', { path: join(bench.home, name) });
    return new Uint8Array(readFileSync(join(bench.home, name)));
  };
  const readParquet = async () =>
    parquetReadObjects({ file: (await save('out.parquet')).buffer, compressors });

  const ids = ['007', '1.50', '12345678901234567890', 'NA', '=A1', ' _x0041_\x01'];
  const truth = ['=1+1.', '=1+1', '__PROTO__', 'other', '', '=1+1'];
  const lines = ids.map((id, row) => `"${id}",0.5,0.5,${truth[row]}`);
  const { score, warnings } = await ask(bench.file('ids.csv', ['id,z,x,y', ...lines].join('\n')), [
    'id',
  ]);
  expect(score).toMatchObject({ rows: 4, withoutTarget: 1, withUnknownClass: 1 });
  expect(score!.scores.accuracy).toBe(0.75);
  expect(warnings.join()).toContain('took "=1+1." as "=1+1"');
  expect((await readParquet()).map(({ id, prediction }) => [id, prediction])).toEqual(
    ids.map((id) => [id, '=1+1']),
  );
  expect(strFromU8(await save('out.csv'))).toContain("\n'=A1,'=1+1,");
  const sheet = strFromU8(unzipSync(await save('out.xlsx'))['xl/worksheets/sheet1.xml']);
  const cells = [...sheet.matchAll(/<c r="A\d"[^>]* t="inlineStr"><is><t[^>]*>(.*?)</g)];
  expect(cells.map(([, text]) => text)).toEqual([
    'id',
    ...ids.slice(0, 5),
    ' _x005F_x0041__x0001_',
  ]);
  await expect(save('out.xls')).rejects.toThrow('End the name with .csv, .xlsx or .parquet.');

  const columnData = [
    { name: 'id', data: [7n, 2n ** 60n + 1n], type: 'INT64' as const },
    ...['x', 'z'].map((name) => ({ name, data: [0.5, 1.5], type: 'DOUBLE' as const })),
  ];
  await ask(bench.file('in.parquet', new Uint8Array(parquetWriteBuffer({ columnData }))), ['id']);
  expect((await readParquet()).map(({ id }) => id)).toEqual([7n, 2n ** 60n + 1n]);

  mkdirSync(join(bench.home, 'new'));
  for (const part of [0, 1, 2]) {
    const cellsOf = (row: number) => [3000 * part + row, 3 * random(), 0.5 + random()];
    bench.file(`new/${part}.csv`, csv(['id', 'x', 'z'], 3000, cellsOf));
  }
  const { drift } = await ask(join(bench.home, 'new'), ['id']);
  expect(drift.columns).toMatchObject([
    { name: 'z', hasDrifted: true },
    { name: 'x', hasDrifted: false },
  ]);
  const first = strFromU8(await save('first.csv'));
  expect(
    first
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => parseInt(line)),
  ).toEqual(times(9000, Number));
  const { path } = (await bench.ask('app.state', {})).project!;
  const bare = join(bench.home, 'bare.cairn');
  await bench.ask('project.share', { path: bare, withoutData: true });

  const running = ask(join(bench.home, 'new'));
  const typed = await bench.ask('prediction.row', { values: [{ name: 'x', text: '2.5' }] });
  expect(typed.prediction).toBe('<b>&');
  await running;
  await bench.workbench.close();
  for (const [project, threads] of [
    [path, 1],
    [bare, 3],
  ] as const) {
    const line = `predict --model stack --keep id --out again.csv --threads ${threads}`;
    const { stderr } = await cairn(bench.home, line, project, 'new');
    expect(stderr).toMatch(/1 of 2 inputs has drifted[^]*z +Higher/);
    expect(readFileSync(join(bench.home, 'again.csv'), 'utf8') === first).toBe(true);
  }
  expect(await cairnJson(bench.home, 'predict --value x=1.5 --model stack', bare)).toMatchObject({
    prediction: '__proto__',
    values: [{ isGiven: true }, { name: 'z', isGiven: false }],
  });
});

test('rows beyond a sheet go on to the next, in an archive whose checksums hold', async () => {
  const scheduler = new Scheduler({ installation: findInstallation(), threads: 1 });
  onTestFinished(() => scheduler.close());
  const texts = [
    ['a', 'b', 'c'],
    ['d', 'e', 'f', 'g', 'h', 'i'],
  ];
  const order = {
    title: 'Rows',
    columns: [{ name: 'id', type: 'text' as const }],
    chunkRows: [3, 6],
    sheetRows: 4,
    read(index: number) {
      const dictionary = texts[index];
      const codes = Int32Array.from(dictionary.keys());
      return { rows: codes.length, columns: [encodeText({ kind: 'text', codes, dictionary })] };
    },
  };
  const pieces: Uint8Array[] = [];
  const append = async (bytes: Uint8Array | string) => void pieces.push(Buffer.from(bytes));
  expect(await writeWorkbook(scheduler.sideJob(), order, append)).toBe(3);

  const archive = Buffer.concat(pieces);
  const parts = unzipSync(archive);
  const sheets = [1, 2, 3].map((sheet) => strFromU8(parts[`xl/worksheets/sheet${sheet}.xml`]));
  expect(sheets.map((sheet) => sheet.replace(/<[^>]*>|\n/g, ''))).toEqual([
    'idabcd',
    'idefgh',
    'idi',
  ]);
  for (const [name, bytes] of Object.entries(parts)) {
    // In the central directory, an entry's checksum is 30 bytes before its name.
    expect(archive.readUInt32LE(archive.lastIndexOf(name) - 30), name).toBe(crc32(bytes));
  }
});
