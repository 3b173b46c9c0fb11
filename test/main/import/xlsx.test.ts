import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { previewFiles } from '../../../src/main/import/preview.ts';
import { readColumns } from '../../../src/main/import/read-columns.ts';
import { InputError } from '../../../src/shared/errors.ts';
import type { ImportOptions } from '../../../src/shared/import-options.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Harness } from './harness.ts';
import {
  raw,
  styled,
  workbookOf,
  workbookParts,
  type WorkbookTraits,
  type WrittenCell,
  zipOf,
} from './workbook-writer.ts';

const harness = new Harness();
const TABLE = [
  ['name', 'size'],
  ['a', 1],
  ['b', 2.5],
];

function load(bytes: Uint8Array, options: ImportOptions = {}) {
  return harness.loadFiles([harness.write(bytes, 'book.xlsx')], options);
}

async function loadColumn(cells: WrittenCell[], traits?: WorkbookTraits, options?: ImportOptions) {
  const rows = [['id', 'x'], ...cells.map((cell, row) => [row, cell])];
  const loaded = await load(workbookOf(rows, traits), options);
  return { ...loaded, type: loaded.types[1], values: loaded.cells.map((row) => row[1]) };
}

describe('cells', () => {
  it('keep their numbers exactly, whatever the decimal mark of the text beside them', async () => {
    const { values } = await loadColumn([1.234, 0.1 + 0.2, '2,5', 1e300, 'NA']);
    expect(values).toEqual([1.234, 0.30000000000000004, 2.5, 1e300, null]);
  });

  it('stay text where a double would round their digits', async () => {
    const { values } = await loadColumn([raw('', '<v>12345678901234567891</v>'), 7]);
    expect(values).toEqual(['12345678901234567891', '7']);
  });

  it('join rich runs, drop phonetic guides and undo escapes', async () => {
    const rich = '<r><rPr><b/></rPr><t>東</t></r> <r><t>京</t></r><rPh><t>トウキョウ</t></rPh>';
    const cells = [
      raw('t="s"', '<v>0</v>'),
      raw('t="inlineStr"', `<is>${rich}</is>`),
      'a_x000D_\nb',
      '_x005F_x000D_',
      raw('t="str"', '<f>A1</f><v><![CDATA[<b>]]></v>'),
    ];
    const { values } = await loadColumn(cells, { strings: [rich] });
    expect(values).toEqual(['東京', '東京', 'a\r\nb', '_x000D_', '<b>']);
  });

  it('give saved results, and are missing with a word where there is none', async () => {
    const cells = [raw('', '<f>1+1</f><v>2</v>'), raw('t="e"', '<v>#SPILL!</v>')];
    const { values, said, receipt } = await loadColumn([...cells, raw('', '<f>A1</f><v/>')]);
    expect(values).toEqual([2, null, null]);
    expect(said).toMatch(/1 error cell \("#SPILL!" in B3\)[^]*1 formula \(B4\) with no saved/);
    expect(receipt.changes).toMatchObject([
      { kind: 'missingMark', column: 'x', count: 1, examples: [{ line: 3, unit: 'row' }] },
    ]);
  });

  it('are doubted when no formula seems to have been calculated', async () => {
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    const { said } = await loadColumn([raw('', '<f>1+1</f><v>0</v>')], { settings });
    expect(said).toMatch(/never have been calculated/);
  });

  it.each<[number | string, number, unknown]>([
    [14, 45356, '2024-03-05'],
    [14, 45356.75, '2024-03-05T18:00:00'],
    [22, 42488.479166666664, '2016-04-28T11:30:00'],
    [14, 1, '1900-01-01'],
    [14, 59, '1900-02-28'],
    [14, 61, '1900-03-01'],
    [14, -1, '1899-12-29'],
    [14, 20240305, 20240305],
    [31, 45356, '2024-03-05'],
    ['[$-407]d\\.\\ mmmm\\ yyyy;@', 45356, '2024-03-05'],
    [20, 0.5, '12:00:00'],
    [20, 45356.5, '2024-03-05T12:00:00'],
    ['mm:ss.00', 1.5 / 86400, '00:00:01.500'],
    [46, 1.5, 129_600],
    ['[mm]:ss', 0.0625, 5400],
    ['0.0 "days"', 3, 3],
    ['#,##0.00 USD', 3, 3],
    ['[Red]General\\ \\h', 3, 3],
    [10, 0.05, 0.05],
    ['00000', 501, '00501'],
    ['00000\\-0000', 5010001, '00501-0001'],
    ['00000', 1.5, 1.5],
  ])('under the format %s, read %d as %s', async (format, value, expected) => {
    expect((await loadColumn([styled(value)], { formats: [format] })).values).toEqual([expected]);
  });

  it('count days from 1904 where the workbook does', async () => {
    const traits = { formats: [14], settings: '<workbookPr date1904="true"/>' };
    const { values } = await loadColumn([styled(0), styled(43894)], traits);
    expect(values).toEqual(['1904-01-01', '2024-03-05']);
  });

  it.each([
    ['2024-03-05T10:30:00.00000000000003', '2024-03-05T10:30:00'],
    ['2024-03-05T10:30:00+02:00', '2024-03-05T08:30:00'],
    ['10:30:00', '10:30:00'],
    ['PT36H0M1.5S', 129_601.5],
    ['2024-02-31', '2024-02-31'],
  ])('of the ISO type, read %s as %s', async (written, expected) => {
    expect((await loadColumn([raw('t="d"', `<v>${written}</v>`)])).values).toEqual([expected]);
  });

  it('are cited by their row in the sheet', async () => {
    const { type, said } = await loadColumn([...Array.from({ length: 30 }, (_, i) => i), 'soon']);
    expect(type).toBe('text');
    expect(said).toMatch(/row 32 of book.xlsx/);
  });
});

describe('the table', () => {
  it('is found below a title and away from A1', async () => {
    const rows = [
      ['Sales'],
      [],
      [null, null, null, null, 'Draft'],
      ...TABLE.map((r) => [null, ...r]),
    ];
    const after = '<mergeCells><mergeCell ref="A1:C1"/></mergeCells>';
    const { names, cells, said, receipt } = await load(zipOf(workbookParts([{ rows, after }])));
    expect([names, ...cells]).toEqual(TABLE);
    expect(said).toMatch(/start on row 4, below 2 rows of title \("Sales"\)/);
    expect(said).not.toMatch(/merged/);
    expect(receipt.files[0]).toMatchObject({ format: 'xlsx', skipLines: 3, header: true });
  });

  it('keeps a header above an unnamed index', async () => {
    const { names } = await load(workbookOf([[null, 'size'], ...TABLE.slice(1)]));
    expect(names).toEqual(['column1', 'size']);
  });

  it('may have no header, and obeys the options', async () => {
    expect((await load(workbookOf(TABLE.slice(1)))).names).toEqual(['column1', 'column2']);
    expect((await load(workbookOf(TABLE), { header: false })).rows).toBe(3);
    const skipped = await load(workbookOf(TABLE), { skipLines: 1, header: true });
    expect([skipped.names, ...skipped.cells]).toEqual([['a', '1'], TABLE[2]]);
  });

  it('has a column for a cell beyond the header, however far down', async () => {
    const rows = [['x'], ...Array.from({ length: 600 }, (_, i) => [i]), [600, null, 'late']];
    const { names, cells } = await load(workbookOf(rows));
    expect(names).toEqual(['x', 'column2']);
    expect(cells[600]).toEqual([600, 'late']);
  });

  it('skips blank rows and repeats of the header, and points out totals', async () => {
    const book = workbookOf([...TABLE, [' '], TABLE[0], ['Total', 3.5], [null]]);
    const { rows, said } = await load(book);
    expect(rows).toBe(3);
    expect(said).toMatch(/1 blank row \(row 4 [^]*header \(row 5 [^]*totals \(row 6 /);
  });

  it('skips rows of units and of totals', async () => {
    const data = [
      [1, 70, 1.8],
      [2, 60, 1.7],
      [3, 50, 1.6],
    ];
    const book = workbookOf([['id', 'mass', 'height'], [null, 'kg', 'm'], ...data, ['Total', 180]]);
    const { cells, receipt } = await load(book);
    expect(cells).toEqual(data);
    expect(receipt.changes.map(({ kind }) => kind)).toEqual(['units', 'totalsSkipped']);
  });

  it('keeps blank rows when predicting', async () => {
    const file = harness.write(workbookOf([...TABLE, [], ['c', 3]]), 'book.xlsx');
    const { rows } = await harness.scheduler.runJob('import', 'Read', (job) =>
      readColumns(job, [file], {}, [{ name: 'size', type: 'number' }], () => Promise.resolve()),
    );
    expect(rows).toBe(4);
  });

  it('points out merged cells and hidden rows', async () => {
    const after = '<mergeCells><mergeCell ref="A3:A4"/></mergeCells>';
    const parts = workbookParts([{ rows: [...TABLE, [null, 3]], after }]);
    parts['xl/sheets/0.xml'] = parts['xl/sheets/0.xml'].replace('<row r="2"', '$& hidden="1"');
    const { cells, said } = await load(zipOf(parts));
    expect(cells[2]).toEqual([null, 3]);
    expect(said).toMatch(/1 merged range \(A3:A4\)[^]*1 hidden row \(2\)/);
  });

  it('is previewed without reading to the end of the sheet or of its texts', async () => {
    const rows = [TABLE[0], ...Array.from({ length: 6000 }, (_, i) => [`name ${i}`, i])];
    const parts = workbookParts([{ rows }]);
    parts['xl/sheets/0.xml'] += '<broken';
    parts['xl/sharedStrings.xml'] += '<broken';
    const file = harness.write(zipOf(parts), 'book.xlsx');
    const { head } = await harness.scheduler.runJob('import', 'Preview', (job) =>
      previewFiles(job, [file], {}),
    );
    expect(head[99]).toEqual(['name 99', 99]);
    await expect(harness.loadFiles([file])).rejects.toThrow(/not valid XML/);
  });

  it('reads the same in many chunks, with more texts than are held in memory', async () => {
    const strings = Array.from({ length: 70_000 }, (_, i) => `<t>text ${i}</t>`);
    const indexes = Array.from({ length: 1000 }, (_, i) => (i * 65_536 + (i >> 1)) % 70_000);
    const rows = [['a', 'b'], ...indexes.map((i) => [raw('t="s"', `<v>${i}</v>`), i])];
    const file = harness.write(workbookOf(rows, { strings }), 'book.xlsx');
    const { cells, chunks } = await harness.loadFiles([file], {}, { bytes: 1e6, records: 300 });
    expect(chunks).toHaveLength(4);
    expect(cells).toEqual(indexes.map((i) => [`text ${i}`, i]));
  });
});

describe('the sheet', () => {
  const book = zipOf(
    workbookParts([
      { name: 'Secret', state: 'hidden', rows: [['s'], [1]] },
      { name: 'Cover', rows: [[null]] },
      { name: 'Sales', rows: TABLE },
      { name: 'Costs', rows: [['cost'], [9]] },
    ]),
  );

  it('is the first visible one with data', async () => {
    const { receipt, said } = await load(book);
    const sheets = ['Secret', 'Cover', 'Sales', 'Costs'];
    expect(receipt.files[0]).toMatchObject({ sheet: 'Sales', sheets });
    expect(said).toMatch(/also data in "Costs", "Secret" \(hidden\)/);
  });

  it('can be named', async () => {
    expect(await load(book, { sheet: 'Costs' })).toMatchObject({ cells: [[9]], warnings: [] });
    await expect(load(book, { sheet: 'cost' })).rejects.toThrow(/Did you mean "Costs"/);
    await expect(load(book, { sheet: 'Cover' })).rejects.toThrow(/"Cover" of book.xlsx is empty/);
  });
});

it.each<[string, () => Buffer, RegExp]>([
  ['no cells', () => workbookOf([]), /book.xlsx is empty/],
  ['only a header', () => workbookOf([TABLE[0]]), /header but no rows/],
  ['rows out of order', () => workbookOf('<row r="2"/><row r="1"/>'), /out of order/],
  ['a lost text', () => workbookOf([[raw('t="s"', '<v>9</v>')]]), /text of cell A1 is missing/],
  ['too many columns', () => workbookOf('<row><c r="ZZZZ1"/></row>'), /row 1: .*50,000 columns/],
  ['too long a cell', () => workbookOf([['x'.repeat(2 ** 24 + 1)]]), /limit of 16 MB/],
  ['too deep XML', () => workbookOf('<a>'.repeat(99)), /limit of 64 levels/],
])('a workbook with %s is refused', async (_, bytes, message) => {
  const error = await load(bytes()).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(String(error)).toMatch(message);
});

describe('for any workbook', () => {
  it('a written table reads back the same', async () => {
    const row = fc.tuple(
      fc.integer(),
      fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
      fc.option(fc.string({ unit: 'grapheme' }).map((text) => `w<${text}>`)),
      fc.option(fc.boolean()),
      fc.integer({ min: -25_000, max: 100_000 }),
    );
    const traits = fc.record({
      isInline: fc.boolean(),
      omitsReferences: fc.boolean(),
      isStrict: fc.boolean(),
    });
    const names = ['id', 'number', 'text', 'boolean', 'date'];
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1 }),
      traits,
      async (rows, how) => {
        // Excel's serial number for 1 January 1970.
        const written = rows.map((cells) => [...cells.slice(0, 4), styled(cells[4] + 25_569)]);
        const loaded = await load(workbookOf([names, ...written], { ...how, formats: [14] }));
        const dayOf = (days: number) => new Date(days * 86_400_000).toISOString().slice(0, 10);
        expect(loaded.names).toEqual(names);
        expect(loaded.cells).toEqual(rows.map((cells) => [...cells.slice(0, 4), dayOf(cells[4])]));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('mutated XML gives a table or a clear error', async () => {
    const parts = workbookParts([{ rows: [...TABLE, [true, styled(45356)]] }], {
      formats: ['d/m'],
    });
    const name = fc.constantFrom(...Object.keys(parts), ...Array(6).fill('xl/sheets/0.xml'));
    const insert = fc.constantFrom('', '9', '99999999999', '-', 'Z', '<', '"', '<c/>', '<row/>');
    const property = fc.asyncProperty(name, fc.nat(), insert, async (part, place, text) => {
      const xml = parts[part];
      const edges = [...xml.matchAll(/[>"]/g)];
      const at = edges[place % edges.length].index + 1;
      const mutated = xml.slice(0, at) + text + xml.slice(at + Number(text === ''));
      await load(zipOf({ ...parts, [part]: mutated })).catch((error: unknown) =>
        expect(error).toBeInstanceOf(InputError),
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

// The expected values are openpyxl's.
describe.skipIf(!hasSharedData)('workbooks saved by Excel', () => {
  const real = (name: string, options?: ImportOptions) =>
    harness.loadFiles([sharedData(`formats/xlsx/${name}.xlsx`)], options);

  it('give their tables', async () => {
    const quakes = await real('datasets', { sheet: 'quakes' });
    expect([quakes.rows, quakes.cells[0]]).toEqual([1000, [-20.42, 181.62, 562, 4.8, 41]]);
    expect((await real('geometry')).names).toEqual(['B3', 'C3', 'D3']);
  });

  it('lose nothing in a column of mixed types', async () => {
    const { cells } = await real('type-me', { sheet: 'date_coercion' });
    const texts = ['2016-05-23', '2016-04-28T11:30:00', 'true', 'cabbage', '4.3', '39448'];
    expect(cells.map(([cell]) => cell)).toEqual([null, ...texts]);
  });
});
