import { strToU8, zipSync } from 'fflate';

/** CSV text, with every cell quoted. */
export function csv(names: string[], rows: number, cellsOf: (row: number) => unknown[]): string {
  const line = (cells: unknown[]): string =>
    cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(',');
  return [names, ...Array.from({ length: rows }, (_, row) => cellsOf(row))].map(line).join('\n');
}

/** A table that trains in a moment. */
export const houses = csv(['rooms', 'age', 'district', 'price'], 200, (row) => {
  const rooms = 1 + (row % 7);
  const age = (row * 37) % 90;
  return [rooms, age, ['north', 'south', 'east'][row % 3], 50 * rooms - age + (row % 11) + 100];
});

/** An xlsx file in which each sheet has one column of numbers, called `amount`. */
export function workbook(sheets: Record<string, number[]>): Uint8Array {
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const entries = names.map(
    (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`,
  );
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${relations}/${type}" Target="${target}"/>`;
  const links = names.map((_, at) => link(`r${at}`, 'worksheet', `worksheets/sheet${at}.xml`));
  const parts: Record<string, string> = {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': `<Relationships>${link('r', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${entries.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
  };
  names.forEach((name, at) => {
    const header = '<row><c t="inlineStr"><is><t>amount</t></is></c></row>';
    const rows = sheets[name].map((value) => `<row><c><v>${value}</v></c></row>`);
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><sheetData>${header}${rows.join('')}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([at, xml]) => [at, strToU8(xml)])));
}
