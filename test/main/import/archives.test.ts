import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { previewFiles } from '../../../src/main/import/preview.ts';
import { InputError } from '../../../src/shared/errors.ts';
import type { ImportOptions } from '../../../src/shared/import-options.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Harness } from './harness.ts';
import { workbookOf, zipOf } from './workbook-writer.ts';

const harness = new Harness();
const CSV = 'a,b\n1,x\n2,y\n';
const CELLS = [
  [1, 'x'],
  [2, 'y'],
];
const WORKBOOK = workbookOf([['a', 'b'], ...CELLS]);

/** Offsets in an entry of a zip's directory, from PKWARE's APPNOTE 4.3.12. */
const FIELDS = { flags: 8, method: 10, checksum: 16, size: 24, sizeHigh: 26 };

function load(bytes: Uint8Array, options: ImportOptions = {}) {
  return harness.loadFiles([harness.write(bytes, 'data')], options);
}

function preview(bytes: Uint8Array) {
  const file = harness.write(bytes, 'data');
  return harness.scheduler.runJob('import', 'Preview', (job) => previewFiles(job, [file], {}));
}

function zipWith(field: keyof typeof FIELDS, value: number): Buffer {
  const zip = zipOf({ 'a.csv': CSV });
  zip.writeUInt16LE(value, zip.indexOf('PK\x01\x02') + FIELDS[field]);
  return zip;
}

/** One stored entry, with every size and offset in the 64-bit records. */
function zip64Of(name: string, content: string): Buffer {
  const words = (width: number, ...values: number[]) =>
    Buffer.concat(
      values.map((value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)),
    );
  const join = (...pieces: (string | Buffer)[]) => Buffer.concat(pieces.map((p) => Buffer.from(p)));
  const [size, unset] = [content.length, 2 ** 32 - 1];
  const common = join(words(2, 45, 0, 0, 0, 33), words(4, crc32(content), unset, unset));
  const sizes = words(8, size, size);
  const local = join('PK\x03\x04', common, words(2, name.length, 20), name, words(2, 1, 16), sizes);
  const start = local.length + size;
  const directory = join(
    ...['PK\x01\x02', words(2, 45), common, words(2, name.length, 28, 0, 0, 0), words(4, 0, unset)],
    ...[name, words(2, 1, 24), sizes, words(8, 0)],
  );
  return join(
    ...[local, content, directory],
    ...['PK\x06\x06', words(8, 44), words(2, 45, 45), words(8, 0, 1, 1, directory.length, start)],
    ...['PK\x06\x07', words(4, 0), words(8, start + directory.length), words(4, 1)],
    ...['PK\x05\x06', words(2, 0, 0, 0xffff, 0xffff), words(4, unset, unset), words(2, 0)],
  );
}

afterEach(() => void vi.unstubAllEnvs());

describe('a table is read from', () => {
  it.each<[string, () => Buffer, string]>([
    ['a gzip file', () => gzipSync(CSV), 'gzip'],
    ['several members', () => Buffer.concat([gzipSync('a,b\n1,'), gzipSync('x\n2,y')]), 'gzip'],
    ['a padded gzip file', () => Buffer.concat([gzipSync(CSV), Buffer.alloc(2 ** 17)]), 'gzip'],
    ['a gzipped workbook', () => gzipSync(WORKBOOK), 'gzip'],
    ['a zip', () => zipOf({ 'a.csv': CSV }), 'zip'],
    ['a zip without compression', () => zipOf({ 'a.csv': CSV }, 0), 'zip'],
    ['a zip64', () => zip64Of('a.csv', CSV), 'zip'],
    ['a zip of gzip files', () => zipOf({ 'a.csv.gz': gzipSync(CSV) }), 'zip'],
    ['a zipped workbook', () => zipOf({ 'a.xlsx': WORKBOOK }), 'zip'],
  ])('%s', async (_, bytes, archive) => {
    const { cells, receipt } = await load(bytes());
    expect(cells).toEqual(CELLS);
    expect(receipt.files[0].archive).toBe(archive);
  });

  it('the data files of a zip, in order of name', async () => {
    const zip = zipOf({
      'é/10.csv': 'a\n10\n',
      'é/2.csv': 'a\n2\n',
      '__MACOSX/._2.csv': '\0',
      'README.md': 'About',
    });
    const { cells, said } = await load(zip, { sourceColumn: 'file' });
    expect(cells.flat()).toEqual([2, 'data/é/2.csv', 10, 'data/é/10.csv']);
    expect(said).toMatch(/passed over 1 file.*README.md/);
  });

  it.skipIf(!hasSharedData)('the real archive of flights', async () => {
    const { head } = await harness.scheduler.runJob('import', 'Preview', (job) =>
      previewFiles(job, [sharedData('flights/airline.zip')], {}),
    );
    expect(head[0]).toHaveLength(29);
  });
});

it('writes nothing under the name of an entry, and leaves nothing behind', async () => {
  const temporary = mkdtempSync(join(harness.folder, 'temporary-'));
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  expect((await load(zipOf({ '../escaped.csv': CSV }))).cells).toEqual(CELLS);
  await expect(load(zipWith('checksum', 1))).rejects.toThrow(InputError);
  expect(readdirSync(temporary)).toEqual([]);
});

describe('a preview', () => {
  it('unpacks only the start of a text', async () => {
    const whole = gzipSync(`a,b\n${'1,some words\n'.repeat(500_000)}`, { level: 1 });
    const cut = whole.subarray(0, -9);
    expect((await preview(cut)).head[0]).toEqual([1, 'some words']);
    await expect(load(cut)).rejects.toThrow(/cut short/);
  });

  it('unpacks only the first few files', async () => {
    const files = Array.from({ length: 12 }, (_, at) => [`${at}.csv`, at < 8 ? CSV : '\0']);
    const { warnings } = await preview(zipOf(Object.fromEntries(files)));
    expect(warnings.join()).toMatch(/first 8 of its 12 files/);
  });
});

it.each<[string, () => Buffer, RegExp]>([
  ['a truncated gzip file', () => gzipSync(CSV).subarray(0, -4), /cut short.*again/],
  ['a truncated zip', () => zipOf({ 'a.csv': CSV }).subarray(0, -9), /cut short.*again/],
  ['a wrong gzip checksum', () => gzipSync(CSV).fill(7, 25, 26), /damaged: .*checksum/],
  ['a wrong zip checksum', () => zipWith('checksum', 1), /checksum of "a.csv"/],
  ['an understated size', () => zipWith('size', 4), /not of the size/],
  [
    'a member beyond a gap',
    () => Buffer.concat([gzipSync(CSV), Buffer.alloc(4), gzipSync('3,z')]),
    /other data follows/,
  ],
  ['an encrypted zip', () => zipWith('flags', 1), /encrypted.*password/],
  ['another compression', () => zipWith('method', 9), /Deflate64.*Unpack it/],
  ['an empty zip', () => zipOf({}), /no files/],
  ['a gzipped tar', () => gzipSync(`${' '.repeat(257)}ustar\0`), /tar archive/],
  ['three layers', () => zipOf({ 'a.gz': gzipSync(gzipSync(CSV)) }), /limit of 2 levels/],
  ['a zip bomb', () => zipWith('sizeHigh', 0x7fff), /limit of 500 times/],
  [
    'a gzip bomb',
    () => Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(2 ** 22, 'a')))),
    /limit of 500 times/,
  ],
  ['an .ods', () => zipOf({ 'META-INF/manifest.xml': '' }), /OpenDocument.*Save it as .xlsx/],
  ['a .docx', () => zipOf({ '_rels/.rels': '', 'word/document.xml': '' }), /Word document/],
  ['an .xlsb', () => zipOf({ 'xl/workbook.bin': '' }), /\.xlsb.*Save it as .xlsx/],
])('%s is refused', async (_, bytes, message) => {
  const error = await load(bytes()).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(String(error)).toMatch(message);
});

it('a mutated archive gives the same table or a clear error', async () => {
  const archives = [gzipSync(CSV), zipOf({ 'a.csv': CSV }), zip64Of('a.csv', CSV), WORKBOOK];
  const property = fc.asyncProperty(
    fc.constantFrom(...archives),
    fc.nat(),
    fc.nat(255),
    async (archive, place, byte) => {
      const mutated = Buffer.from(archive);
      // With another signature it would be another kind of file.
      mutated[4 + (place % (archive.length - 4))] = byte;
      await load(mutated).then(
        ({ cells }) => expect(cells).toEqual(CELLS),
        (error: unknown) => expect(error).toBeInstanceOf(InputError),
      );
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
