import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { Harness } from './harness.ts';

const harness = new Harness();

const NAMES = ['name', 'size', 'town'];
const ROWS = [
  ['Zoë', 1.5, 'Köln'],
  ['Ann', 20, 'São Paulo'],
  ['Bob', 3, 'Leeds'],
];
const PLAIN = 'name,size,town\nZoë,1.5,Köln\nAnn,20,São Paulo\nBob,3,Leeds\n';

describe('the same table', () => {
  it.each<[string, string | Buffer]>([
    ['with CR LF', PLAIN.replaceAll('\n', '\r\n')],
    ['with CR', PLAIN.replaceAll('\n', '\r')],
    ['with no last line end', PLAIN.trimEnd()],
    ['with a DOS end mark', `${PLAIN}\x1a`],
    ['with blank lines', `\n${PLAIN.replaceAll('\n', '\n\n')}`],
    ['with a byte-order mark', `\ufeff${PLAIN}`],
    ['in UTF-16LE', iconv.encode(PLAIN, 'utf-16le', { addBOM: true })],
    ['in UTF-16BE with no mark', iconv.encode(PLAIN, 'utf-16be')],
    ['in UTF-32', iconv.encode(PLAIN, 'utf-32le', { addBOM: true })],
    ['with tabs', PLAIN.replaceAll(',', '\t')],
    ['with bars', PLAIN.replaceAll(',', '|')],
    ['with semicolons and decimal commas', PLAIN.replaceAll(',', ';').replace('.', ',')],
    ['with a sep= line', `sep=:\n${PLAIN.replaceAll(',', ':')}`],
    ['with a space after each comma', PLAIN.replaceAll(',', ', ')],
    ['with spaces on both sides', PLAIN.replaceAll(',', '  , ')],
    ['with a comma ending each line', PLAIN.replaceAll('\n', ',\n')],
    ['with every cell quoted', PLAIN.replace(/[^,\n]+/g, '"$&"')],
    ['with single quotes', PLAIN.replace(/[^,\n]+/g, "'$&'")],
    ['with spaces between quoted cells', PLAIN.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', ')],
  ])('reads %s, with nothing to say', async (_, content) => {
    const { names, cells, warnings } = await harness.load(content);
    expect({ names, cells, warnings }).toEqual({ names: NAMES, cells: ROWS, warnings: [] });
  });

  it.each<[string, string | Buffer, RegExp]>([
    ['in Windows-1252', iconv.encode(PLAIN, 'windows-1252'), /windows-1252.*"Zoë"/],
    ['in Mac Roman', iconv.encode(PLAIN, 'macintosh'), /macintosh/],
    ['under a title', `Towns\n\n${PLAIN}`, /start on line 3/],
    ['under a padded title', `Towns,,\nSaved,2024-01-02,\n,,\n${PLAIN}`, /start on line 4/],
    ['under a title with commas', `Towns, by size, by name, 2024\n${PLAIN}`, /start on line 2/],
    ['under comments', `# one\n# two, three\n${PLAIN}`, /start on line 3/],
    ['with rows of separators', `${PLAIN},,\n,,\n`, /2 blank rows \(lines 5, 6/],
    ['with its header twice', PLAIN.replace('Bob', 'name,size,town\nBob'), /header \(line 4/],
    ['with a row too long', PLAIN.replace('Bob', 'a,1,b,c\nBob'), /Skipped 1 row.*line 4/],
  ])('reads %s, and says so', async (_, content, warning) => {
    const { names, cells, said } = await harness.load(content);
    expect({ names, cells }).toEqual({ names: NAMES, cells: ROWS });
    expect(said).toMatch(warning);
  });
});

describe('encodings', () => {
  it.each([
    ['windows-1251', ['Москва столица', 'Новосибирск', 'Екатеринбург', 'Нижний Новгород']],
    ['shift_jis', ['東京都の人口です', 'これは大阪府', 'さいたま市', 'ありがとうございます']],
    ['windows-1250', ['Białystok', 'Wrocław', 'Elbląg', 'Łódź']],
  ])('finds %s', async (encoding, towns) => {
    const text = `id,town\n${towns.map((town, id) => `${id},${town}\n`).join('')}`;
    const { cells } = await harness.load(iconv.encode(text, encoding));
    expect(cells.map((row) => row[1])).toEqual(towns);
  });

  it('notices a code page whose first accent is megabytes in', async () => {
    const text = `id,town\n${'1,Leeds\n'.repeat(300_000)}2,Málaga\n`;
    const { cells } = await harness.load(iconv.encode(text, 'windows-1252'));
    expect(cells.at(-1)).toEqual([2, 'Málaga']);
  });

  it('takes the encoding that it is given', async () => {
    const content = iconv.encode('id,x\n1,ışık\n', 'iso-8859-9');
    const { cells, warnings } = await harness.load(content, { encoding: 'iso-8859-9' });
    expect({ cells, warnings }).toEqual({ cells: [[1, 'ışık']], warnings: [] });
  });
});

describe('headers', () => {
  it('numbers the columns when the first line is data', async () => {
    const { names, rows, said } = await harness.load('1,5;a\n2,5;b\n');
    expect({ names, rows }).toEqual({ names: ['column1', 'column2'], rows: 2 });
    expect(said).toMatch(/"header"/);
  });

  it('takes years for names', async () => {
    const { names } = await harness.load('country,2019,2020\nChad,5,6\nPeru,7,8\n');
    expect(names).toEqual(['country', '2019', '2020']);
  });

  it('obeys header and skipLines', async () => {
    expect((await harness.load('5,7\n3,4\n', { header: true })).names).toEqual(['5', '7']);
    expect((await harness.load('a,b\nc,d\n', { header: false })).rows).toBe(2);
    expect((await harness.load('x,"y\na,b\n1,2\n', { skipLines: 1 })).names).toEqual(['a', 'b']);
  });

  it('makes empty and repeated names distinct, leaving the others alone', async () => {
    const { names, warnings } = await harness.load(',a,a,a-2\n1,2,3,4\n');
    expect(names).toEqual(['column1', 'a', 'a-3', 'a-2']);
    expect(warnings).toHaveLength(2);
  });

  it('takes any name', async () => {
    const options = { columns: [{ name: '__proto__', type: 'text' as const }] };
    const { names, cells } = await harness.load('__proto__,"a""b",<b>,#\n1,2,3,4\n', options);
    expect(names).toEqual(['__proto__', 'a"b', '<b>', '#']);
    expect(cells).toEqual([['1', 2, 3, 4]]);
  });
});

describe('rows', () => {
  it('pads short rows, and counts lines inside quotes', async () => {
    const { cells, said } = await harness.load('a,b\n"x\ny",1\nz\nw,2\n');
    expect(cells[1]).toEqual(['z', null]);
    expect(said).toMatch(/1 row with fewer than 2 cells \(line 4 of table.csv/);
  });

  it('points out a last row of totals', async () => {
    expect((await harness.load('a,b\nx,1\ny,2\nTotal,3\n')).said).toMatch(/totals \(line 4/);
  });

  it('skips a last row that can only be totals', async () => {
    const { cells, said } = await harness.load('id,name,n\n1,x,1\n2,y,2\nTotal,,3\n');
    expect(cells).toEqual([
      [1, 'x', 1],
      [2, 'y', 2],
    ]);
    expect(said).toMatch(/Skipped the last row as totals \(line 4/);
    expect((await harness.load('firm,land,n\nBP,UK,1\nEni,IT,2\nTotal,FR,3\n')).rows).toBe(3);
  });

  it('skips a row of units, but not a row of missing values or one that the user calls data', async () => {
    const table = (second: string) => `who,mass,height\n${second}\na,1,2\nb,3,4\nc,5,6\n`;
    const { types, rows, said } = await harness.load(table(',kg,[m]'));
    expect([types, rows]).toEqual([['text', 'number', 'number'], 3]);
    expect(said).toMatch(/line 2 is skipped as a row of units \("kg \[m\]"\)/);
    expect((await harness.load(table('z,NA,-'))).rows).toBe(4);
    expect((await harness.load(table(',kg,[m]'), { header: true })).rows).toBe(4);
  });

  it('reads one column whose numbers have a decimal comma', async () => {
    expect((await harness.load('size\n1,5\n2,25\n')).cells).toEqual([[1.5], [2.25]]);
  });

  it('reads one column of phrases', async () => {
    const { cells } = await harness.load('full name\nAnn Lee\nBob Ray\n');
    expect(cells).toEqual([['Ann Lee'], ['Bob Ray']]);
  });

  it('reads one column of names with commas', async () => {
    const { cells } = await harness.load('name\nLee, Ann\nRay, Bob\n');
    expect(cells).toEqual([['Lee, Ann'], ['Ray, Bob']]);
  });

  it('is not misled by a comma in the title and in every number', async () => {
    const { cells } = await harness.load('Report, 2024\na;b\n1,5;2,5\n3,5;4,5\n');
    expect(cells.flat()).toEqual([1.5, 2.5, 3.5, 4.5]);
  });

  it('reads numbers lined up with spaces', async () => {
    const { cells } = await harness.load('  a    b\n  1  2.5\n 10    3\n');
    expect(cells.flat()).toEqual([1, 2.5, 10, 3]);
  });

  it('reads quotes that are escaped with backslashes', async () => {
    const { cells } = await harness.load('a,b\n"say \\"hi\\", ok",1\n');
    expect(cells).toEqual([['say "hi", ok', 1]]);
  });

  it('does not take leading apostrophes for quotes', async () => {
    const { cells } = await harness.load("a,b\n's-Gravenhage,1\n't Zand,2\nrock 'n',3\n");
    expect(cells.map(([a]) => a)).toEqual(["'s-Gravenhage", "'t Zand", "rock 'n'"]);
  });
});
