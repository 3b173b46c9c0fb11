import type { Chunk, StoredTable } from '../../shared/chunks.ts';
import { toLine } from '../../shared/csv.ts';
import { InputError } from '../../shared/errors.ts';
import type { ExportFormat, ExportPart, ExportSummary } from '../../shared/export.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import type { ExportColumn } from '../../workers/export/layout.ts';
import type { PlacedGroup } from '../../workers/export/parquet.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { chooseLibsvmColumns, legendOf, type Roles } from './libsvm.ts';
import { surveyColumns, type ChosenColumn } from './survey.ts';
import type { Append } from './whole-file.ts';

/** Small chunks are joined up to this size, so that a filtered table has no tiny row groups. */
const BATCH_CELLS = 2 ** 20;
/** Rough nanoseconds and bytes to encode a cell. */
const WORK_PER_CELL = 100;
const MEMORY_PER_CELL = 60;

export interface TableOrder {
  table: StoredTable;
  format: ExportFormat;
  roles: Roles;
  /** The text column that names each row's part, which rows to write, and whether to write it. */
  part?: { place: number; rows: ExportPart; isWritten: boolean };
  batchCells?: number;
}

/** A table whose columns have been surveyed. */
export interface BatchOrder {
  format: ExportFormat;
  layout: ExportColumn[];
  chunkRows: readonly number[];
  /** Unless all rows are wanted, the chunk has one more column, which names each row's part. */
  read(index: number): Chunk;
  part: ExportPart;
  batchCells?: number;
}

export async function writeTable(
  job: Job,
  order: TableOrder,
  append: Append,
): Promise<Omit<ExportSummary, 'steps'>> {
  const { table, format, part, batchCells } = order;
  const chosen = chooseColumns(order);
  const work = table.dataset.rows * chosen.length * WORK_PER_CELL;
  const layout = await surveyColumns(job, table, chosen, work);
  const wanted = part?.rows ?? 'all';
  const places = chosen.map(({ place }) => place);
  if (part && wanted !== 'all') places.push(part.place);

  const read = (index: number): Chunk => table.read(index, places);
  const batches = { format, layout, chunkRows: table.chunkRows, read, part: wanted, batchCells };
  const { rows, warnings } = await writeBatches(job, batches, append);
  if (rows === 0) {
    throw new InputError(
      wanted === 'all'
        ? `No row has a value of the target ${quoted(order.roles.target)}. Choose another target.`
        : `No row is in the ${wanted} part. Change the share of test rows, or export all rows.`,
    );
  }
  return {
    rows,
    columns: layout.map(({ name, type }) => ({ name, type })),
    legend: format === 'libsvm' ? legendOf(layout) : null,
    warnings,
  };
}

/** Encodes batches of rows on the pool and appends them in order. Only a few exist at once. */
export async function writeBatches(
  job: Job,
  order: BatchOrder,
  append: Append,
): Promise<{ rows: number; warnings: string[] }> {
  const { format, layout, chunkRows, part, batchCells = BATCH_CELLS } = order;
  const workOf = (rows: number): number => rows * layout.length * WORK_PER_CELL;
  const head = { csv: toLine(layout.map(({ name }) => name)), parquet: 'PAR1', libsvm: '' }[format];
  await append(head);
  let offset = Buffer.byteLength(head);
  let rowsLeft = chunkRows.reduce((sum, count) => sum + count, 0);
  let rows = 0;
  const groups: PlacedGroup[] = [];
  const marked = layout.map(() => 0);
  await inOrder(
    batchesOf(chunkRows, batchCells / layout.length),
    job.threads + 1,
    (batch) => {
      rowsLeft -= batch.rows;
      job.expect(workOf(rowsLeft));
      return job.add({
        task: 'encodeRows',
        input: () => {
          const chunks = batch.chunks.map((index) => order.read(index));
          return { format, layout, chunks, rows: part };
        },
        label: 'Writing the rows',
        family: 'data',
        work: workOf(batch.rows),
        memory: batch.rows * layout.length * MEMORY_PER_CELL,
      });
    },
    async (encoded) => {
      if (encoded.group) groups.push({ group: encoded.group, offset });
      encoded.marked.forEach((count, place) => (marked[place] += count));
      rows += encoded.rows;
      offset += encoded.bytes.length;
      await append(encoded.bytes);
    },
  );
  if (format === 'parquet' && rows > 0) {
    const traits = { label: 'Ending the file', family: 'data', work: 1e4 * groups.length };
    const input = { layout, groups };
    await append(await job.add({ task: 'encodeParquetFooter', input, ...traits }));
  }

  return { rows, warnings: describeMarked(format, layout, marked) };
}

function chooseColumns({ table, format, roles, part }: TableOrder): ChosenColumn[] {
  const chosen =
    format === 'libsvm'
      ? chooseLibsvmColumns(table.dataset, roles)
      : table.dataset.columns.map((_, place) => ({ place, isCategorical: false }));
  return chosen.filter(({ place }) => place !== part?.place || part.isWritten);
}

function* batchesOf(
  chunkRows: readonly number[],
  mostRows: number,
): Generator<{ chunks: number[]; rows: number }> {
  let batch = { chunks: [] as number[], rows: 0 };
  for (const [index, rows] of chunkRows.entries()) {
    if (batch.rows > 0 && batch.rows + rows > mostRows) {
      yield batch;
      batch = { chunks: [], rows: 0 };
    }
    batch.chunks.push(index);
    batch.rows += rows;
  }
  yield batch;
}

function describeMarked(format: ExportFormat, layout: ExportColumn[], marked: number[]): string[] {
  const warnings: string[] = [];
  const firstInput = format === 'libsvm' ? 1 : 0;
  if (format === 'libsvm' && marked[0] > 0) {
    warnings.push(`Left out ${counted(marked[0], 'row')} with no ${quoted(layout[0].name)}.`);
  }
  const affected = layout.flatMap(({ name }, place) =>
    place >= firstInput && marked[place] > 0
      ? `${quoted(name)} (${formatCount(marked[place])})`
      : [],
  );
  if (affected.length === 0) return warnings;

  const where = listed(affected, 5);
  const sentences = {
    csv:
      `Text that a spreadsheet would run as a formula has an apostrophe before it in ${where}. ` +
      'Parquet keeps it unchanged.',
    parquet: `Parquet has no 24:00, so it is written as 00:00 in ${where}.`,
    libsvm:
      `Missing numbers are written as NaN in ${where}. ` +
      'For a tool that cannot take NaN, fill them or drop their rows first.',
  };
  return [...warnings, sentences[format]];
}
