import { z } from 'zod';
import type { StepReport } from './preparation.ts';
import type { ColumnShape } from './table.ts';

export const exportFormats = ['csv', 'parquet', 'libsvm'] as const;
export const exportParts = ['all', 'train', 'test'] as const;

export type ExportFormat = (typeof exportFormats)[number];
export type ExportPart = (typeof exportParts)[number];

interface FormatDescription {
  label: string;
  /** The first is the one that Cairn suggests. */
  extensions: string[];
  help: string;
}

export const exportFormatDescriptions: Record<ExportFormat, FormatDescription> = {
  csv: {
    label: 'CSV',
    extensions: ['csv'],
    help: 'Plain text that any spreadsheet opens. Numbers keep every digit.',
  },
  parquet: {
    label: 'Parquet',
    extensions: ['parquet', 'pq'],
    help: 'Compressed, and keeps the type of each column. For pandas, R, DuckDB and Spark.',
  },
  libsvm: {
    label: 'LIBSVM',
    extensions: ['libsvm', 'svm'],
    help:
      'The target and numbered inputs, for other learning tools. ' +
      'Each category becomes a feature, and a missing number is NaN.',
  },
};

export function formatOfFile(name: string): ExportFormat | undefined {
  const extension = /\.([^.]+)$/.exec(name)?.[1].toLowerCase() ?? '';
  return exportFormats.find((format) =>
    exportFormatDescriptions[format].extensions.includes(extension),
  );
}

export const exportOptionsSchema = z.strictObject({
  format: z.enum(exportFormats).default('csv'),
  /** Applies the fitted steps too, learned from the training rows. */
  fitted: z.boolean().default(false),
  /** Which of the experiment's rows are written. */
  rows: z.enum(exportParts).default('all'),
  /** Adds a column that says `train` or `test`. */
  partColumn: z.boolean().default(false),
});

export type ExportOptions = z.output<typeof exportOptionsSchema>;

/** What a number in a LIBSVM file stands for. */
export const legendEntrySchema = z.strictObject({
  /** A `label` is a value of the first field, and a `feature` is an index. */
  role: z.enum(['label', 'feature']),
  /** Null for a label that is the target's own value. */
  number: z.int().nullable(),
  column: z.string(),
  /** The column's value as it is, or a mark of one category, or a mark of having none. */
  meaning: z.enum(['value', 'category', 'missing']),
  category: z.string().nullable(),
});

export type LegendEntry = z.output<typeof legendEntrySchema>;

/** What an export held. */
export interface ExportSummary {
  /** One for each step of the recipe. */
  steps: StepReport[];
  rows: number;
  columns: ColumnShape[];
  /** Only for LIBSVM. */
  legend: LegendEntry[] | null;
  /** Where the file differs from the table, or may surprise its reader. */
  warnings: string[];
}
