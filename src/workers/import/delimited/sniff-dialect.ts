import type { ImportOptions } from '../../../shared/import-options.ts';
import { looksTyped } from '../cells/spelling.ts';
import { SPACE } from '../text/text-file.ts';
import { type Dialect, NO_MARK } from './dialect.ts';
import { cellsOf, splitRecords } from './records.ts';

/** On a tie the earlier wins: a comma is the likeliest of them to be part of a value. */
const SEPARATORS = ['\t', ';', ',', '|', '\x01', '\x1f'];
const SINGLE_COLUMN = String.fromCharCode(NO_MARK);
const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const MOST_RECORDS_SPLIT = 2 ** 15;
const MOST_RECORDS_READ = 1000;
const MOST_CELLS = 20_000;

/** The start of a file as one dialect reads it. */
interface Trial {
  dialect: Dialect;
  /** Without blank lines and comments. */
  rows: string[][];
  /** The commonest number of cells above one, and the share of rows that have it. */
  width: number;
  agreement: number;
  /** How often quoting went wrong. */
  mishaps: number;
}

/** `isWhole` says that the sample is the whole file, so that its last record is complete. */
export function sniffDialect(sample: Buffer, isWhole: boolean, options: ImportOptions): Dialect {
  const attempt = (dialect: Dialect): Trial => tryDialect(sample, isWhole, dialect);
  const trialOf = (separator: string): Trial => chooseQuoting(sample, separator, options, attempt);

  let best: Trial;
  if (options.separator !== undefined) {
    best = trialOf(options.separator);
  } else {
    const trials = SEPARATORS.filter((separator) => sample.includes(separator)).map(trialOf);
    const tables = trials.filter(isTable).map((trial) => ({ trial, score: score(trial) }));
    const top = tables.sort((a, b) => b.score - a.score).at(0)?.trial;
    const spaced = !top && sample.includes(SPACE) ? trialOf(' ') : null;
    best = top ?? (spaced && isSpacedTable(spaced) ? spaced : trialOf(SINGLE_COLUMN));
  }
  return { ...best.dialect, padded: best.dialect.padded || isPadded(best.rows) };
}

function tryDialect(sample: Buffer, isWhole: boolean, dialect: Dialect): Trial {
  const records = splitRecords(Buffer.from(sample), dialect, MOST_RECORDS_SPLIT);
  const complete = isWhole || records.fault ? records.count : Math.max(1, records.count - 1);
  const count = Math.min(complete, MOST_RECORDS_READ);
  const all: string[][] = [];
  for (let record = 0; record < count; record++) {
    if (record > 30 && records.firstCells[record] > MOST_CELLS) break;
    const cells = cellsOf(records, record);
    if (dialect.separator === SPACE && cells.at(-1) === '') cells.pop();
    if (cells.length > 1 || cells[0]?.trim()) all.push(cells);
  }
  // The last line that starts with # may be the header, so it stays if it has several cells.
  const afterComments = all.findIndex((row) => !row[0].startsWith('#'));
  const keepsLast = afterComments > 0 && all[afterComments - 1].length > 1;
  const rows = all.slice(Math.max(0, afterComments - Number(keepsLast)));

  const widths = Map.groupBy(rows, (row) => row.length);
  widths.delete(1);
  const commonest = [...widths.values()].sort((a, b) => b.length - a.length).at(0) ?? [];
  // A row past the limit on columns is to be refused, not taken for one long cell.
  const isTooWide = records.fault?.cause === 'manyColumns';
  return {
    dialect,
    rows,
    width: isTooWide ? Infinity : (commonest.at(0)?.length ?? 1),
    agreement: isTooWide ? 1 : commonest.length / Math.max(1, rows.length),
    mishaps: records.strayQuotes.length + Number(isWhole && records.fault !== undefined),
  };
}

function chooseQuoting(
  sample: Buffer,
  separator: string,
  options: ImportOptions,
  attempt: (dialect: Dialect) => Trial,
): Trial {
  const quotes = { '"': DOUBLE_QUOTE, "'": SINGLE_QUOTE, none: NO_MARK };
  const dialect: Dialect = {
    separator: separator.charCodeAt(0),
    quote: quotes[options.quote ?? '"'],
    backslashes: false,
    padded: separator === ' ',
  };
  const usual = attempt(dialect);
  if (usual.mishaps > 0 && sample.includes('\\"')) {
    const escaped = attempt({ ...dialect, backslashes: true });
    if (escaped.mishaps < usual.mishaps) return escaped;
  }
  if (options.quote !== undefined || separator === "'") return usual;

  // An apostrophe may start a few cells. Single quotes are taken when they start many, or when
  // they mend rows of the wrong width.
  const opened = usual.rows.flat().filter((cell) => cell.trimStart().startsWith("'")).length;
  if (opened === 0) return usual;
  const single = attempt({ ...dialect, quote: SINGLE_QUOTE });
  const areMany = opened >= Math.max(2, usual.rows.length / 2);
  const isBetter =
    single.agreement > usual.agreement || (areMany && single.agreement === usual.agreement);
  const spansLines = single.rows.some((row) => row.some((cell) => /[\r\n]/.test(cell)));
  return isBetter && single.mishaps === 0 && !spansLines ? single : usual;
}

/** Under a first line of one cell, a mark may be part of the values of a single column. */
function isTable({ rows, width, agreement, dialect }: Trial): boolean {
  if (width === Infinity || (width > 1 && rows[0].length > 1)) return true;
  if (width < 2 || agreement < 0.5) return false;
  const separator = String.fromCharCode(dialect.separator);
  const split = rows.filter((row) => row.length > 1);
  const isProse = (row: string[]): boolean => row[1].startsWith(' ') && !row.some(looksTyped);
  if (separator === ',' && split.every(isProse)) return false;
  return !split.every((row) => looksTyped(row.join(separator)));
}

function isSpacedTable({ rows, width, agreement }: Trial): boolean {
  if (agreement < 0.9 || rows.length < 2 || rows[0].length !== width) return false;
  const body = rows.slice(1);
  if (body.some((row) => looksTyped(row.join(' '))) && width < 3) return false;
  if (body.every((row) => looksTyped(row.join(' ')))) return false;
  return body.flat().filter(looksTyped).length >= (body.length * width) / 2;
}

/** Rows of one width, from the first on, whose cells hold no other separator, score highest. */
function score({ rows, width, agreement, mishaps }: Trial): number {
  const cells = rows.slice(0, 200).flat();
  const isMixed = (cell: string): boolean => /[\t;|"]|,\S/.test(cell) && !looksTyped(cell);
  const mixed = cells.filter(isMixed).length / Math.max(1, cells.length);
  const header = rows.find((row) => row.length > 1) ?? [];
  const hasWidth =
    header.length === width || (header.length === width - 1 && rows.at(-1)?.at(-1) === '');
  const isNames = !header.some((cell) => isMixed(cell) || looksTyped(cell));
  const startsWell = hasWidth && (header === rows[0] || isNames) ? 0.4 : 0;
  const breadth = 0.2 * (1 - 1 / width);
  return (
    agreement + startsWell + breadth - 0.5 * mixed - Math.min(1, mishaps / Math.max(1, rows.length))
  );
}

/** One cell with a space around it has it as content. A whole header or table has it as layout. */
function isPadded(rows: string[][]): boolean {
  const mostly = (cells: string[], test: (cell: string) => boolean): boolean => {
    const filled = cells.filter((cell) => cell.trim() !== '');
    return filled.length > 0 && filled.filter(test).length > 0.6 * filled.length;
  };
  const startsWithSpace = (cell: string): boolean => cell.startsWith(' ');
  const endsWithSpace = (cell: string): boolean => cell.endsWith(' ');
  const [first = [], ...body] = rows;
  const afterSeparators = body.flatMap((row) => row.slice(1));
  const lineEnds = rows.map((row) => row[row.length - 1]);
  return (
    mostly(first.slice(1), startsWithSpace) ||
    mostly(afterSeparators, startsWithSpace) ||
    mostly(rows.flat(), endsWithSpace) ||
    mostly(lineEnds, endsWithSpace)
  );
}
