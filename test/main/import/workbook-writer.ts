import { strToU8, zipSync } from 'fflate';

/** A cell as XML has it: its attributes other than `r`, and its content. */
export interface RawCell {
  attributes: string;
  content: string;
}

export type WrittenCell = string | number | boolean | null | RawCell;

export interface WrittenSheet {
  name?: string;
  state?: string;
  /** Cells from A1 on, or the XML of the rows. */
  rows: WrittenCell[][] | string;
  after?: string;
}

export interface WorkbookTraits {
  /** Style 0 is General, and style `i + 1` has format `i`: a built-in's id or a code. */
  formats?: (number | string)[];
  /** The XML inside each of the first shared strings. */
  strings?: string[];
  settings?: string;
  isInline?: boolean;
  omitsReferences?: boolean;
  /** In the strict namespaces, with a prefix on every element. */
  isStrict?: boolean;
}

export function raw(attributes: string, content: string): RawCell {
  return { attributes, content };
}

export function styled(value: number, style = 1): RawCell {
  return raw(`s="${style}"`, `<v>${value}</v>`);
}

function escapeXml(text: string): string {
  return text.replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function workbookParts(
  sheets: WrittenSheet[],
  traits: WorkbookTraits = {},
): Record<string, string> {
  const { formats = [], isStrict } = traits;
  const strings = [...(traits.strings ?? [])];
  const [main, related] = isStrict
    ? ['spreadsheetml/main', 'officeDocument/relationships'].map(
        (name) => `http://purl.oclc.org/ooxml/${name}`,
      )
    : ['spreadsheetml/2006/main', 'officeDocument/2006/relationships'].map(
        (name) => `http://schemas.openxmlformats.org/${name}`,
      );
  const part = (root: string, content: string): string => {
    const xml = `<${root} xmlns${isStrict ? ':x' : ''}="${main}" xmlns:r="${related}">${content}</${root}>`;
    return isStrict ? xml.replace(/<(\/?)(?=\w)/g, '<$1x:') : xml;
  };
  const relationships = (targets: [role: string, target: string][]): string =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
      .map(
        ([role, to], at) => `<Relationship Id="r${at}" Type="${related}/${role}" Target="${to}"/>`,
      )
      .join('')}</Relationships>`;

  const toRaw = (cell: WrittenCell): RawCell => {
    if (cell === null) return raw('', '');
    if (typeof cell === 'object') return cell;
    if (typeof cell === 'number') return raw('', `<v>${cell.toExponential()}</v>`);
    if (typeof cell === 'boolean') return raw('t="b"', `<v>${Number(cell)}</v>`);
    const text = `<t xml:space="preserve">${escapeXml(cell)}</t>`;
    if (traits.isInline) return raw('t="inlineStr"', `<is>${text}</is>`);
    return raw('t="s"', `<v>${strings.push(text) - 1}</v>`);
  };
  const place = (reference: string) => (traits.omitsReferences ? '' : `r="${reference}"`);
  const rowXml = (cells: WrittenCell[], row: number): string =>
    `<row ${place(`${row + 1}`)}>${cells
      .map(toRaw)
      .map(({ attributes, content }, column) => {
        const reference = `${String.fromCharCode(65 + column)}${row + 1}`;
        return `<c ${place(reference)} ${attributes}>${content}</c>`;
      })
      .join('')}</row>`;

  const sheetParts = sheets.map(({ rows, after = '' }, at) => {
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
    return [`xl/sheets/${at}.xml`, part('worksheet', `<sheetData>${data}</sheetData>${after}`)];
  });
  const tabs = sheets.map(
    ({ name = 'Sheet1', state = 'visible' }, at) =>
      `<sheet name="${name}" state="${state}" sheetId="${at + 1}" r:id="r${at + 2}"/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === 'string'
      ? `<numFmt numFmtId="${164 + at}" formatCode="${escapeXml(code)}"/>`
      : '',
  );
  const ids = [0, ...formats.map((code, at) => (typeof code === 'string' ? 164 + at : code))];
  return {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ['styles', 'styles.xml'],
      ['sharedStrings', '/xl/SharedStrings.xml'],
      ...sheets.map((_, at): [string, string] => ['worksheet', `sheets/${at}.xml`]),
    ]),
    'xl/workbook.xml': part(
      'workbook',
      `${traits.settings ?? ''}<sheets>${tabs.join('')}</sheets>`,
    ),
    'xl/styles.xml': part(
      'styleSheet',
      `<numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
        `<cellXfs>${ids.map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>` +
        '<dxfs><dxf><numFmt numFmtId="164" formatCode="0.0"/></dxf></dxfs>',
    ),
    'xl/sharedStrings.xml': part('sst', strings.map((text) => `<si>${text}</si>`).join('')),
    ...Object.fromEntries(sheetParts),
  };
}

export function zipOf(files: Record<string, string | Uint8Array>, level: 0 | 1 = 1): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-06-01' }));
}

export function workbookOf(rows: WrittenSheet['rows'], traits?: WorkbookTraits): Buffer {
  return zipOf(workbookParts([{ rows }], traits));
}
