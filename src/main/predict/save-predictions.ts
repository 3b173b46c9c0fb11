import { extname } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { PredictionFormat } from '../../shared/predict/results.ts';
import { writeWhole } from '../export/whole-file.ts';
import { writeBatches } from '../export/write-table.ts';
import { writeWorkbook } from '../export/write-workbook.ts';
import type { Job } from '../scheduler/job.ts';
import type { PredictedTable } from './predicted-table.ts';

const FORMATS = new Map<string, PredictionFormat>([
  ['.xlsx', 'xlsx'],
  ['.parquet', 'parquet'],
  ['.pq', 'parquet'],
]);

/** A CSV under one of these names would mislead whatever opens it. */
const OTHER_FORMATS = /^\.(xls[mb]?|ods|json|jsonl|ndjson|arrow|feather|tsv|gz|zip|zst)$/;

/** Any name that claims no format, such as that of a pipe, gets CSV. */
export function formatOf(path: string): PredictionFormat {
  const extension = extname(path).toLowerCase();
  if (!OTHER_FORMATS.test(extension)) return FORMATS.get(extension) ?? 'csv';
  throw new InputError(
    `Cannot write ${path}: predictions are not saved as ${extension}. ` +
      'End the name with .csv, .xlsx or .parquet.',
  );
}

/** Gives warnings about what the format has made of the table. */
export function savePredictions(job: Job, table: PredictedTable, path: string): Promise<string[]> {
  const format = formatOf(path);
  const { columns, chunkRows } = table;
  const read = (index: number): ReturnType<PredictedTable['read']> => table.read(index);
  return writeWhole(path, async (append) => {
    if (format !== 'xlsx') {
      const order = { format, layout: columns, chunkRows, read, part: 'all' } as const;
      return (await writeBatches(job, order, append)).warnings;
    }
    const order = { title: 'Predictions', columns, chunkRows, read };
    const sheets = await writeWorkbook(job, order, append);
    return sheets > 1
      ? [`The rows are more than a sheet holds, so they take ${sheets} sheets.`]
      : [];
  });
}
