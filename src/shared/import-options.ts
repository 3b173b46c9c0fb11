import { z } from 'zod';
import { columnTypes } from './table.ts';

const spelling = {
  decimal: z.enum(['.', ',']).optional(),
  dateOrder: z.enum(['day-first', 'month-first', 'year-first']).optional(),
};

const columnOptionsSchema = z.strictObject({
  name: z.string(),
  type: z.enum(columnTypes).optional(),
  ...spelling,
});

/** What the user has said about a file. All that is left out is detected. */
export const importOptionsSchema = z.strictObject({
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
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
export type ColumnOptions = z.output<typeof columnOptionsSchema>;

/** Well above real use. Past one of them, a file is refused. */
export const importLimits = {
  columns: 50_000,
  cellBytes: 16 * 2 ** 20,
  rowBytes: 64 * 2 ** 20,
} as const;
