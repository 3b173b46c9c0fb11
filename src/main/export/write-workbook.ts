import type { Chunk } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { formatCount } from '../../shared/wording.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import type { Append } from './whole-file.ts';
import { ZipWriter } from './zip-writer.ts';

/** Excel's limits, less the header. */
const SHEET_ROWS = 2 ** 20 - 1;
const SHEET_COLUMNS = 2 ** 14;
const PIECE_CELLS = 2 ** 18;
const WORK_PER_CELL = 1000;

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats';

const SHEET_START =
  `${PROLOGUE}<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">` +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>' +
  '</sheetViews><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>';

/** The cell formats are plain, quoted and heading, in the order that the workers count on. */
const STYLES =
  `<styleSheet xmlns="${SPREADSHEET}"><fonts count="2">` +
  '<font><sz val="11"/><name val="Calibri"/></font>' +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">' +
  '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
  '</fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="3"><xf xfId="0"/><xf xfId="0" quotePrefix="1"/>' +
  '<xf xfId="0" fontId="1" applyFont="1" quotePrefix="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

export interface WorkbookOrder {
  /** Of the first sheet. Further ones add a number. It must need no escaping. */
  title: string;
  columns: ColumnShape[];
  chunkRows: number[];
  read(index: number): Chunk;
  sheetRows?: number;
}

/** Streams a table that has rows into an xlsx file, on as many sheets as it needs. Gives their number. */
export async function writeWorkbook(
  job: Job,
  order: WorkbookOrder,
  append: Append,
): Promise<number> {
  const { title, columns, chunkRows, sheetRows = SHEET_ROWS } = order;
  const refuse = (what: string): InputError =>
    new InputError(`An Excel workbook cannot hold ${what}. Save as CSV or Parquet.`);
  if (columns.length > SHEET_COLUMNS) throw refuse(`over ${formatCount(SHEET_COLUMNS)} columns`);

  let rowsLeft = chunkRows.reduce((sum, rows) => sum + rows, 0);
  const names = Array.from({ length: Math.ceil(rowsLeft / sheetRows) }, (_, sheet) =>
    sheet === 0 ? title : `${title} ${sheet + 1}`,
  );
  const zip = new ZipWriter(append, () => refuse('so much'));
  for (const [path, text] of describeWorkbook(names)) {
    await zip.begin(path);
    await zip.addText(PROLOGUE + text);
    await zip.end();
  }

  await inOrder(
    piecesOf(chunkRows, sheetRows, Math.ceil(PIECE_CELLS / columns.length)),
    job.threads + 1,
    ({ index, start, end, sheetRow }) => {
      job.expect((rowsLeft -= end - start) * columns.length * WORK_PER_CELL);
      return job.add({
        task: 'encodeSheetRows',
        input: () => ({ columns, chunk: order.read(index), start, end, sheetRow }),
        label: 'Writing the rows',
        family: 'data',
        work: (end - start) * columns.length * WORK_PER_CELL,
      });
    },
    async (deflated, { sheet, sheetRow, endsSheet }) => {
      if (sheetRow === 2) {
        await zip.begin(`xl/worksheets/sheet${sheet + 1}.xml`);
        await zip.addText(SHEET_START);
      }
      await zip.add(deflated);
      if (!endsSheet) return;
      await zip.addText('</sheetData></worksheet>');
      await zip.end();
    },
  );
  await zip.finish();
  return names.length;
}

type Piece = Record<'index' | 'start' | 'end' | 'sheet' | 'sheetRow', number> & {
  endsSheet: boolean;
};

/** No piece crosses the end of a chunk or of a sheet. */
function* piecesOf(chunkRows: number[], sheetRows: number, mostRows: number): Generator<Piece> {
  const total = chunkRows.reduce((sum, rows) => sum + rows, 0);
  let done = 0;
  for (const [index, rows] of chunkRows.entries()) {
    for (let start = 0, end: number; start < rows; start = end) {
      const [sheet, filled] = [Math.floor(done / sheetRows), done % sheetRows];
      end = Math.min(rows, start + mostRows, start + sheetRows - filled);
      done += end - start;
      const endsSheet = done === total || done % sheetRows === 0;
      yield { index, start, end, sheet, sheetRow: filled + 2, endsSheet };
    }
  }
}

/** Every part but the sheets, by its path. */
function describeWorkbook(names: string[]): [string, string][] {
  const parts = [
    ...names.map((_, at) => ({ kind: 'worksheet', path: `worksheets/sheet${at + 1}.xml` })),
    { kind: 'styles', path: 'styles.xml' },
  ];
  const relate = (targets: typeof parts): string => {
    const lines = targets.map(
      ({ kind, path }, at) =>
        `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
    );
    return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join('')}</Relationships>`;
  };
  const types = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="${MEDIA}-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const sheets = names.map(
    (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return [
    [
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
        `<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>` +
        `<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    ],
    ['_rels/.rels', relate([{ kind: 'officeDocument', path: 'xl/workbook.xml' }])],
    [
      'xl/workbook.xml',
      `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}">` +
        `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', relate(parts)],
    ['xl/styles.xml', STYLES],
  ];
}
