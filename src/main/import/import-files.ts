import type { Chunk, ChunkSink } from '../../shared/chunks.ts';
import type { Statistics } from '../../shared/column-statistics.ts';
import { InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Receipt } from '../../shared/receipt.ts';
import type { Cell, ColumnSummary, ColumnType } from '../../shared/table.ts';
import { counted, listed, quoted, suggest } from '../../shared/wording.ts';
import type { ChunkSize } from '../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../workers/import/delimited/parse.ts';
import type { Job } from '../scheduler/job.ts';
import { describeColumns } from './column-receipts.ts';
import { warnAboutColumns } from './column-warnings.ts';
import { inOrder } from './in-order.ts';
import { RowTally } from './row-tally.ts';
import { chunkSizeFor, type Piece, piecesOf, type Source, WORK_PER_BYTE } from './source.ts';
import { withSources } from './sources.ts';
import { mergeStatistics, summarise } from './summary.ts';
import { optionsByColumn, TableColumns, unionOfNames } from './table-columns.ts';

const HEAD_ROWS = 20;

export interface Imported {
  rows: number;
  columns: ColumnSummary[];
  warnings: string[];
  head: Cell[][];
  receipt: Receipt;
}

/** A chunk that is in the sink, and for each column the readings under which it is right. */
interface StoredPiece {
  index: number;
  piece: Piece;
  firstRow: number;
  rows: number;
  holdsFor: Uint16Array;
}

/** Reads files and folders as one table into `sink`. */
export function importFiles(
  job: Job,
  paths: string[],
  options: ImportOptions,
  sink: ChunkSink,
  chunkSize?: ChunkSize,
): Promise<Imported> {
  return withSources({ job, options, isPreview: false }, paths, (sources) =>
    importSources(job, sources, options, sink, { chunkSize }),
  );
}

/**
 * Each chunk is stored under the types that the first rows suggest. Once every row has been seen,
 * the chunks for which that was wrong are read again.
 */
export async function importSources(
  job: Job,
  sources: Source[],
  options: ImportOptions,
  sink: ChunkSink,
  { chunkSize, headRows = HEAD_ROWS }: { chunkSize?: ChunkSize; headRows?: number } = {},
): Promise<Imported> {
  const names = unionOfNames(sources);
  checkNamed(options, names);
  const table = new TableColumns(sources, optionsByColumn(names, options, sources), options);
  const tally = new RowTally(sources, false);
  const ledger = new StatisticsLedger(names.length);
  const stored: StoredPiece[] = [];
  const headChunks: Chunk[] = [];

  const put = ({ index, firstRow }: StoredPiece, { rows, columns }: ParsedChunk): void => {
    const chunk = { rows, columns: columns.map(({ blob }) => blob) };
    if (firstRow < headRows) headChunks[index] = chunk;
    sink.put(index, chunk);
  };

  const guessPlan = table.plan('guess', await table.guess(job));
  let bytesLeft = sources.reduce((sum, source) => sum + source.bytes, 0);
  await inOrder(
    piecesOf(sources, chunkSize ?? chunkSizeFor(names.length)),
    job.threads + 2,
    (piece) => {
      job.expect((bytesLeft -= piece.bytes) * WORK_PER_BYTE);
      return piece.read(guessPlan(piece.source), false);
    },
    (chunk, piece) => {
      const firstRow = tally.rows;
      tally.add(piece.source, chunk);
      if (chunk.rows === 0) return;
      table.learn(chunk.evidence);
      chunk.columns.forEach((read, column) => ledger.add(column, read.holdsFor, read.statistics));
      const holdsFor = Uint16Array.from(chunk.columns, (read) => read.holdsFor);
      stored.push({ index: stored.length, piece, firstRow, rows: chunk.rows, holdsFor });
      put(stored[stored.length - 1], chunk);
    },
  );
  const warnings = [...tally.conclude(), ...warnAboutAbsent(sources, names)];

  const chosen = table.choose();
  const readings = chosen.map(({ choice }) => choice.reading);
  const finalPlan = table.plan('final', chosen);
  const wrong = stored.filter(({ holdsFor }) => holdsFor.some((ok, at) => !(ok & readings[at])));
  bytesLeft = wrong.reduce((sum, { piece }) => sum + piece.bytes, 0);
  await inOrder(
    wrong,
    job.threads + 2,
    ({ piece }) => {
      job.expect((bytesLeft -= piece.bytes) * WORK_PER_BYTE);
      return piece.read(finalPlan(piece.source), false);
    },
    (chunk, earlier) => {
      if (chunk.rows !== earlier.rows) {
        const { name } = earlier.piece.source;
        throw new InputError(`${name} changed while it was being read. Try again.`);
      }
      chunk.columns.forEach(({ statistics }, column) => {
        const reading = readings[column];
        if (!(earlier.holdsFor[column] & reading)) ledger.add(column, reading, statistics);
      });
      put(earlier, chunk);
    },
  );

  const columns = chosen.map(({ name, choice }, column) =>
    summarise(name, choice.type, tally.rows, ledger.total(column, choice.reading)),
  );
  const types = columns.map(({ type }) => type);
  const { files, changes: rowChanges } = tally.receipt();
  const { spellings, changes } = describeColumns(chosen);
  return {
    rows: tally.rows,
    columns,
    warnings: [...warnings, ...warnAboutColumns(chosen)],
    head: await readHead(job, headChunks, types, headRows),
    receipt: { files, spellings, changes: [...rowChanges, ...changes] },
  };
}

/** Each column's statistics, kept apart by the readings that they hold for until one is chosen. */
class StatisticsLedger {
  readonly #columns: Map<number, Statistics>[];

  constructor(columns: number) {
    this.#columns = Array.from({ length: columns }, () => new Map<number, Statistics>());
  }

  add(column: number, holdsFor: number, statistics: Statistics): void {
    const earlier = this.#columns[column].get(holdsFor) ?? { present: 0 };
    this.#columns[column].set(holdsFor, mergeStatistics(earlier, statistics));
  }

  total(column: number, reading: number): Statistics {
    return [...this.#columns[column]]
      .filter(([holdsFor]) => holdsFor & reading)
      .reduce((sum, [, statistics]) => mergeStatistics(sum, statistics), { present: 0 });
  }
}

function checkNamed(options: ImportOptions, names: string[]): void {
  const known = new Set(names);
  const unknown = options.columns?.find(({ name }) => !known.has(name));
  if (!unknown) return;
  throw new InputError(
    `The import options name a column ${quoted(unknown.name)}, which the data does not have. ` +
      suggest(unknown.name, names),
  );
}

function warnAboutAbsent(sources: Source[], names: string[]): string[] {
  return sources.flatMap((source) => {
    const present = new Set(source.columns);
    const absent = names.filter((name) => !present.has(name)).map(quoted);
    if (absent.length === 0) return [];
    return [
      `${source.name} lacks ${counted(absent.length, 'column')} that other files have ` +
        `(${listed(absent, 5)}). Its rows are missing there.`,
    ];
  });
}

async function readHead(
  job: Job,
  chunks: Chunk[],
  types: ColumnType[],
  rows: number,
): Promise<Cell[][]> {
  const head: Cell[][] = [];
  for (const chunk of chunks) {
    const input = { chunk, types, firstRow: 0, rows: rows - head.length };
    const traits = { label: 'Reading the first rows', family: 'data' };
    const work = 5 * chunk.rows * types.length;
    head.push(...(await job.add({ task: 'readCells', input, work, ...traits })));
  }
  return head;
}
