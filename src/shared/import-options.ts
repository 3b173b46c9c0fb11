import { z } from 'zod';
import { columnTypes } from './table.ts';

/** What the user has said about a file. All that is left out is detected. */
export const importOptionsSchema = z.strictObject({
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  header: z.boolean().optional(),
  columns: z.array(z.strictObject({ name: z.string(), type: z.enum(columnTypes) })).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
