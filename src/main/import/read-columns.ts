import { Reading } from '../../shared/cell-evidence.ts';
import type { TypedChunk } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { ColumnType } from '../../shared/table.ts';
import { listed, nearestName, quoted } from '../../shared/wording.ts';
import type { ChunkSize } from '../../workers/import/delimited/cut.ts';
import type { ParsedChunk } from '../../workers/import/delimited/parse.ts';
import type { Job } from '../scheduler/job.ts';
import { type ChosenColumn, warnAboutColumns } from './column-warnings.ts';
import { inOrder } from './in-order.ts';
import { RowTally } from './row-tally.ts';
import { chunkSizeFor, type Piece, piecesOf, type Source, WORK_PER_BYTE } from './source.ts';
import { withSources } from './sources.ts';
import { optionsByColumn, TableColumns, unionOfNames } from './table-columns.ts';

const MOST_HINTS = 5;

export interface WantedColumn {
  name: string;
  /** `verbatim` is text exactly as written, in which only an empty cell is missing. */
  type: ColumnType | 'verbatim';
  /** A file that lacks it has no values in it. */
  isOptional?: boolean;
}

/** What a reader knows that the files do not show. */
export interface Advice {
  /** Of a chunk. */
  mostRows?: number;
  /** Has the last word on how each column is read. */
  settle?: (
    columns: ChosenColumn[],
    first: Source,
  ) => { columns: ChosenColumn[]; warnings: string[] };
}

export interface ColumnsRead {
  rows: number;
  fileColumns: string[];
  warnings: string[];
}

/**
 * Reads the wanted columns with types chosen in advance. `consume` is called in file order, with a
 * few calls pending at once. A chunk cannot be taken back, so a first pass over all rows settles
 * decimal marks and the order of dates, and finds any fault, before the first call.
 */
export function readColumns(
  job: Job,
  files: string[],
  options: ImportOptions,
  asked: WantedColumn[] | ((sources: Source[]) => WantedColumn[]),
  consume: (chunk: TypedChunk, tableRows: number) => Promise<void>,
  chunkSize?: ChunkSize,
  { mostRows = Infinity, settle }: Advice = {},
): Promise<ColumnsRead> {
  return withSources({ job, options, isPreview: false }, files, async (sources) => {
    const wanted = typeof asked === 'function' ? asked(sources) : asked;
    for (const source of sources) {
      source.addImplied?.(wanted.map(({ name }) => name));
      checkHas(source, wanted);
    }
    const fileColumns = unionOfNames(sources);

    // The other columns are surveyed too: they may show which decimal mark the file uses.
    const typed = new Set(wanted.filter(({ type }) => type !== 'verbatim').map(({ name }) => name));
    const others = fileColumns.filter((name) => !typed.has(name));
    const columns = optionsByColumn(
      [...wanted.map(({ name }) => name), ...others],
      options,
      sources,
    );
    wanted.forEach(({ type }, at) => (columns[at].type = type === 'verbatim' ? 'text' : type));
    const table = new TableColumns(sources, columns, options);
    const tally = new RowTally(sources, true);
    const pieces: Piece[] = [];

    let bytesLeft = 2 * sources.reduce((sum, source) => sum + source.bytes, 0);
    const surveyPlan = table.plan('survey', await table.guess(job));
    const size = chunkSize ?? chunkSizeFor(fileColumns.length);
    await inOrder(
      piecesOf(sources, { ...size, records: Math.min(size.records, mostRows) }),
      job.threads + 2,
      (piece) => {
        job.expect((bytesLeft -= piece.bytes) * WORK_PER_BYTE);
        return piece.read(surveyPlan(piece.source), true);
      },
      (chunk, piece) => {
        tally.add(piece.source, chunk);
        table.learn(chunk.evidence);
        if (chunk.rows > 0) pieces.push(piece);
      },
    );
    const warnings = tally.conclude();

    const settled = settle?.(table.choose(), sources[0]);
    warnings.push(...(settled?.warnings ?? []));
    const chosen = (settled?.columns ?? table.choose())
      .slice(0, wanted.length)
      .map((column, at) => (wanted[at].type === 'verbatim' ? asVerbatim(column) : column));
    const finalPlan = table.plan('final', chosen);
    const hand = (chunk: TypedChunk): Promise<void> => consume(chunk, tally.rows);
    await consumeInOrder(job, pieces, hand, (piece) => {
      job.expect((bytesLeft -= piece.bytes) * WORK_PER_BYTE);
      return piece.read(finalPlan(piece.source), true);
    });

    const interpreted = chosen.filter(({ choice }) => choice.reading !== Reading.verbatim);
    warnings.push(...new Set(warnAboutColumns(interpreted)));
    return { rows: tally.rows, fileColumns, warnings };
  });
}

function checkHas(source: Source, wanted: WantedColumn[]): void {
  const present = new Set(source.columns);
  const required = new Set(wanted.flatMap(({ name, isOptional }) => (isOptional ? [] : name)));
  const absent = [...required].filter((name) => !present.has(name));
  if (absent.length === 0) return;
  const names = new Set(wanted.map(({ name }) => name));
  const spare = source.columns.filter((name) => !names.has(name));
  const hints = absent.slice(0, MOST_HINTS).flatMap((name) => {
    const likely = nearestName(name, spare);
    return likely === null ? [] : `Is ${quoted(likely)} meant to be ${quoted(name)}? `;
  });
  throw new InputError(
    `${source.name} lacks the ${absent.length === 1 ? 'column' : 'columns'} ` +
      `${listed(absent.map(quoted), 40)}. ${hints.join('')}It has ${listed(source.columns.map(quoted))}. ` +
      'Add what is lacking, or correct the names in its header.',
  );
}

function asVerbatim(column: ChosenColumn): ChosenColumn {
  return { ...column, choice: { reading: Reading.verbatim, type: 'text' } };
}

/** Each piece is read at once, but is handed over only after the piece before it has been. */
async function consumeInOrder(
  job: Job,
  pieces: Piece[],
  consume: (chunk: TypedChunk) => Promise<void>,
  read: (piece: Piece) => Promise<ParsedChunk>,
): Promise<void> {
  let turn: Promise<unknown> = Promise.resolve();
  const start = async (piece: Piece): Promise<void> => {
    const handedOver = Promise.all([read(piece), turn]).then(([chunk]) => ({
      consumed: consume(toTypedChunk(chunk)),
    }));
    turn = handedOver.then(() => undefined);
    turn.catch(() => undefined);
    await (
      await handedOver
    ).consumed;
  };
  await inOrder(pieces, job.threads + 1, start, () => undefined);
}

function toTypedChunk({ rows, columns }: ParsedChunk): TypedChunk {
  return {
    rows,
    columns: columns.map(({ blob }) => blob),
    unreadable: columns.flatMap(({ unreadable }, column) =>
      unreadable ? [{ column, rows: unreadable }] : [],
    ),
  };
}
