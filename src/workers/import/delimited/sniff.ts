import { InputError } from '../../../shared/errors.ts';
import { importLimits, type ImportOptions } from '../../../shared/import-options.ts';
import type { Change, Detected } from '../../../shared/receipt.ts';
import { nameColumns } from '../column-names.ts';
import { decideHeader, skipTitles, skipUnits } from '../table-top.ts';
import { endsLine, readBytes, type TextFile } from '../text/text-file.ts';
import type { ByteRange } from './cut.ts';
import { type Dialect, NO_MARK } from './dialect.ts';
import { explainFault } from './faults.ts';
import { cellsOf, type Records, splitRecords } from './records.ts';
import { sniffDialect } from './sniff-dialect.ts';
import { findTableStart, reachOf } from './sniff-header.ts';

const FIRST_SAMPLE_BYTES = 2 ** 18;
const ENOUGH_RECORDS = 100;
const ENOUGH_BYTES = 2 ** 22;
const MOST_ROWS_JUDGED = 2000;
const TAB = 0x09;

/** Where the table is in a delimited file, and how it is written. */
export interface TableLayout {
  dialect: Dialect;
  names: string[];
  header: string[] | null;
  /** The first rows of data. The rest follow them, to the end of the file. */
  sample: ByteRange;
  detected: Omit<Detected, 'format'>;
  warnings: string[];
  changes: Change[];
}

interface Sample {
  dialect: Dialect;
  records: Records;
  /** How many of the records are surely complete. */
  count: number;
}

export function sniffText(input: { file: TextFile; options: ImportOptions }): TableLayout {
  const { file } = input;
  const { start, firstLine, separator } = passPreface(file, input.options.skipLines ?? 0);
  const options = { ...input.options, separator: input.options.separator ?? separator };
  const { dialect, records, count } = takeSample(file, start, firstLine, options);

  const rows: string[][] = [];
  const recordOf: number[] = [];
  for (let record = 0; record < count && rows.length < MOST_ROWS_JUDGED; record++) {
    const cells = cellsOf(records, record).map((cell) => cell.trim());
    if (reachOf(cells) === 0) continue;
    rows.push(cells);
    recordOf.push(record);
  }
  if (rows.length === 0) throw new InputError(`${file.name} is empty. Choose a file with a table.`);

  const warnings: string[] = [];
  const top = options.skipLines === undefined ? findTableStart(rows) : 0;
  const topLine = firstLine + records.lines[recordOf[top]];
  const place = { file: file.name, line: topLine };
  const titles = rows
    .slice(0, top)
    .map(([text], row) => ({ ...place, line: firstLine + records.lines[recordOf[row]], text }));
  const changes = skipTitles(place, titles, warnings);
  const table = rows.slice(top);
  const isHeader = decideHeader(place, table, options, warnings);

  const hasRowNames = isHeader && hasRowNamesOfR(table, dialect, records, recordOf[top] + 1);
  if (hasRowNames) {
    table[0] = ['', ...table[0]];
    warnings.push(
      `${file.name}: the header is one cell short, so the first column is taken for row names, ` +
        'as R writes them.',
    );
  }

  // Separators at the end of every line make no column.
  const reach = table.reduce((most, row) => Math.max(most, reachOf(row)), 0);
  const width = isHeader ? Math.min(table[0].length, reach) : reach;
  const written = [...(hasRowNames ? [''] : []), ...cellsOf(records, recordOf[top])];
  const header = isHeader ? written.slice(0, width) : null;
  const names = nameColumns(file.name, header, width, warnings);
  const second = { ...place, line: firstLine + records.lines[recordOf[top + 1]] };
  const units = isHeader ? skipUnits(second, table, options, warnings) : [];
  changes.push(...units);
  const first = recordOf[top + units.length] + Number(isHeader);
  if (isHeader && records.strayQuotes.includes(recordOf[top])) {
    warnings.push(`${file.name}: the header on line ${topLine} has a stray quote, which is kept.`);
  }
  const sample = {
    start: start + records.offsets[first],
    end: start + records.offsets[count],
    firstLine: firstLine + records.lines[first],
    nextLine: firstLine + records.lines[count],
  };
  const detected = {
    ...describeDialect(dialect),
    lineEnd: lineEndBefore(file, start + records.offsets[recordOf[top] + 1]),
    skipLines: options.skipLines ?? (top > 0 ? topLine - 1 : 0),
    header: isHeader,
  };
  return { dialect, names, header, sample, detected, warnings, changes };
}

/** Between commas, only quotes tell row names from a decimal comma that has split a cell in two. */
function hasRowNamesOfR(
  [header, ...rows]: string[][],
  { separator, quote }: Dialect,
  { bytes, offsets }: Records,
  firstRecord: number,
): boolean {
  return (
    (separator === TAB || bytes[offsets[firstRecord]] === quote) &&
    rows.every((row) => row.length === header.length + 1) &&
    rows.some((row) => row[header.length] !== '') &&
    new Set(rows.map(([name]) => name)).size === rows.length
  );
}

function describeDialect({ separator, quote, padded }: Dialect): Omit<Detected, 'format'> {
  return {
    separator: separator === NO_MARK ? '' : String.fromCharCode(separator),
    quote: quote === NO_MARK ? 'none' : (String.fromCharCode(quote) as '"' | "'"),
    padded,
  };
}

function lineEndBefore(file: TextFile, offset: number): Detected['lineEnd'] {
  const text = readBytes(file, Math.max(file.start, offset - 2), offset).toString('latin1');
  if (text.endsWith('\n')) return text === '\r\n' ? 'CRLF' : 'LF';
  return text.endsWith('\r') ? 'CR' : undefined;
}

/** Passes the lines that the user said to skip, and then Excel's `sep=;` line if there is one. */
function passPreface(
  file: TextFile,
  skipLines: number,
): { start: number; firstLine: number; separator?: string } {
  let start = file.start;
  for (let left = skipLines; left > 0 && start < file.end;) {
    const bytes = readBytes(file, start, Math.min(file.end, start + FIRST_SAMPLE_BYTES + 1));
    let at = 0;
    while (left > 0 && at < Math.min(bytes.length, FIRST_SAMPLE_BYTES)) {
      if (endsLine(bytes, at++)) left--;
    }
    start += at;
  }
  const text = readBytes(file, start, Math.min(file.end, start + 4096)).toString('latin1');
  const declared = /^"?sep=([\t !#-~])"?[\t,;|]*(?:\r\n?|\n)/i.exec(text);
  if (!declared) return { start, firstLine: skipLines + 1 };
  return { start: start + declared[0].length, firstLine: skipLines + 2, separator: declared[1] };
}

/** Reads more and more of the file until it has seen enough whole records. */
function takeSample(
  file: TextFile,
  start: number,
  firstLine: number,
  options: ImportOptions,
): Sample {
  for (let size = FIRST_SAMPLE_BYTES; ; size *= 4) {
    const end = Math.min(file.end, start + size + 2);
    const isAll = end === file.end;
    const isWhole = isAll && !file.isCut;
    const bytes = readBytes(file, start, end);
    const dialect = sniffDialect(bytes, isWhole, options);
    const records = splitRecords(bytes, dialect, 2 ** 18);

    const { fault } = records;
    const mayClose = !isWhole && fault?.cause === 'unclosedQuote';
    const count = isWhole || fault ? records.count : records.count - 1;
    const isEnough = count >= ENOUGH_RECORDS || (count >= 2 && size >= ENOUGH_BYTES);
    if (fault && (!mayClose || (!isEnough && size > importLimits.cellBytes))) {
      throw explainFault(file.name, { ...fault, line: firstLine + fault.line });
    }
    if (isAll || isEnough || (count > 0 && size >= importLimits.rowBytes)) {
      return { dialect, records, count };
    }
    if (size >= importLimits.rowBytes) {
      throw explainFault(file.name, { cause: 'longRow', line: firstLine });
    }
  }
}
