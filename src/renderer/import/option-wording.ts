import { formatLabels, type ColumnOptions } from '../../shared/import-options.ts';
import type { Detected, Receipt } from '../../shared/receipt.ts';
import { counted, quoted } from '../../shared/wording.ts';

export const TABLE_HELP =
  'CSV, Excel, Parquet, JSON and more, with a row for each case. Several files or a folder ' +
  'become one table, and so do cells that you paste.';

export const separatorLabels = new Map([
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Vertical bar'],
  [' ', 'Space'],
]);

export const quoteLabels = { '"': 'Double', "'": 'Single', none: 'None' };
export const decimalLabels = { '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' };
export const dateOrderLabels = {
  'day-first': 'Day first',
  'month-first': 'Month first',
  'year-first': 'Year first',
};

export const commonEncodings = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'windows-1250', 'windows-1251', 'windows-1252'],
  ...['windows-1253', 'windows-1254', 'windows-1255', 'windows-1256', 'windows-1257'],
  ...['iso-8859-1', 'iso-8859-2', 'iso-8859-15', 'macintosh', 'cp437', 'cp850', 'koi8-r'],
  ...['shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr'],
];

export type Spelling = Receipt['spellings'][number];

export function separatorLabel(separator: string): string {
  return separator === '' ? 'None' : (separatorLabels.get(separator) ?? quoted(separator));
}

/** What was found in a file, as a few short phrases. */
export function describeDetected(found: Detected): string[] {
  const { format, archive, sheet, encoding, separator, quote, lineEnd, skipLines } = found;
  const phrases = [
    formatLabels[format] + (archive ? ` in ${archive}` : ''),
    sheet !== undefined && `sheet ${quoted(sheet)}`,
    encoding?.toUpperCase(),
    separator && `${separatorLabel(separator).toLowerCase()}-separated`,
    quote && (quote === 'none' ? 'no quotes' : `${quoteLabels[quote].toLowerCase()} quotes`),
    lineEnd && `${lineEnd} line ends`,
    found.padded && 'spaces around cells dropped',
    skipLines && `${counted(skipLines, 'line')} skipped`,
    found.header === false && 'no header',
  ];
  return phrases.filter((phrase) => typeof phrase === 'string' && phrase !== '') as string[];
}

export function describeSpelling({ decimal, dateOrder }: Omit<ColumnOptions, 'name'>): string {
  if (dateOrder) return dateOrderLabels[dateOrder].toLowerCase();
  return decimal === ',' ? 'decimal comma' : 'decimal point';
}

/** The reading that an assumption has passed over. */
export function otherSpelling({ decimal, dateOrder }: Spelling): Omit<ColumnOptions, 'name'> {
  if (dateOrder) return { dateOrder: dateOrder === 'day-first' ? 'month-first' : 'day-first' };
  return { decimal: decimal === ',' ? '.' : ',' };
}
