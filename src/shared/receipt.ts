import { z } from 'zod';
import { dateOrders, decimalMarks, fileFormats } from './import-options.ts';
import type { Cell, ColumnType } from './table.ts';

const count = z.int().min(0);

/** What was found in a file. A field that has no meaning in its format is absent. */
const detectedSchema = z.object({
  format: z.enum(fileFormats),
  archive: z.enum(['gzip', 'zip']).optional(),
  encoding: z.string().optional(),
  /** Empty in a file of one column. */
  separator: z.string().optional(),
  quote: z.enum(['"', "'", 'none']).optional(),
  lineEnd: z.enum(['LF', 'CRLF', 'CR']).optional(),
  /** Spaces around cells are dropped. */
  padded: z.boolean().optional(),
  skipLines: count.optional(),
  header: z.boolean().optional(),
  sheet: z.string().optional(),
  sheets: z.array(z.string()).optional(),
});

/** Each way in which a cell or a row can come out otherwise than it was written. */
export const changeLabels = {
  missingMark: 'Read as missing',
  unreadable: 'Did not fit the type, so missing',
  decimalComma: 'Comma read as the decimal mark',
  thousands: 'Thousands marks dropped',
  percent: 'Percentage read as a fraction',
  currency: 'Currency sign dropped',
  negative: 'Brackets or a final minus read as negative',
  twoDigitYear: 'Two-digit year completed',
  zoneOffset: 'Time converted to UTC',
  title: 'Line above the table skipped',
  units: 'Row of units skipped',
  blank: 'Blank row skipped',
  repeatedHeader: 'Repeat of the header skipped',
  long: 'Row with too many cells skipped',
  short: 'Short row filled with missing cells',
  strayQuote: 'Stray quote kept as text',
  totalsSkipped: 'Row of totals skipped',
  totals: 'Possible row of totals kept as data',
} as const;

export type ChangeKind = keyof typeof changeLabels;

const changeSchema = z.object({
  kind: z.enum(Object.keys(changeLabels) as ChangeKind[]),
  /** Absent for a change to whole rows. */
  column: z.string().optional(),
  count,
  /** The first few. `unit` is `row` in a format that has no lines. */
  examples: z.array(
    z.object({
      file: z.string(),
      line: count,
      text: z.string(),
      unit: z.literal('row').optional(),
    }),
  ),
});

/** How a column was read, where another way would have given other values. */
const spellingSchema = z.object({
  column: z.string(),
  decimal: z.enum(decimalMarks).optional(),
  dateOrder: z.enum(dateOrders).optional(),
  /** Nothing in the file settles it. */
  isAssumed: z.boolean(),
});

/** What an import found and did. It stays with the dataset. */
export const receiptSchema = z.object({
  files: z.array(detectedSchema.extend({ name: z.string(), rows: count })),
  spellings: z.array(spellingSchema),
  changes: z.array(changeSchema),
});

export type Detected = z.output<typeof detectedSchema>;
export type Change = z.output<typeof changeSchema>;
export type Receipt = z.output<typeof receiptSchema>;

/** An import of the first rows only. Later rows may yet change a column's type. */
export interface Preview {
  /** The paths of all the files, with folders listed. The receipt has only the first few. */
  files: string[];
  bytes: number;
  columns: { name: string; type: ColumnType }[];
  head: Cell[][];
  warnings: string[];
  receipt: Receipt;
}
