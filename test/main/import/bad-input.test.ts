import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { importFiles } from '../../../src/main/import/import-files.ts';
import { Cancelled, InputError } from '../../../src/shared/errors.ts';
import { Harness } from './harness.ts';

const harness = new Harness();
const { folder: emptyFolder } = new Harness(1);
const MANY_ROWS = '1,2\n'.repeat(100_000);

async function refusal(loading: Promise<unknown>): Promise<string> {
  const error = await loading.catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return (error as InputError).message;
}

afterEach(() => void vi.unstubAllEnvs());

describe('a file is refused', () => {
  it.each<[string, () => string | Buffer, RegExp]>([
    ['when empty', () => '', /table.csv is empty/],
    ['when blank', () => '\ufeff \r\n\n', /table.csv is empty/],
    ['with only a header', () => 'a,b\n', /table.csv has a header but no rows/],
    ['when binary', () => Buffer.from(Array.from({ length: 999 }, (_, i) => i * 37)), /binary/],
    ['as the first Feather', () => 'FEA1\0\0\0\0', /Feather file of version 1/],
    ['when encrypted', () => 'PARE\x20\x01\0\0abc', /encrypted Parquet/],
    ['with a late zero byte', () => `a,b\n${MANY_ROWS}\0`, /line 100002: .*zero byte/],
    ['in two encodings', () => Buffer.from([...Buffer.from('a\nééé\n'), 0xe9]), /line 3: .*UTF-8/],
    ['with an unclosed quote', () => 'a,b\n1,2\n3,"x\n4,5\n', /line 3: a quote opens here/],
    ['with a late unclosed quote', () => `a,b\n${MANY_ROWS}3,"x\n4,5`, /line 100002: a quote/],
    ['when a later cell seems to close a quote', () => 'a,b\n1,"x\n2,"y"\n', /line 2: a quote/],
    ['when its rows outgrow its header', () => 'a,b\n1,2,3\n4,5,6\n', /more cells.*lines 2, 3/],
    ['with too many columns', () => `${'a,'.repeat(50_000)}a\n1\n`, /line 1: .*50,000 columns/],
    ['with too long a cell', () => `a,b\n1,${'x'.repeat(2 ** 24 + 1)}\n`, /line 2: .*16 MB/],
    [
      'with a quote that swallows the rest',
      () => `a,b\n${MANY_ROWS}1,"${MANY_ROWS.repeat(50)}`,
      /line 100002: .*never closed/,
    ],
  ])('%s', async (_, content, message) => {
    expect(await refusal(harness.load(content()))).toMatch(message);
  });

  it('when it is absent, or a folder with no files', async () => {
    expect(await refusal(harness.loadFiles([join(harness.folder, 'no.csv')]))).toMatch(/no such/);

    expect(await refusal(harness.loadFiles([emptyFolder]))).toMatch(/has no files/);
  });

  it('when the options name what does not exist', async () => {
    const columns = [{ name: 'sise' }];
    expect(await refusal(harness.load('size\n1\n', { columns }))).toMatch(/Did you mean "size"/);
    expect(await refusal(harness.load('a\n1\n', { encoding: 'elvish' }))).toMatch(/no encoding/);
  });
});

it('reads quotes as ordinary characters when told to', async () => {
  const { cells } = await harness.load('a\tb\n"x\t1\n', { quote: 'none' });
  expect(cells).toEqual([['"x', 1]]);
});

it('leaves no scratch copy behind when cancelled', async () => {
  const file = harness.write(Buffer.from(`\ufeffa,b\n${MANY_ROWS}`, 'utf16le'));
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, harness.folder);
  const sink = { put: () => void harness.scheduler.cancel() };
  const importing = harness.scheduler.runJob('import', 'Import', (job) =>
    importFiles(job, [file], {}, sink, { bytes: 10_000, records: 1e6 }),
  );
  await expect(importing).rejects.toBeInstanceOf(Cancelled);
  expect(readdirSync(harness.folder)).toEqual(['table.csv']);
});
