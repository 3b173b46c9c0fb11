import { z } from 'zod';
import { columnTypes } from './table.ts';

export const textFormats = ['delimited', 'json', 'arff', 'libsvm'] as const;
export const fileFormats = [...textFormats, 'xlsx', 'parquet', 'arrow'] as const;
export const decimalMarks = ['.', ','] as const;
export const dateOrders = ['day-first', 'month-first', 'year-first'] as const;

export type TextFormat = (typeof textFormats)[number];
export type FileFormat = (typeof fileFormats)[number];

export const formatLabels: Record<FileFormat, string> = {
  delimited: 'Delimited text',
  json: 'JSON',
  arff: 'ARFF',
  libsvm: 'LIBSVM',
  xlsx: 'Excel workbook',
  parquet: 'Parquet',
  arrow: 'Arrow',
};

const spelling = {
  decimal: z.enum(decimalMarks).optional(),
  dateOrder: z.enum(dateOrders).optional(),
};

const columnOptionsSchema = z.strictObject({
  name: z.string(),
  type: z.enum(columnTypes).optional(),
  ...spelling,
});

/** What the user has said about a file. All that is left out is detected. */
export const importOptionsSchema = z.strictObject({
  /** How to read a text file. A binary one says what it is. `json` includes JSON Lines. */
  format: z.enum(textFormats).optional(),
  /** Of a workbook, or which list of a JSON file, by name. */
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z
    .string()
    .regex(/^(?!["\r\n\0])\p{ASCII}$/u, 'must be one ASCII character, not a quote or a line end')
    .optional(),
  quote: z.enum(['"', "'", 'none']).optional(),
  /** How many lines above the table to pass over. */
  skipLines: z.int().min(0).optional(),
  header: z.boolean().optional(),
  /** The cells that mean "no value", besides empty ones. It replaces the usual list. */
  missing: z.array(z.string()).optional(),
  ...spelling,
  columns: z.array(columnOptionsSchema).optional(),
  /** Adds a column of this name that says which file each row came from. */
  sourceColumn: z.string().min(1).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
export type ColumnOptions = z.output<typeof columnOptionsSchema>;

/** Well above real use. Past one of them, a file is refused. */
export const importLimits = {
  columns: 50_000,
  cellBytes: 16 * 2 ** 20,
  rowBytes: 64 * 2 ** 20,
  /** Levels of lists and objects within a row. */
  nesting: 64,
  /** How many times its own size an archive may unpack to, once that is more than `freeBytes`. */
  expansion: 500,
  freeBytes: 2 ** 28,
} as const;
